//! One row's cells as typed values, in base units.

use super::{Place, Range, Rows, quoted};
use crate::study::edit::{Action, Edit};
use crate::study::role::Role;
use crate::study::sheet::{Decimal, yes_or_no};
use crate::table::header::folded;
use crate::table::number::{self, Mark, Number, Refusal};
use crate::table::trim;

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub rows: &'a Rows<'a>,
    pub index: usize,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &'a str {
        trim(&self.rows.sheet.rows[self.index][column])
    }

    pub fn text(&self, role: Role) -> Option<&'a str> {
        Some(self.rows.sheet.cell(self.index, role)).filter(|text| !text.is_empty())
    }

    /// "line 7" of a file, or "row 7" of the grid.
    pub fn place(&self) -> String {
        self.rows
            .sheet
            .lines
            .get(self.index)
            .map_or_else(|| format!("row {}", self.index + 1), |line| format!("line {line}"))
    }

    /// The place, with the laboratory or whatever else names the row.
    pub fn name(&self) -> String {
        self.text(self.rows.kind.template[0])
            .map_or(self.place(), |name| format!("{} ({})", self.place(), name.chars().take(80).collect::<String>()))
    }

    pub fn ask<T>(&self, column: usize, reason: &str, answers: Vec<Action>) -> Option<T> {
        let Rows { reader, kind, .. } = self.rows;
        let place = Place::Cell { table: kind.key.into(), row: self.index, column };
        reader.ask(
            place,
            format!("{}, {}, {}: {reason}", kind.title, self.name(), self.rows.column_name(column)),
            answers,
        )
    }

    /// A problem at the cell that has `role`, or at the row's first.
    pub fn object<T>(&self, role: Role, reason: &str) -> Option<T> {
        self.ask(self.rows.sheet.column(role).unwrap_or(0), reason, Vec::new())
    }

    /// A problem that begins with the cell's text.
    pub fn reject<T>(&self, column: usize, reason: &str) -> Option<T> {
        self.ask(column, &format!("{} {reason}", quoted(self.cell(column))), Vec::new())
    }

    pub fn fill(&self, label: &str, role: Role, text: &str) -> Action {
        Action::new(label, Edit::Cell { table: self.rows.kind.key.into(), row: self.index, role, text: text.into() })
    }

    /// The cell with whatever it holds besides its value. None if missing, or with a problem.
    pub fn parsed(&self, column: usize) -> Option<Number> {
        let Rows { sheet, mark, .. } = self.rows;
        let text = self.cell(column);
        let (start, end) = text.split_at(text.find(|c: char| c.is_alphabetic() || c == '°').unwrap_or(text.len()));
        let own_unit = sheet.columns[column]
            .role
            .units()
            .iter()
            .find(|unit| !end.is_empty() && unit.is_written(end) && number::plain(start).is_some())
            .map(|&unit| (start, unit));
        let (digits, unit) = own_unit.map_or((text, self.rows.units[column]), |(digits, unit)| (digits, Some(unit)));
        let is_proven = || self.rows.proven.contains(&if digits.contains(',') { Mark::Comma } else { Mark::Point });
        let never_thousands = sheet.decimal == Some(Decimal::Either)
            || self.rows.headers[column].words.iter().any(|word| word == "ph")
            || is_proven();
        match if mark.is_none() && never_thousands { number::read_alone(digits) } else { number::read(digits, *mark) } {
            Ok(number) => number
                .map(|number| Number { value: unit.map_or(number.value, |unit| unit.to_base(number.value)), ..number }),
            Err(Refusal::Ambiguous) => {
                let options = [
                    ("Both are decimal marks", Decimal::Either),
                    ("Commas group thousands", Decimal::Point),
                    ("Points group thousands", Decimal::Comma),
                ];
                let answers = options.map(|(label, decimal)| {
                    Action::new(label, Edit::Decimal { table: self.rows.kind.key.into(), decimal: Some(decimal) })
                });
                self.ask(column, &format!("{} {}", quoted(text), Refusal::Ambiguous), answers.into())
            }
            Err(refusal) => self.reject(column, &refusal.to_string()),
        }
    }

    pub fn number(&self, role: Role, range: Range) -> Option<f64> {
        let column = self.rows.sheet.column(role)?;
        let number = self.parsed(column)?;
        match range.objection(number.value) {
            _ if number.addition.is_some() => self.reject(column, "should be one plain number."),
            Some(reason) => {
                match self.rows.units[column].zip(role.units().first()).filter(|_| matches!(range, Range::Between(..)))
                {
                    Some((unit, base)) => self.reject(
                        column,
                        &format!(
                            "{} {} {}. Check the number and the column's unit.",
                            unit.symbol(),
                            reason.trim_end_matches('.'),
                            base.symbol()
                        ),
                    ),
                    None => self.reject(column, &reason),
                }
            }
            None => Some(number.value),
        }
    }

    pub fn required(&self, role: Role, range: Range) -> Option<f64> {
        if self.is_missing(role) {
            return self.object(role, &format!("the {} is missing.", role.label().to_lowercase()));
        }
        self.number(role, range)
    }

    pub fn is_missing(&self, role: Role) -> bool {
        number::read_alone(self.rows.sheet.cell(self.index, role)) == Ok(None)
    }

    /// Infinite if the cell is empty or says so.
    pub fn dof(&self) -> f64 {
        let is_infinite = self.text(Role::Dof).is_some_and(|text| text == "∞" || folded(text).starts_with("inf"));
        if is_infinite { None } else { self.number(Role::Dof, Range::Between(1.0, 1e40)) }.unwrap_or(f64::INFINITY)
    }

    pub fn is_included(&self) -> bool {
        for column in self.rows.columns(|role| matches!(role, Role::Include | Role::Exclude)) {
            if !self.cell(column).is_empty() && yes_or_no(self.cell(column)).is_none() {
                self.reject::<()>(column, "is neither yes nor no.");
            }
        }
        !self.rows.sheet.is_left_out(self.index)
    }
}
