//! Whether a text is a table at all. Any text splits into cells, a letter too.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::cells::Table;
use super::number;
use super::quantity::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Likeness {
    /// A column of numbers runs through most of it, and its rows line up.
    Table,
    /// A few numbers among words: a small table in a letter, or an address.
    Doubtful,
    /// No cell is a number.
    Words,
}

/// One row of the text.
struct Line {
    filled_cells: usize,
    /// The columns that hold a number.
    numbers: Vec<usize>,
}

impl Likeness {
    pub fn of(table: &Table) -> Self {
        let lines: Vec<Line> = table.rows.iter().map(|row| Line::of(row)).collect();
        let numbers = most_numbers_in_a_column(&lines);

        if numbers == 0 {
            Self::Words
        } else if 2 * numbers >= lines.len() && line_up(&lines) {
            Self::Table
        } else {
            Self::Doubtful
        }
    }
}

impl Line {
    fn of(row: &[String]) -> Self {
        let mut numbers = Vec::new();
        for (column, cell) in row.iter().enumerate() {
            if is_numeric(cell) {
                numbers.push(column);
            }
        }

        Self {
            filled_cells: row.iter().filter(|cell| !cell.is_empty()).count(),
            numbers,
        }
    }
}

/// A number, with or without a unit, or several readings.
fn is_numeric(cell: &str) -> bool {
    let are_readings = !cell.trim().is_empty() && cell.split_whitespace().all(number::is_number);
    are_readings || number::is_number(Quantity::of(cell).digits)
}

fn most_numbers_in_a_column(lines: &[Line]) -> usize {
    let mut counts = HashMap::new();
    for column in lines.iter().flat_map(|line| &line.numbers) {
        *counts.entry(column).or_default() += 1;
    }
    counts.into_values().max().unwrap_or(0)
}

/// A table's fullest row of results is as wide as its header, or as another row. Sentences are not.
fn line_up(lines: &[Line]) -> bool {
    let with_numbers = lines.iter().filter(|line| !line.numbers.is_empty());
    let widest = with_numbers.map(|line| line.filled_cells).max();

    let as_wide = lines
        .iter()
        .filter(|line| Some(line.filled_cells) == widest);
    as_wide.count() > 1
}
