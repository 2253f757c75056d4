//! One row's cells as typed values, in base units. In a side-by-side table, those of one measurand.

use super::reader::{Read, Reported, gather};
use super::rows::Rows;
use crate::language::tr;
use crate::layout::change::Change;
use crate::layout::group::Group;
use crate::layout::measurand::joined;
use crate::layout::role::Role;
use crate::layout::sheet::{Decimal, yes_or_no};
use crate::study::edit::Action;
use crate::study::settings::Range;
use crate::table::header::folded;
use crate::table::markup::without_footnote_mark;
use crate::table::number::{self, Mark, Number, Refusal};
use crate::table::quantity::Quantity;
use crate::table::unit::Unit;
use crate::table::wording::quoted;

/// The answers where a separator could be a decimal mark or group thousands.
const DECIMALS: [(&str, Decimal); 3] = [
    ("Both are decimal marks", Decimal::Either),
    ("Commas group thousands", Decimal::Point),
    ("Points group thousands", Decimal::Comma),
];

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub rows: &'a Rows<'a>,
    pub index: usize,
    /// Its position among the table's groups of columns.
    pub group: usize,
}

impl Rows<'_> {
    /// The rows that are not blank; in a side-by-side table, those of one measurand after another.
    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.groups.all.len()).flat_map(move |group| {
            let indices = self.groups.rows(group, self.sheet);
            indices.map(move |index| Row {
                rows: self,
                index,
                group,
            })
        })
    }
}

/// Its cells as text.
impl<'a> Row<'a> {
    pub fn group(&self) -> &'a Group {
        &self.rows.groups.all[self.group]
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.rows.groups.column(self.group, role)
    }

    pub fn value_columns(&self) -> &'a [usize] {
        self.rows.groups.values(self.group)
    }

    pub fn cell(&self, column: usize) -> &'a str {
        self.rows.sheet.text(self.index, column)
    }

    /// None if there is no such column, or its cell is empty.
    pub fn text(&self, role: Role) -> Option<&'a str> {
        let text = self.cell(self.column(role)?);
        (!text.is_empty()).then_some(text)
    }

    pub fn has_value(&self) -> bool {
        self.value_columns()
            .iter()
            .any(|&column| !self.cell(column).is_empty())
    }

    pub fn is_missing(&self, role: Role) -> bool {
        if self.in_header(role).is_some() {
            return false;
        }
        self.text(role)
            .is_none_or(|text| self.rows.sheet.is_missing(text))
    }

    /// What the row's own cells say of its measurand or buffer.
    pub fn key_in_cells(&self) -> String {
        let role = self.rows.kind.key_role();
        let columns = self.rows.groups.columns(self.group, role);
        joined(columns.iter().map(|&column| self.cell(column)))
    }

    /// The same, and then what the header of its group says.
    pub fn key(&self) -> Option<String> {
        let key = joined([self.key_in_cells().as_str(), &self.group().measurand.text]);
        (!key.is_empty()).then_some(key)
    }

    /// "line 7" of a file, or "row 7" of the grid.
    pub fn place(&self) -> String {
        self.rows.sheet.place(self.index)
    }

    /// The place, with the laboratory or whatever else names the row.
    pub fn name(&self) -> String {
        self.rows
            .sheet
            .row_name(self.index, self.rows.kind.naming())
    }

    /// A cell that is neither yes nor no is a problem, which the end of the stage acts on.
    pub fn is_included(&self) -> bool {
        for role in [Role::Include, Role::Exclude] {
            if self
                .text(role)
                .is_some_and(|text| yes_or_no(text).is_none())
            {
                self.reject_as(role, "is neither yes nor no.");
            }
        }
        self.rows
            .groups
            .includes(self.group, self.rows.sheet, self.index)
    }
}

/// Its cells as numbers.
impl<'a> Row<'a> {
    pub fn number(&self, role: Role, range: Range) -> Read<Option<f64>> {
        if let Some(celsius) = self.in_header(role) {
            return self.header_temperature(celsius, range).map(Some);
        }

        let Some(column) = self.column(role) else {
            return Ok(None);
        };
        self.number_in(column, range)
    }

    /// Of all its columns with `role`, as far as they are filled.
    pub fn numbers(&self, role: Role, range: Range) -> Read<Vec<f64>> {
        let columns = self.rows.groups.columns(self.group, role).iter();
        let numbers = gather(columns.map(|&column| self.number_in(column, range)))?;
        Ok(numbers.into_iter().flatten().collect())
    }

    fn number_in(&self, column: usize, range: Range) -> Read<Option<f64>> {
        let Some(number) = self.parsed(column)? else {
            return Ok(None);
        };

        if number.addition.is_some() {
            return Err(self.reject(column, tr!("should be one plain number.")));
        }
        match range.objection(number.value) {
            Some(reason) => Err(self.reject_range(column, range, &reason)),
            None => Ok(Some(number.value)),
        }
    }

    pub fn required(&self, role: Role, range: Range) -> Read<f64> {
        if let Some(number) = self.number(role, range)? {
            return Ok(number);
        }

        let reason = tr!("the {role} is missing.", role = role.in_sentence());
        if role == Role::Temperature || role == Role::Pressure {
            Err(self.lacks(role, &reason))
        } else {
            Err(self.object(role, &reason))
        }
    }

    /// Infinite if the cell is empty or says so.
    pub fn dof(&self) -> Read<f64> {
        let text = self.text(Role::Dof).unwrap_or_default();
        if text == "∞" || folded(text).starts_with("inf") {
            return Ok(f64::INFINITY);
        }

        let dof = self.number(Role::Dof, Range::Between(1.0, 1e40))?;
        Ok(dof.unwrap_or(f64::INFINITY))
    }

    /// The cell with whatever it holds besides its value.
    pub fn parsed(&self, column: usize) -> Read<Option<Number>> {
        let text = self.cell(column);
        if self.rows.sheet.is_missing(text) {
            return Ok(None);
        }

        let (digits, unit) = self.digits_and_unit(column);
        let read = if self.has_lone_decimal_mark(column, digits) {
            number::read_alone(digits)
        } else {
            number::read(digits, self.rows.mark)
        };

        let mut number = read.map_err(|refusal| {
            let reason = format!("{} {refusal}", quoted(text));
            self.ask(column, &reason, self.remedies(column, &refusal))
        })?;
        if let (Some(number), Some(unit)) = (&mut number, unit) {
            number.value = unit.to_base(number.value);
        }
        Ok(number)
    }

    /// Side by side, a temperature may stand in the header of the row's group.
    fn in_header(&self, role: Role) -> Option<f64> {
        if role == Role::Temperature {
            self.group().measurand.celsius
        } else {
            None
        }
    }

    fn header_temperature(&self, celsius: f64, range: Range) -> Read<f64> {
        let Some(reason) = range.objection(celsius) else {
            return Ok(celsius);
        };

        let column = self.rows.groups.own(self.group)[0];
        let question = format!("its temperature {reason}");
        Err(self.rows.ask().of_column(column, &question, Vec::new()))
    }

    /// Whether, in a table that has both marks, the one in these digits cannot group thousands.
    fn has_lone_decimal_mark(&self, column: usize, digits: &str) -> bool {
        let rows = self.rows;
        let own = if digits.contains(',') {
            Mark::Comma
        } else {
            Mark::Point
        };
        let never_thousands = rows.sheet.decimal == Some(Decimal::Either)
            || rows.is_ph[column]
            || rows.proven.contains(&own);

        rows.mark.is_none() && never_thousands
    }

    /// A unit in the cell goes before the column's. One that is only a label was checked by the
    /// reading's rules.
    fn digits_and_unit(&self, column: usize) -> (&'a str, Option<Unit>) {
        let text = self.cell(column);
        let role = self.rows.sheet.columns[column].role;
        if role.is_in_unit_of_value() {
            return (Quantity::of(text).digits, None);
        }

        if let Some(start) = text.find(|c: char| c.is_alphabetic() || c == '°') {
            let (digits, symbol) = text.split_at(start);
            let unit = role.units().iter().find(|unit| unit.is_written(symbol));
            if unit.is_some() && number::plain(digits).is_some() {
                return (digits, unit.copied());
            }
        }
        (text, self.rows.units[column])
    }
}

/// Its problems, and their answers.
impl Row<'_> {
    pub fn ask(&self, column: usize, reason: &str, answers: Vec<Action>) -> Reported {
        self.rows.ask().of_cell(self.index, column, reason, answers)
    }

    /// A problem at the cell that has `role`, or at the row's first.
    pub fn object(&self, role: Role, reason: &str) -> Reported {
        self.ask(self.column(role).unwrap_or(0), reason, Vec::new())
    }

    /// A problem at a cell that is empty, and that the one above it may be meant to serve.
    pub fn lacks(&self, role: Role, reason: &str) -> Reported {
        let Some(column) = self.column(role) else {
            return self.object(role, reason);
        };

        let fill_down = Change::FillDown { column };
        let mut answers = vec![
            self.rows
                .ask()
                .answer("Empty cells repeat the one above", fill_down),
        ];
        answers.extend(self.leave_out());
        self.ask(column, reason, answers)
    }

    /// A problem that begins with the cell's text.
    pub fn reject(&self, column: usize, reason: &str) -> Reported {
        let reason = format!("{} {reason}", quoted(self.cell(column)));
        self.ask(column, &reason, Vec::new())
    }

    /// The same for the cell that has `role`.
    pub fn reject_as(&self, role: Role, reason: &str) -> Reported {
        self.reject(self.column(role).unwrap_or(0), reason)
    }

    pub fn fill(&self, label: &str, role: Role, text: &str) -> Action {
        let change = Change::Put {
            row: self.index,
            role,
            text: text.into(),
        };
        self.rows.ask().answer(label, change)
    }

    /// The answer that leaves this row out, if the table has a way to.
    pub fn leave_out(&self) -> Vec<Action> {
        if !self.rows.kind.takes(Role::Include) {
            return Vec::new();
        }
        vec![self.fill("Leave this row out", Role::Include, "no")]
    }

    /// A row that is left out blocks nothing: if `read` finds fault with one, that is noted and the
    /// row passed over, which gives None.
    pub fn leniently<T>(&self, read: impl FnOnce() -> Read<T>) -> Read<Option<T>> {
        if self.is_included() {
            read().map(Some)
        } else {
            Ok(self.or_passed_over(read))
        }
    }

    /// The same for a row that is known to be left out.
    pub fn or_passed_over<T>(&self, read: impl FnOnce() -> Read<T>) -> Option<T> {
        let reader = self.rows.reader;
        match reader.attempt(read) {
            Ok(value) => Some(value),
            Err(problems) => {
                let first = &problems.first()?.message;
                reader.remark(format!("A row that is left out was passed over. {first}"));
                None
            }
        }
    }

    /// Bounds are in the base unit, which the column's may not be.
    fn reject_range(&self, column: usize, range: Range, reason: &str) -> Reported {
        let base = self.rows.sheet.columns[column].role.units().first();
        let (Some(unit), Some(base), Range::Between(..)) = (self.rows.units[column], base, range)
        else {
            return self.reject(column, reason);
        };

        let bounds = format!("{} {}", reason.trim_end_matches('.'), base.symbol());
        let reason = format!(
            "{} {bounds}. Check the number and the column's unit.",
            unit.symbol()
        );
        self.reject(column, &reason)
    }

    fn remedies(&self, column: usize, refusal: &Refusal) -> Vec<Action> {
        let ask = self.rows.ask();
        if *refusal == Refusal::Ambiguous {
            return DECIMALS
                .map(|(label, decimal)| ask.answer(label, Change::Decimal(Some(decimal))))
                .into();
        }

        let text = self.cell(column);
        let unmarked = without_footnote_mark(text);
        if number::is_number(unmarked) {
            let change = Change::Cell {
                row: self.index,
                column,
                text: unmarked.into(),
            };
            return vec![ask.answer(format!("It is {unmarked}, with a footnote"), change)];
        }

        let is_word = text.starts_with('#') || !text.contains(|c: char| c.is_ascii_digit());
        if is_word {
            let label = format!("Treat {} as not reported", quoted(text));
            return vec![ask.answer(label, Change::NotReported(text.into()))];
        }
        Vec::new()
    }
}
