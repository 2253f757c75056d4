//! Whether a text is a table at all. Any text splits into cells, a letter too.

use serde::{Deserialize, Serialize};

use super::cells::Table;
use super::number;
use super::quantity::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Likeness {
    /// A column of numbers runs through most of it.
    Table,
    /// A few numbers among words: a small table in a letter, or an address.
    Doubtful,
    /// No cell is a number.
    Words,
}

impl Likeness {
    pub fn of(table: &Table) -> Self {
        let mut numbers_by_column = Vec::new();
        let mut widths = Vec::new();
        for row in &table.rows {
            numbers_by_column.resize(row.len(), 0);
            for (count, cell) in numbers_by_column.iter_mut().zip(row) {
                *count += usize::from(number::is_number(Quantity::of(cell).digits));
            }

            widths.push(row.iter().filter(|cell| !cell.is_empty()).count());
        }

        let is_header_and_row = matches!(widths[..], [header, row] if header == row && row > 1);
        match numbers_by_column.into_iter().max().unwrap_or(0) {
            0 => Self::Words,
            1 if is_header_and_row => Self::Table,
            numbers @ 2.. if 2 * numbers >= widths.len() => Self::Table,
            _ => Self::Doubtful,
        }
    }
}
