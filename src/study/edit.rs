//! Changes that the page can offer with one click: answers to questions, and presets.

use serde::{Deserialize, Serialize};

use super::Study;
use super::role::Role;
use super::sheet::Decimal;
use crate::table::unit::Unit;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    Setting { key: String, value: String },
    Role { table: String, column: usize, role: Role },
    Unit { table: String, column: usize, unit: Option<Unit> },
    Decimal { table: String, decimal: Option<Decimal> },
    Cell { table: String, row: usize, role: Role, text: String },
}

impl Action {
    pub fn new(label: impl Into<String>, edit: Edit) -> Self {
        Self { label: label.into(), edits: vec![edit] }
    }

    pub fn setting(label: impl Into<String>, settings: &[(&str, &str)]) -> Self {
        Self {
            label: label.into(),
            edits: settings
                .iter()
                .map(|&(key, value)| Edit::Setting { key: key.into(), value: value.into() })
                .collect(),
        }
    }
}

impl Edit {
    /// An edit of a row or column that is gone does nothing.
    pub fn apply(&self, study: &mut Study) {
        match self {
            Self::Setting { key, value } => study.set(key, value),
            Self::Decimal { table, decimal } => study.sheet_mut(table).decimal = *decimal,
            Self::Role { table, column, role } => {
                if let Some(column) = study.sheet_mut(table).columns.get_mut(*column) {
                    column.role = *role;
                    column.unit = column.unit.filter(|unit| role.units().contains(unit));
                }
            }
            Self::Unit { table, column, unit } => {
                if let Some(column) = study.sheet_mut(table).columns.get_mut(*column) {
                    column.unit = *unit;
                }
            }
            Self::Cell { table, row, role, text } => {
                let sheet = study.sheet_mut(table);
                if *row < sheet.rows.len() {
                    sheet.put(*row, *role, text);
                }
            }
        }
    }
}
