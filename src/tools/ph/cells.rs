//! The cells of a run, each of which counts once.

use super::readings::Entry;
use super::solutions::is_acid;
use crate::layout::role::Role;
use crate::ph::cell::Reading;

pub struct Cell {
    /// Of its first reading.
    pub row: usize,
    /// Its group of columns, where there is one for each temperature or cell.
    pub columns: usize,
    /// How messages and tables name it.
    pub place: String,
    pub label: String,
    pub solution: String,
    pub is_acid: bool,
    pub ionic_strength: Option<f64>,
    pub reading: Reading,
    /// None for a cell that is one row.
    pub logged: Option<Logged>,
}

pub struct Logged {
    /// Tells it from every other cell of the run.
    pub name: String,
    /// What the way back to time zero adds to u(E), in volts.
    pub u_time_zero: f64,
}

pub struct LeftOut {
    pub place: String,
    pub solution: String,
    /// None if the row cannot be read.
    pub cell: Option<Cell>,
}

impl Cell {
    pub fn of(entry: &Entry) -> Self {
        let row = entry.row;
        let names = [row.text(Role::Cell), row.text(Role::Electrode)];

        Self {
            row: row.index,
            columns: row.group,
            place: row.place(),
            label: Vec::from_iter(names.into_iter().flatten()).join(" / "),
            solution: entry.solution.into(),
            is_acid: is_acid(entry.solution),
            ionic_strength: entry.ionic_strength,
            reading: entry.reading,
            logged: None,
        }
    }

    pub fn u_time_zero(&self) -> f64 {
        self.logged
            .as_ref()
            .map_or(0.0, |logged| logged.u_time_zero)
    }
}
