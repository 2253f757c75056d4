//! A block of selected cells, and what can be done to it.

use std::ops::RangeInclusive;

use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::table::number::Mark;
use crate::table::write::{self, Value};
use crate::table::{Error, check_size};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

impl Place {
    pub fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    pub fn up(self, rows: usize) -> Self {
        Self::new(self.row.saturating_sub(rows), self.column)
    }

    pub fn down(self, rows: usize) -> Self {
        Self::new(self.row + rows, self.column)
    }

    pub fn left(self, columns: usize) -> Self {
        Self::new(self.row, self.column.saturating_sub(columns))
    }

    pub fn right(self, columns: usize) -> Self {
        Self::new(self.row, self.column + columns)
    }
}

/// The cells between two opposite corners.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Selection {
    pub anchor: Place,
    pub cursor: Place,
}

impl Selection {
    pub fn at(place: Place) -> Self {
        Self {
            anchor: place,
            cursor: place,
        }
    }

    pub fn is_block(self) -> bool {
        self.anchor != self.cursor
    }

    pub fn contains(self, place: Place) -> bool {
        self.rows().contains(&place.row) && self.columns().contains(&place.column)
    }

    pub fn copied(self, sheet: &Sheet) -> String {
        let mut block = Vec::new();
        for row in self.rows().filter_map(|row| sheet.rows.get(row)) {
            let cells = self.columns().filter_map(|column| row.get(column));
            block.push(cells.cloned().map(Value::Text).collect());
        }
        write::delimited(&block, b'\t', Mark::Point)
    }

    pub fn clear(self, sheet: &mut Sheet) {
        for (row, cells) in sheet.rows.iter_mut().enumerate() {
            for (column, cell) in cells.iter_mut().enumerate() {
                if self.contains(Place { row, column }) {
                    cell.clear();
                }
            }
        }
    }

    /// From the top left corner; the sheet grows to fit. One cell fills the whole selection.
    pub fn paste(self, sheet: &mut Sheet, mut block: Vec<Vec<String>>) -> Result<(), Error> {
        if let [row] = block.as_slice()
            && let [cell] = row.as_slice()
        {
            block = vec![vec![cell.clone(); self.columns().count()]; self.rows().count()];
        }

        let top = *self.rows().start();
        let left = *self.columns().start();
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        grow(sheet, top + block.len(), left + width)?;

        for (row, texts) in sheet.rows[top..].iter_mut().zip(block) {
            for (cell, text) in row[left..].iter_mut().zip(texts) {
                *cell = text;
            }
        }
        Ok(())
    }

    pub fn delete_rows(self, sheet: &mut Sheet) {
        // The selection may reach past a sheet that has shrunk.
        let end = (self.rows().end() + 1).min(sheet.rows.len());
        let start = end.min(*self.rows().start());
        sheet.rows.drain(start..end);

        if sheet.rows.is_empty() {
            sheet.free_row();
        }
    }

    /// Leaves the rows out, or takes them back in if the first is left out.
    pub fn toggle_inclusion(self, sheet: &mut Sheet) {
        let is_left_out = sheet.is_left_out(*self.rows().start());
        let include = if is_left_out { "" } else { "no" };

        let count = sheet.rows.len();
        for row in self.rows().filter(|&row| row < count) {
            sheet.put(row, Role::Exclude, "");
            sheet.put(row, Role::Include, include);
        }
    }

    fn rows(self) -> RangeInclusive<usize> {
        between(self.anchor.row, self.cursor.row)
    }

    fn columns(self) -> RangeInclusive<usize> {
        between(self.anchor.column, self.cursor.column)
    }
}

fn between(a: usize, b: usize) -> RangeInclusive<usize> {
    a.min(b)..=a.max(b)
}

/// To at least this size.
fn grow(sheet: &mut Sheet, rows: usize, columns: usize) -> Result<(), Error> {
    let rows = rows.max(sheet.rows.len());
    let columns = columns.max(sheet.columns.len());
    check_size(rows, columns)?;

    sheet
        .columns
        .resize(columns, Column::new("", Role::Undecided));
    sheet.rows.resize(rows, Vec::new());
    for row in &mut sheet.rows {
        row.resize(columns, String::new());
    }
    Ok(())
}
