//! A table within a study: cells as typed, and what each column means.

use serde::{Deserialize, Serialize};

use super::role::Role;
use crate::table::number::{self, Mark};
use crate::table::unit::Unit;
use crate::table::write::all_digits;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    pub columns: Vec<Column>,
    /// Each as long as `columns`.
    pub rows: Vec<Vec<String>>,
    /// None leaves it to the cells.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    /// What was assumed when the table was read in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Each row's line in its file, while the file is at hand.
    #[serde(skip)]
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Column {
    pub header: String,
    pub role: Role,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    Point,
    Comma,
    Either,
}

impl Column {
    pub fn of(role: Role) -> Self {
        Self { header: role.label().into(), role, unit: role.units().first().copied() }
    }
}

impl Sheet {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// The cell, or nothing if there is no such column.
    pub fn cell(&self, row: usize, role: Role) -> &str {
        self.column(role).map_or("", |column| crate::table::trim(&self.rows[row][column]))
    }

    pub fn is_blank(&self) -> bool {
        self.rows.iter().flatten().all(|cell| cell.trim().is_empty())
    }

    pub fn is_left_out(&self, row: usize) -> bool {
        row < self.rows.len()
            && (yes_or_no(self.cell(row, Role::Include)) == Some(false)
                || yes_or_no(self.cell(row, Role::Exclude)) == Some(true))
    }

    pub fn add_column(&mut self, column: Column) -> usize {
        self.columns.push(column);
        self.rows.iter_mut().for_each(|row| row.push(String::new()));
        self.columns.len() - 1
    }

    /// The first blank row at the end, added if there is none.
    pub fn free_row(&mut self) -> usize {
        let used = self.rows.iter().rposition(|row| row.iter().any(|cell| !cell.is_empty())).map_or(0, |last| last + 1);
        self.rows.resize(self.rows.len().max(used + 1), vec![String::new(); self.columns.len()]);
        used
    }

    /// Writes a cell, adding its column if there is something to write.
    pub fn put(&mut self, row: usize, role: Role, text: &str) {
        if let Some(column) =
            self.column(role).or_else(|| (!text.is_empty()).then(|| self.add_column(Column::of(role))))
        {
            self.rows[row][column] = text.into();
        }
    }

    /// With its unit in the cell, unless the column is known to be in °C.
    pub fn put_temperature(&mut self, row: usize, celsius: f64) {
        let is_celsius =
            self.column(Role::Temperature).is_none_or(|column| self.columns[column].unit == Some(Unit::Celsius));
        let text = if celsius.fract() == 0.0 { celsius.to_string() } else { self.number_writer()(celsius) };
        self.put(row, Role::Temperature, &if is_celsius { text } else { format!("{text} °C") });
    }

    /// The decimal mark of the numeric columns; None if they use both.
    pub fn common_mark(&self) -> Option<Mark> {
        number::common_mark(self.numeric_cells())
    }

    /// The marks that some cell, such as `0,5`, cannot be using to group thousands.
    pub fn proven_marks(&self) -> Vec<Mark> {
        let is_proven = |mark: &Mark| {
            self.numeric_cells()
                .any(|cell| matches!(number::read(cell, None), Ok(Some(number)) if number.mark == Some(*mark)))
        };
        [Mark::Point, Mark::Comma].into_iter().filter(is_proven).collect()
    }

    fn numeric_cells(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().flat_map(|row| {
            row.iter().zip(&self.columns).filter(|cell| cell.1.role.is_numeric()).map(|cell| cell.0.as_str())
        })
    }

    /// Writes numbers with this table's decimal mark.
    pub fn number_writer(&self) -> impl Fn(f64) -> String + use<> {
        let comma =
            self.decimal.map_or_else(|| self.common_mark() == Some(Mark::Comma), |decimal| decimal == Decimal::Comma);
        move |value| if comma { all_digits(value).replace('.', ",") } else { all_digits(value) }
    }
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    match crate::table::header::folded(text).as_str() {
        "yes" | "y" | "1" | "true" | "x" | "✓" | "sim" | "si" | "oui" | "ja" | "wahr" | "vrai" | "verdadeiro"
        | "verdadero" => Some(true),
        "no" | "n" | "0" | "false" | "nao" | "non" | "nein" | "falsch" | "faux" | "falso" => Some(false),
        _ => None,
    }
}
