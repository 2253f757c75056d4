//! A table with one header for each column.

use crate::layout::sheet::{Column, Sheet};

#[derive(Default)]
pub struct Frame {
    /// All empty if the table has none. One made of several rows has a line for each.
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Each row's line in its file; none if the rows are not the file's.
    pub lines: Vec<usize>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl Frame {
    pub fn of_sheet(sheet: &Sheet) -> Self {
        let headers = sheet.columns.iter().map(|column| column.header.clone());
        Self {
            headers: headers.collect(),
            rows: sheet.rows.clone(),
            lines: sheet.lines.clone(),
            notes: sheet.notes.clone(),
            warnings: sheet.warnings.clone(),
        }
    }

    /// The same table in other rows and columns, with a `note` that says how they came about.
    pub fn rearranged(&self, headers: Vec<String>, rows: Vec<Vec<String>>, note: &str) -> Self {
        let mut notes = self.notes.clone();
        notes.push(note.into());

        Self {
            headers,
            rows,
            lines: Vec::new(),
            notes,
            warnings: self.warnings.clone(),
        }
    }

    pub fn into_sheet(self, columns: Vec<Column>) -> Sheet {
        Sheet {
            columns,
            rows: self.rows,
            lines: self.lines,
            notes: self.notes,
            warnings: self.warnings,
            ..Sheet::default()
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row[column].as_str())
    }

    pub fn add_column(&mut self, header: &str, cells: impl IntoIterator<Item = String>) {
        self.headers.push(header.into());
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }

    pub fn add_note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}
