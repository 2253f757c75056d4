//! The cells of a file, whatever its format.

use serde::{Deserialize, Serialize};

use super::error::Error;
use super::limits::check_size;
use super::text::{composed, narrowed, trim};

/// The cells of a file, without its empty rows and columns. Every row is equally long.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub rows: Vec<Vec<String>>,
    /// The line of the file on which each row began.
    pub lines: Vec<usize>,
    /// What was assumed in reading it.
    pub notes: Vec<String>,
    /// What the user may not know that the file holds.
    pub warnings: Vec<String>,
}

/// One sheet of a workbook.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Opened {
    pub table: Table,
    pub sheets: Vec<String>,
}

impl Table {
    /// From (line, cells), trimmed and squared off.
    pub fn new(rows: impl IntoIterator<Item = (usize, Vec<String>)>) -> Result<Self, Error> {
        Self::of_composed(
            rows.into_iter()
                .map(|(line, cells)| (line, cells.iter().map(|cell| composed(cell)).collect())),
        )
    }

    /// The same for cells whose accents are composed already.
    pub fn of_composed(
        rows: impl IntoIterator<Item = (usize, Vec<String>)>,
    ) -> Result<Self, Error> {
        let mut table = Self::default();
        let mut is_used = Vec::new();
        for (line, cells) in rows {
            let cells = tidied(&cells);
            if cells.is_empty() {
                continue;
            }

            is_used.resize(is_used.len().max(cells.len()), false);
            for (is_used, cell) in is_used.iter_mut().zip(&cells) {
                *is_used |= !cell.is_empty();
            }

            table.rows.push(cells);
            table.lines.push(line);
            check_size(table.rows.len(), is_used.len())?;
        }
        if table.rows.is_empty() {
            return Err(Error::Empty);
        }

        for row in &mut table.rows {
            keep_used_columns(row, &is_used);
        }
        Ok(table)
    }
}

/// Up to the last cell that holds something.
fn tidied(cells: &[String]) -> Vec<String> {
    let mut cells: Vec<String> = cells.iter().map(|cell| narrowed(trim(cell))).collect();
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

fn keep_used_columns(row: &mut Vec<String>, is_used: &[bool]) {
    row.resize(is_used.len(), String::new());

    let mut is_used = is_used.iter();
    row.retain(|_| is_used.next() == Some(&true));
}
