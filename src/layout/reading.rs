//! The whole way from text or cells to a sheet with its proposed roles.

use super::change::Layout;
use super::frame::{self, Frame};
use super::kind::TableKind;
use super::sheet::Sheet;
use super::{consensus_builder, propose};
use crate::table::{Error, MOST_ROWS, Table, delimited};

/// From pasted or decoded text.
pub fn from_text(text: &str, kind: &TableKind) -> Result<Sheet, Error> {
    from_table(cells_of(text)?, kind, None)
}

pub fn cells_of(text: &str) -> Result<Table, Error> {
    match consensus_builder::read(text)? {
        Some(table) => Ok(table),
        None => delimited::read(text),
    }
}

/// In the `wanted` layout, or else in the one that fits best.
pub fn from_table(table: Table, kind: &TableKind, wanted: Option<Layout>) -> Result<Sheet, Error> {
    let frame = frame::find(table, kind);
    if frame.rows.len() > MOST_ROWS {
        return Err(Error::TooManyRows);
    }
    Ok(propose::sheet(frame, kind, wanted))
}

/// The same cells, read afresh in another layout. What the user said of the cells themselves stays.
pub fn rearranged(sheet: &Sheet, kind: &TableKind, layout: Layout) -> Sheet {
    let proposed = propose::sheet(Frame::of_sheet(sheet), kind, Some(layout));
    Sheet {
        decimal: sheet.decimal,
        not_reported: sheet.not_reported.clone(),
        ..proposed
    }
}
