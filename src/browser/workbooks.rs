//! The workbook worker, which keeps the code for xlsx, xls, ods and zip out of the first download.

use std::fmt::Display;

use serde_bytes::ByteBuf;

use super::protocol::{ReadWorkbook, TextFile, Workbooks, WriteTables, WriteWorkbook, Zip};
use super::serving::{self, reason, reply};
use crate::table::write::Worksheet;
use crate::table::{Opened, archive, workbook};

pub fn serve() {
    serving::serve(|message| match message {
        Workbooks::ReadWorkbook(request) => reply(request, read),
        Workbooks::WriteWorkbook(request) => reply(request, write),
        Workbooks::WriteTables(request) => reply(request, write_all),
        Workbooks::Zip(request) => reply(request, zip),
    });
}

fn read(request: ReadWorkbook) -> Result<Opened, String> {
    workbook::read(&request.bytes, request.sheet.as_deref()).map_err(reason)
}

fn write(request: WriteWorkbook) -> Result<ByteBuf, String> {
    Ok(archive::xlsx(&request.rows).map_err(unwritten)?.into())
}

fn write_all(request: WriteTables) -> Result<ByteBuf, String> {
    let tables: Vec<Worksheet> = postcard::from_bytes(&request.packed).map_err(unwritten)?;
    Ok(archive::xlsx_of_all(&tables).map_err(unwritten)?.into())
}

fn unwritten(error: impl Display) -> String {
    format!("The workbook cannot be written: {error}")
}

fn zip(request: Zip) -> Result<ByteBuf, String> {
    let mut files = Vec::new();
    for TextFile { name, text } in request.files {
        files.push((name, text));
    }

    match archive::zip(&files) {
        Ok(bytes) => Ok(bytes.into()),
        Err(error) => Err(format!("The archive cannot be written: {error}")),
    }
}
