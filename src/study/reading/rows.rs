//! A sheet's cells as typed values, in base units.

use super::{Place, Range, Reader, listed, quoted};
use crate::stats::sample;
use crate::study::edit::{Action, Edit};
use crate::study::import::unit_in_header;
use crate::study::role::Role;
use crate::study::sheet::{Decimal, Sheet, yes_or_no};
use crate::study::tables::TableKind;
use crate::table::header::{Header, folded};
use crate::table::number::{self, Mark, Number, Refusal};
use crate::table::scale::Scale;
use crate::table::unit::Unit;
use crate::table::{MOST_ROWS, trim};

pub struct Rows<'a> {
    pub reader: &'a Reader<'a>,
    pub sheet: &'a Sheet,
    pub kind: &'a TableKind,
    pub headers: Vec<Header>,
    pub scales: Vec<Scale>,
    mark: Option<Mark>,
    /// In a table with both marks, those that some cell can only be using as decimal marks.
    proven: Vec<Mark>,
    units: Vec<Option<Unit>>,
    is_filled: Vec<bool>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub rows: &'a Rows<'a>,
    pub index: usize,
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
