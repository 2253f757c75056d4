//! From a table's cells to a sheet whose columns have roles.

mod columns;
mod consensus_builder;
mod layout;
mod vocabulary;
mod wide;

pub use columns::unit_in_header;

use super::sheet::Sheet;
use super::tables::TableKind;
use crate::table::{Error, MOST_ROWS, Table, delimited};

/// From pasted or decoded text.
pub fn from_text(text: &str, kind: &TableKind) -> Result<Sheet, Error> {
    from_table(consensus_builder::read(text).unwrap_or_else(|| delimited::read(text))?, kind)
}

pub fn from_table(table: Table, kind: &TableKind) -> Result<Sheet, Error> {
    let mut body = layout::find_body(table, kind);
    wide::to_long(&mut body, kind);
    if body.rows.len() > MOST_ROWS {
        return Err(Error::TooManyRows);
    }
    let columns = columns::assign(&mut body, kind);
    Ok(Sheet { columns, rows: body.rows, decimal: None, notes: body.notes, lines: body.lines })
}
