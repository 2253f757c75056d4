//! A table within a study: cells as typed, and what each column means.

use serde::{Deserialize, Serialize};

use super::role::Role;
use crate::language::tr;
use crate::table::header::folded;
use crate::table::number::{self, Mark};
use crate::table::quantity::Quantity;
use crate::table::trim;
use crate::table::unit::Unit;
use crate::table::wording::quoted;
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
    /// Of measurands side by side, the one that the table is mainly about. It comes first, and an
    /// assigned value that names no measurand is its alone.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub leading: String,
    /// Words that stand for a result that was not reported, besides the usual ones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub not_reported: Vec<String>,
    /// The rules whose questions the user has answered with "it is right as it is".
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accepted: Vec<Rule>,
    /// Stored before there were rules. Its results stay as they were, and a rule that fails gives a
    /// warning.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unchecked: bool,
    /// What was assumed when the table was read in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// What its file held that the user may not have seen.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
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
    /// In a side-by-side table. Empty for a column that serves all measurands.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub measurand: String,
    /// What turns an uncertainty into the value's unit, where its header left that in doubt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub factor: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    Point,
    Comma,
    Either,
}

/// The checks of a reading. Each has its file in `rules/`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    PlausibleValue,
    PlausibleNames,
    ColumnsAgree,
    NoHiddenKey,
    RowsAgree,
    MeasurandsDiffer,
    RealTemperatures,
    OwnedUncertainty,
    HeadersUnderstood,
    UnitsAgree,
}

impl Column {
    pub fn new(header: impl Into<String>, role: Role) -> Self {
        Self {
            header: header.into(),
            role,
            unit: None,
            measurand: String::new(),
            factor: None,
        }
    }

    pub fn of(role: Role) -> Self {
        Self {
            unit: role.units().first().copied(),
            ..Self::new(role.label(), role)
        }
    }

    /// The measurand that it alone belongs to.
    pub fn group(&self) -> Option<&str> {
        let name = self.measurand.trim();
        (!name.is_empty() && self.role.may_be_grouped()).then_some(name)
    }
}

impl Sheet {
    /// The first with `role` that serves all measurands.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.role == role && column.group().is_none())
    }

    /// The cell, or nothing if there is no such column.
    pub fn cell(&self, row: usize, role: Role) -> &str {
        self.column(role)
            .map_or("", |column| self.text(row, column))
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        trim(&self.rows[row][column])
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| trim(&row[column]))
    }

    pub fn is_blank(&self) -> bool {
        self.rows
            .iter()
            .flatten()
            .all(|cell| cell.trim().is_empty())
    }

    pub fn is_side_by_side(&self) -> bool {
        self.columns.iter().any(|column| column.group().is_some())
    }

    /// For all measurands.
    pub fn is_left_out(&self, row: usize) -> bool {
        row < self.rows.len()
            && self.says_left_out(row, self.column(Role::Include), self.column(Role::Exclude))
    }

    pub fn says_left_out(
        &self,
        row: usize,
        include: Option<usize>,
        exclude: Option<usize>,
    ) -> bool {
        include.is_some_and(|column| yes_or_no(self.text(row, column)) == Some(false))
            || exclude.is_some_and(|column| yes_or_no(self.text(row, column)) == Some(true))
    }

    /// Whether `text` stands for no result, in the usual words or in this table's own.
    pub fn is_missing(&self, text: &str) -> bool {
        number::is_missing(text)
            || self
                .not_reported
                .iter()
                .any(|word| folded(word) == folded(text))
    }

    /// Also if the column has no result at all.
    pub fn has_only_percentages(&self, column: usize) -> bool {
        self.cells(column)
            .all(|cell| self.is_missing(cell) || cell.ends_with('%'))
    }

    /// `column “pH”`, or `column 3` if it has no header.
    pub fn column_name(&self, column: usize) -> String {
        match self.columns[column].header.trim() {
            "" => tr!("column {name}", name = column + 1),
            header => tr!("column {name}", name = quoted(header)),
        }
    }

    /// "line 7" of a file, or "row 7" of the grid.
    pub fn place(&self, row: usize) -> String {
        match self.lines.get(row) {
            Some(line) => format!("line {line}"),
            None => tr!("row {number}", number = row + 1),
        }
    }

    /// The place, with what the cell that has the role `naming` calls the row.
    pub fn row_name(&self, row: usize, naming: Role) -> String {
        let place = self.place(row);
        let name: String = self.cell(row, naming).chars().take(80).collect();
        if name.is_empty() {
            return place;
        }
        format!("{place} ({name})")
    }

    /// Brings back the questions that were answered with "it is right" or "not reported".
    pub fn forget_answers(&mut self) {
        self.accepted.clear();
        self.not_reported.clear();
    }

    pub fn add_column(&mut self, column: Column) -> usize {
        self.columns.push(column);
        for row in &mut self.rows {
            row.push(String::new());
        }
        self.columns.len() - 1
    }

    /// The first blank row at the end, added if there is none.
    pub fn free_row(&mut self) -> usize {
        let last_used = self
            .rows
            .iter()
            .rposition(|row| row.iter().any(|cell| !cell.is_empty()));
        let free = last_used.map_or(0, |last| last + 1);

        if free == self.rows.len() {
            self.rows.push(vec![String::new(); self.columns.len()]);
        }
        free
    }

    /// Writes a cell that serves all measurands, adding its column if there is something to write.
    pub fn put(&mut self, row: usize, role: Role, text: &str) {
        let column = match self.column(role) {
            Some(column) => column,
            None if text.is_empty() => return,
            None => self.add_column(Column::of(role)),
        };
        self.rows[row][column] = text.into();
    }

    /// Writes into the first empty cell with `role` that belongs to `measurand`, adding a column if
    /// there is none.
    pub fn put_beside(&mut self, row: usize, measurand: &str, role: Role, text: &str) {
        let mut cells = self.columns.iter().zip(&self.rows[row]);
        let free = cells.position(|(column, cell)| {
            column.role == role && column.group() == Some(measurand) && self.is_missing(trim(cell))
        });

        let column = match free {
            Some(column) => column,
            None if text.is_empty() => return,
            None => self.add_column_beside(measurand, role),
        };
        self.rows[row][column] = text.into();
    }

    /// Empties the row's cells that belong to `measurand`.
    pub fn clear_beside(&mut self, row: usize, measurand: &str) {
        for (column, cell) in self.columns.iter().zip(&mut self.rows[row]) {
            if column.group() == Some(measurand) {
                cell.clear();
            }
        }
    }

    /// With its unit in the cell, unless the column is known to be in °C.
    pub fn put_temperature(&mut self, row: usize, celsius: f64) {
        let is_celsius = self
            .column(Role::Temperature)
            .is_none_or(|column| self.columns[column].unit == Some(Unit::Celsius));

        let mut text = if celsius.fract() == 0.0 {
            celsius.to_string()
        } else {
            self.number_writer()(celsius)
        };
        if !is_celsius {
            text.push_str(" °C");
        }
        self.put(row, Role::Temperature, &text);
    }

    /// The decimal mark that the user chose, or else that of the numeric columns; None if they use
    /// both.
    pub fn mark(&self) -> Option<Mark> {
        match self.decimal {
            Some(Decimal::Point) => Some(Mark::Point),
            Some(Decimal::Comma) => Some(Mark::Comma),
            Some(Decimal::Either) => None,
            None => number::common_mark(self.numeric_cells()),
        }
    }

    /// The marks that some cell, such as `0,5`, cannot be using to group thousands.
    pub fn proven_marks(&self) -> Vec<Mark> {
        let mut proven = Vec::new();
        for cell in self.numeric_cells() {
            if let Ok(Some(number)) = number::read(cell, None)
                && let Some(mark) = number.mark
                && !proven.contains(&mark)
            {
                proven.push(mark);
            }
        }
        proven
    }

    /// Writes numbers with this table's decimal mark.
    pub fn number_writer(&self) -> impl Fn(f64) -> String + use<> {
        let has_commas = self.mark() == Some(Mark::Comma);
        move |value| {
            if has_commas {
                all_digits(value).replace('.', ",")
            } else {
                all_digits(value)
            }
        }
    }

    /// It takes the place of a column that served all measurands, so it starts as a copy of that.
    fn add_column_beside(&mut self, measurand: &str, role: Role) -> usize {
        let shared = self.column(role);
        let model = shared.map_or(Column::of(role), |shared| self.columns[shared].clone());
        let header = format!("{measurand}\n{}", model.header);
        let added = self.add_column(Column {
            header,
            measurand: measurand.into(),
            ..model
        });

        if let Some(shared) = shared {
            for row in &mut self.rows {
                row[added] = row[shared].clone();
            }
        }
        added
    }

    /// Without their units.
    fn numeric_cells(&self) -> impl Iterator<Item = &str> {
        let numeric =
            (0..self.columns.len()).filter(|&column| self.columns[column].role.is_numeric());
        numeric
            .flat_map(|column| self.cells(column))
            .map(|cell| Quantity::of(cell).digits)
    }
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    match folded(text).as_str() {
        "yes" | "y" | "1" | "true" | "x" | "✓" | "sim" | "si" | "oui" | "ja" | "wahr" | "vrai"
        | "verdadeiro" | "verdadero" => Some(true),
        "no" | "n" | "0" | "false" | "nao" | "non" | "nein" | "falsch" | "faux" | "falso" => {
            Some(false)
        }
        _ => None,
    }
}
