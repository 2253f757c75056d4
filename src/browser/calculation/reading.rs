//! Answers the requests that make a sheet of bytes or cells.

use crate::browser::protocol::{Arrange, Intake, Read, Rearrange, ToolTable};
use crate::browser::serving::reason;
use crate::layout;
use crate::layout::kind::TableKind;
use crate::layout::sheet::Sheet;
use crate::study::{Study, backup, file, size};
use crate::table::likeness::Likeness;
use crate::table::{self, Decoded};

pub fn read(request: Read) -> Result<Intake, String> {
    let Decoded { text, note } = size::decode(&request.bytes).map_err(reason)?;
    if Study::is_meant(&text) {
        return studies(&text).map_err(reason);
    }

    let kind = kind(request.meant_for)?;
    let cells = layout::cells_of(&text).map_err(reason)?;
    let likeness = Likeness::of(&cells);

    let mut sheet = layout::from_table(cells, kind, None).map_err(reason)?;
    sheet.notes.extend(note);
    Ok(Intake::Sheet(sheet, likeness))
}

pub fn arrange(request: Arrange) -> Result<Sheet, String> {
    layout::from_table(request.cells, kind(request.meant_for)?, None).map_err(reason)
}

pub fn rearrange(request: Rearrange) -> Result<Sheet, String> {
    let kind = kind(request.meant_for)?;
    Ok(layout::rearranged(&request.sheet, kind, request.layout))
}

fn studies(text: &str) -> Result<Intake, file::Error> {
    match Study::read_all(text) {
        Err(file::Error::Backup) => backup::read(table::trim(text)).map(Intake::Backup),
        found => found.map(Intake::Studies),
    }
}

fn kind(ToolTable { tool, table }: ToolTable) -> Result<&'static TableKind, &'static str> {
    tool.tables
        .get(table)
        .ok_or("This is not a study or a report. To use a table, open its tool first.")
}
