//! Writes xlsx workbooks and zip archives.

use std::io::{Cursor, Write};

use super::write::Value;

pub fn xlsx(rows: &[Vec<Value>]) -> Result<Vec<u8>, rust_xlsxwriter::XlsxError> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();

    for (row, cells) in (0..).zip(rows) {
        for (column, cell) in (0..=u16::MAX).zip(cells) {
            match cell {
                Value::Number(value) => sheet.write_number(row, column, *value)?,
                Value::Text(text) => sheet.write_string(row, column, text)?,
            };
        }
    }

    sheet.autofit();
    workbook.save_to_buffer()
}

/// An archive of (name, text).
pub fn zip(files: &[(String, String)]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default())?;
        archive.write_all(text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}
