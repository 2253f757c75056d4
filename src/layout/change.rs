//! The ways in which a user corrects a reading, by a click or by a flag.

use serde::{Deserialize, Serialize};

use super::measurand::Measurand;
use super::role::Role;
use super::sheet::{Decimal, Rule, Sheet};
use crate::table::unit::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// A row for each result; several value columns are replicates.
    Long,
    /// A group of columns for each measurand.
    SideBySide,
    /// Laboratories or items across the top. The table is turned, so that they become its rows.
    Across,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Role {
        column: usize,
        role: Role,
    },
    Measurand {
        column: usize,
        name: String,
    },
    Unit {
        column: usize,
        unit: Option<Unit>,
    },
    Factor {
        column: usize,
        factor: f64,
    },
    Decimal(Option<Decimal>),
    /// The cell with `role`, whose column is added if there is none.
    Put {
        row: usize,
        role: Role,
        text: String,
    },
    Cell {
        row: usize,
        column: usize,
        text: String,
    },
    /// An empty cell of the column takes the text above it.
    FillDown {
        column: usize,
    },
    NotReported(String),
    Accept(Rule),
    /// Puts a table that was stored before there were rules under them.
    Check,
    /// The table as it reads in another layout.
    Layout {
        layout: Layout,
        sheet: Box<Sheet>,
    },
}

impl Change {
    /// A change of a row or column that is gone does nothing.
    pub fn apply(&self, sheet: &mut Sheet) {
        if !self.fits(sheet) {
            return;
        }

        match self {
            Self::Role { column, role } => give_role(sheet, *column, *role),
            Self::Measurand { column, name } => give_measurand(sheet, *column, name),
            Self::Unit { column, unit } => sheet.columns[*column].unit = *unit,
            Self::Factor { column, factor } => sheet.columns[*column].factor = Some(*factor),
            Self::Decimal(decimal) => sheet.decimal = *decimal,
            Self::Put { row, role, text } => sheet.put(*row, *role, text),
            Self::Cell { row, column, text } => sheet.rows[*row][*column].clone_from(text),
            Self::FillDown { column } => fill_down(&mut sheet.rows, *column),
            Self::NotReported(word) => sheet.not_reported.push(word.clone()),
            Self::Accept(rule) => sheet.accepted.push(*rule),
            Self::Check => sheet.unchecked = false,
            Self::Layout {
                sheet: rearranged, ..
            } => sheet.clone_from(rearranged),
        }
    }

    fn fits(&self, sheet: &Sheet) -> bool {
        match self {
            Self::Role { column, .. }
            | Self::Measurand { column, .. }
            | Self::Unit { column, .. }
            | Self::Factor { column, .. }
            | Self::FillDown { column } => *column < sheet.columns.len(),
            Self::Put { row, .. } => *row < sheet.rows.len(),
            Self::Cell { row, column, .. } => {
                *row < sheet.rows.len() && *column < sheet.columns.len()
            }
            Self::Decimal(_)
            | Self::NotReported(_)
            | Self::Accept(_)
            | Self::Check
            | Self::Layout { .. } => true,
        }
    }
}

/// Blank rows stay blank.
pub fn fill_down(rows: &mut [Vec<String>], column: usize) {
    let mut above = String::new();
    for row in rows {
        if row.iter().all(String::is_empty) {
            continue;
        }

        if row[column].is_empty() {
            row[column].clone_from(&above);
        }
        above.clone_from(&row[column]);
    }
}

/// A column that stops being a measurand's only value joins the measurand before it, as its U
/// would.
fn give_role(sheet: &mut Sheet, index: usize, role: Role) {
    let column = &mut sheet.columns[index];
    let was_value = column.role.is_value();
    let was_cell = column.role == Role::Potential;
    column.role = role;
    column.unit = column.unit.filter(|unit| role.units().contains(unit));
    column.factor = column.factor.filter(|_| role.is_size());

    let name = column.measurand.clone();
    if was_cell && role != Role::Potential && Measurand::parse(&name).celsius.is_none() {
        column.measurand.clear();
    }

    let keeps_value = sheet
        .columns
        .iter()
        .any(|other| other.role.is_value() && other.measurand == name);
    if !was_value || keeps_value || name.is_empty() {
        return;
    }

    let before = sheet.columns[..index]
        .iter()
        .rfind(|other| other.role.is_value());
    let heir = match before {
        Some(before) if role.is_size() => before.measurand.clone(),
        _ => String::new(),
    };
    sheet.columns[index].measurand = heir;

    // What went with the value goes out of use with it.
    if !role.is_size() {
        for other in &mut sheet.columns {
            if other.measurand == name {
                other.role = Role::Ignored;
            }
        }
    }
    unname_lone_measurand(sheet);
}

/// One measurand is no side-by-side table, unless its name gives a temperature.
fn unname_lone_measurand(sheet: &mut Sheet) {
    let mut names = sheet.columns.iter().filter_map(|column| column.group());
    let Some(first) = names.next() else { return };

    if names.all(|name| name == first) && Measurand::parse(first).celsius.is_none() {
        sheet.leading.clear();
        for column in &mut sheet.columns {
            column.measurand.clear();
        }
    }
}

/// The leading measurand stays so under a new name.
fn give_measurand(sheet: &mut Sheet, index: usize, name: &str) {
    let former = std::mem::replace(&mut sheet.columns[index].measurand, name.trim().to_owned());

    let is_gone = sheet
        .columns
        .iter()
        .all(|column| !column.role.is_value() || column.measurand != former);
    if !former.is_empty() && sheet.leading == former && is_gone {
        sheet.leading = name.trim().to_owned();
    }
}
