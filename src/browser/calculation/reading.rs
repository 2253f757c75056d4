//! Answers the requests that make a sheet of bytes or cells.

use crate::browser::protocol::{Arrange, Intake, Read, Rearrange, ToolTable};
use crate::browser::serving::reason;
use crate::layout;
use crate::layout::kind::TableKind;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::table::{self, Decoded};

pub fn read(request: Read) -> Result<Intake, String> {
    let Decoded { text, note } = table::decode(&request.bytes).map_err(reason)?;
    if Study::is_meant(&text) {
        return Study::read_all(&text).map(Intake::Studies).map_err(reason);
    }

    let mut sheet = layout::from_text(&text, kind(request.meant_for)?).map_err(reason)?;
    sheet.notes.extend(note);
    Ok(Intake::Sheet(sheet))
}

pub fn arrange(request: Arrange) -> Result<Sheet, String> {
    layout::from_table(request.cells, kind(request.meant_for)?, None).map_err(reason)
}

pub fn rearrange(request: Rearrange) -> Result<Sheet, String> {
    let kind = kind(request.meant_for)?;
    Ok(layout::rearranged(&request.sheet, kind, request.layout))
}

fn kind(ToolTable { tool, table }: ToolTable) -> Result<&'static TableKind, &'static str> {
    tool.tables
        .get(table)
        .ok_or("This is not a study or a report. To use a table, open its tool first.")
}
