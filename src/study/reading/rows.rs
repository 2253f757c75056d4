//! A sheet whose columns' roles, units and decimal mark are settled.

use super::{Place, Reader, Row, listed, quoted};
use crate::stats::sample;
use crate::study::edit::{Action, Edit};
use crate::study::import::unit_in_header;
use crate::study::role::Role;
use crate::study::sheet::{Decimal, Sheet};
use crate::study::tables::TableKind;
use crate::table::header::Header;
use crate::table::number::{self, Mark};
use crate::table::scale::Scale;
use crate::table::unit::Unit;
use crate::table::{MOST_ROWS, trim};

pub struct Rows<'a> {
    pub reader: &'a Reader<'a>,
    pub sheet: &'a Sheet,
    pub kind: &'a TableKind,
    pub headers: Vec<Header>,
    pub scales: Vec<Scale>,
    pub(super) mark: Option<Mark>,
    /// In a table with both marks, those that some cell can only be using as decimal marks.
    pub(super) proven: Vec<Mark>,
    pub(super) units: Vec<Option<Unit>>,
    is_filled: Vec<bool>,
}

impl<'a> Rows<'a> {
    /// None if the table is blank, or its columns raise a question.
    pub fn of(reader: &'a Reader<'a>, kind: &'a TableKind) -> Option<Self> {
        let sheet = reader.study.tables.get(kind.key).filter(|sheet| !sheet.is_blank())?;
        if sheet.rows.len() > MOST_ROWS {
            return reader.refuse(crate::table::Error::TooManyRows);
        }
        sheet.notes.iter().for_each(|note| reader.remark(note));
        let mark = match sheet.decimal {
            Some(Decimal::Point) => Some(Mark::Point),
            Some(Decimal::Comma) => Some(Mark::Comma),
            Some(Decimal::Either) => None,
            None => sheet.common_mark(),
        };
        if mark.is_none() {
            reader.remark("The table has both decimal points and decimal commas. Both were read as decimal marks.");
        }
        let headers = sheet.columns.iter().map(|column| Header::parse(&column.header)).collect();
        let is_filled = (0..sheet.columns.len())
            .map(|column| sheet.rows.iter().any(|row| !trim(&row[column]).is_empty()))
            .collect();
        let of_value = sheet.columns.iter().find(|column| column.role.is_value()).map_or("", |column| &column.header);
        let scales = sheet.columns.iter().map(|column| Scale::of(&column.header, of_value)).collect();
        let mut rows = Self {
            reader,
            sheet,
            kind,
            headers,
            scales,
            mark,
            proven: if mark.is_none() { sheet.proven_marks() } else { Vec::new() },
            units: Vec::new(),
            is_filled,
        };
        let settled: Vec<Option<Option<Unit>>> =
            (0..sheet.columns.len()).map(|column| rows.check_role(column).and_then(|()| rows.unit(column))).collect();
        rows.units = settled.into_iter().collect::<Option<_>>()?;
        Some(rows)
    }

    /// The rows that are not blank.
    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let is_filled = |&index: &usize| self.sheet.rows[index].iter().any(|cell| !trim(cell).is_empty());
        (0..self.sheet.rows.len()).filter(is_filled).map(|index| Row { rows: self, index })
    }

    pub fn has(&self, role: Role) -> bool {
        self.sheet.column(role).is_some()
    }

    /// Whether any cell has `role` and is filled.
    pub fn is_used(&self, role: Role) -> bool {
        self.sheet.column(role).is_some_and(|column| self.is_filled[column])
    }

    pub fn columns(&self, fits: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.sheet.columns.len()).filter(|&column| fits(self.sheet.columns[column].role)).collect()
    }

    /// None, with a problem, unless some column has one of `roles`.
    pub fn require(&self, roles: &[Role]) -> Option<()> {
        if roles.iter().any(|&role| self.has(role)) {
            return Some(());
        }
        let spare = self.columns(|role| matches!(role, Role::Ignored | Role::Diagnostic));
        let answers = spare
            .into_iter()
            .take(6)
            .map(|column| self.give_role(format!("It is {}", self.column_name(column)), column, roles[0]))
            .collect();
        let found = listed(self.sheet.columns.iter().map(|column| quoted(&column.header)));
        self.reader.ask(
            Place::Study,
            format!(
                "{}: no column holds the {}. The columns are {found}.",
                self.kind.title,
                roles[0].label().to_lowercase()
            ),
            answers,
        )
    }

    pub fn give_role(&self, label: impl Into<String>, column: usize, role: Role) -> Action {
        Action::new(label, Edit::Role { table: self.kind.key.into(), column, role })
    }

    pub fn column_name(&self, column: usize) -> String {
        match self.sheet.columns[column].header.trim() {
            "" => format!("column {}", column + 1),
            header => format!("column {}", quoted(header)),
        }
    }

    pub fn ask_of_column<T>(&self, column: usize, question: &str, answers: Vec<Action>) -> Option<T> {
        let place = Place::Column { table: self.kind.key.into(), column };
        self.reader.ask(place, format!("{}, {}: {question}", self.kind.title, self.column_name(column)), answers)
    }

    fn check_role(&self, column: usize) -> Option<()> {
        let role = self.sheet.columns[column].role;
        let answers = |roles: &[Role]| {
            let offered = roles.iter().filter(|role| self.kind.roles.contains(role) || **role == Role::Ignored);
            offered.map(|&role| self.give_role(role.label(), column, role)).collect()
        };
        let first_filled = self.iter().find(|row| !row.cell(column).is_empty());
        let may_repeat =
            matches!(role, Role::Ignored | Role::Diagnostic) || (role == Role::Value && self.kind.has_replicates);
        match (role, first_filled) {
            (Role::UndecidedUncertainty, Some(_)) => {
                let question = "is this a standard uncertainty u or an expanded uncertainty U? Head it “standard uncertainty” or “expanded uncertainty”.";
                self.ask_of_column(
                    column,
                    question,
                    answers(
                        &[Role::Standard, Role::Expanded, Role::Value][..2 + usize::from(self.kind.has_replicates)],
                    ),
                )
            }
            (Role::Undecided, Some(row)) => {
                let cause = if self.sheet.columns[column].header.is_empty() {
                    "It has no header; a decimal comma may have split a cell"
                } else {
                    "Its header can mean several things"
                };
                let question = format!("what does it hold? {cause} ({}: {}).", row.place(), quoted(row.cell(column)));
                self.ask_of_column(
                    column,
                    &question,
                    answers(&[
                        Role::Value,
                        Role::Measurand,
                        Role::Standard,
                        Role::Expanded,
                        Role::HalfWidth,
                        Role::Ignored,
                    ]),
                )
            }
            (Role::Ignored, Some(_)) => {
                self.reader.remark(format!("{}: {} is not used.", self.kind.title, self.column_name(column)));
                Some(())
            }
            (Role::Include, Some(row)) if ["x", "X", "✓"].contains(&row.cell(column)) => {
                match self.iter().find(|row| row.cell(column).is_empty()) {
                    Some(blank) => blank.ask(
                        column,
                        "other rows are ticked and this one is empty. Write yes or no.",
                        vec![
                            blank.fill("Leave it out", Role::Include, "no"),
                            blank.fill("Include it", Role::Include, "yes"),
                        ],
                    ),
                    None => Some(()),
                }
            }
            (Role::Undecided | Role::UndecidedUncertainty, None) => Some(()),
            _ if !may_repeat && self.sheet.column(role) != Some(column) => self.ask_of_column(
                column,
                &format!("an earlier column is also “{}”. Only one can be.", role.label()),
                answers(&[Role::Ignored]),
            ),
            _ => Some(()),
        }
    }

    /// The outer None is a question; the inner one a column that has no unit.
    fn unit(&self, index: usize) -> Option<Option<Unit>> {
        let column = &self.sheet.columns[index];
        let units = column.role.units();
        if units.is_empty() || column.unit.is_some_and(|unit| units.contains(&unit)) {
            return Some(column.unit.filter(|_| !units.is_empty()));
        }
        let sizes: Vec<f64> = self
            .sheet
            .rows
            .iter()
            .take(500)
            .filter_map(|row| Some(number::read(&row[index], self.mark).ok()??.value.abs()))
            .collect();
        let choices = listed(units.iter().map(|unit| unit.symbol())).replace(" and ", " or ");
        let question = match unit_in_header(&column.header, column.role) {
            Ok(Some(unit)) => return Some(Some(unit)),
            Ok(None) if sizes.is_empty() => return Some(Some(units[0])),
            Ok(None) => match unit_by_size(column.role, sample::median(&sizes)) {
                Some(unit) => {
                    self.reader.remark(format!(
                        "No unit heads {}; from the size of its numbers it was taken as {}.",
                        self.column_name(index),
                        unit.symbol()
                    ));
                    return Some(Some(unit));
                }
                None => format!("which unit is it in, {choices}? The header does not say."),
            },
            Err(foreign) => format!("the unit {} is not known. Give the column in {choices}.", quoted(&foreign)),
        };
        let answer = |&unit: &Unit| {
            Action::new(unit.symbol(), Edit::Unit { table: self.kind.key.into(), column: index, unit: Some(unit) })
        };
        self.ask_of_column(index, &question, units.iter().map(answer).collect())
    }
}

/// The only unit in which `size` is plausible.
fn unit_by_size(role: Role, size: f64) -> Option<Unit> {
    let ranges: &[(f64, f64, Unit)] = match role {
        Role::Temperature | Role::ActualTemperature => &[(0.0, 200.0, Unit::Celsius), (200.0, 500.0, Unit::Kelvin)],
        Role::Potential => &[(0.0, 2.0, Unit::Volt), (50.0, 2000.0, Unit::Millivolt)],
        Role::Molality | Role::IonicStrength => &[(0.0, 0.5, Unit::Molal), (1.0, 500.0, Unit::Millimolal)],
        // 500 to 820 could be mmHg, or hPa on a mountain.
        Role::Pressure => {
            &[(5e4, 1.2e5, Unit::Pascal), (820.0, 1200.0, Unit::Hectopascal), (50.0, 120.0, Unit::Kilopascal)]
        }
        _ => &[],
    };
    ranges.iter().find(|range| (range.0..range.1).contains(&size)).map(|range| range.2)
}
