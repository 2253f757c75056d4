//! Asks about the columns whose role, measurand or unit is not settled.

use std::collections::HashSet;

use super::questions::Questions;
use super::reader::{Read, Reported, gather};
use crate::language::{tr, translate};
use crate::layout::change::Change;
use crate::layout::group::Groups;
use crate::layout::role::Role;
use crate::layout::units;
use crate::stats::sample;
use crate::study::edit::Action;
use crate::table::number::{self, Mark};
use crate::table::single_spaced;
use crate::table::unit::Unit;
use crate::table::wording::{listed_with, quoted};

/// Measurands offered for a column that has none.
const MOST_OFFERED: usize = 8;
/// Cells whose size is taken as a hint of their column's unit.
const CELLS_SAMPLED: usize = 500;

pub struct Columns<'a> {
    pub ask: Questions<'a>,
    pub groups: &'a Groups,
    pub mark: Option<Mark>,
}

impl Columns<'_> {
    /// Each column's unit, if it has one.
    pub fn settle(&self) -> Read<Vec<Option<Unit>>> {
        let repeats = self.check_repeats();
        let units = gather((0..self.ask.sheet.columns.len()).map(|column| {
            self.check_role(column)?;
            self.unit(column)
        }))?;
        repeats?;

        if self.groups.is_side_by_side() {
            self.check_values_have_measurands()?;
            self.check_measurands_have_values()?;
        }
        Ok(units)
    }

    /// Most roles stand once for each measurand.
    fn check_repeats(&self) -> Read<()> {
        let mut seen = HashSet::new();
        let mut outcome = Ok(());

        for (index, column) in self.ask.sheet.columns.iter().enumerate() {
            // Side by side, values that lack a measurand get a question of their own.
            let lacks_measurand =
                column.role.is_value() && column.group().is_none() && self.groups.is_side_by_side();
            let may_repeat = self.ask.kind.may_repeat(column.role) || lacks_measurand;

            if !seen.insert((column.role, column.group())) && !may_repeat {
                outcome = Err(self.ask_of_repeat(index, column.role));
            }
        }
        outcome
    }

    fn ask_of_repeat(&self, column: usize, role: Role) -> Reported {
        let mut answers = Vec::new();
        if role.is_numeric() {
            answers.extend(self.offer_measurands(column));
        }
        answers.extend(self.offer_roles(column, &[Role::Ignored]));
        if let Some(earlier) = self
            .ask
            .sheet
            .column(role)
            .filter(|&earlier| earlier != column)
        {
            let change = Change::Role {
                column: earlier,
                role: Role::Ignored,
            };
            answers.push(self.ask.answer("Use this one instead", change));
        }

        let question = format!(
            "an earlier column is also “{}”. Only one can be, for each measurand.",
            role.label()
        );
        self.ask.of_column(column, &question, answers)
    }

    fn check_role(&self, column: usize) -> Read<()> {
        let sheet = self.ask.sheet;
        let Some(first_filled) = sheet.cells(column).position(|cell| !cell.is_empty()) else {
            return Ok(());
        };

        let role = sheet.columns[column].role;
        if role == Role::UndecidedUncertainty {
            return Err(self.ask_for_kind_of_uncertainty(column));
        }
        if role == Role::Undecided {
            return Err(self.ask_for_role(column, first_filled));
        }
        if role == Role::Include {
            self.check_ticks(column)?;
        }
        Ok(())
    }

    fn ask_for_kind_of_uncertainty(&self, column: usize) -> Reported {
        let mut roles = vec![Role::Standard, Role::Expanded, Role::HalfWidth];
        if self.ask.kind.has_replicates() {
            roles.push(Role::Value);
        }
        roles.push(Role::Ignored);

        let question = tr!(
            "is this a standard uncertainty u or an expanded uncertainty U? Head it \
                        “standard uncertainty” or “expanded uncertainty”."
        );
        self.ask
            .of_column(column, question, self.offer_roles(column, &roles))
    }

    fn ask_for_role(&self, column: usize, row: usize) -> Reported {
        let Questions { sheet, kind, .. } = self.ask;
        let cause = if sheet.columns[column].header.is_empty() {
            tr!("It has no header; a decimal comma may have split a cell")
        } else {
            tr!("Its header can mean several things")
        };
        let sample = quoted(sheet.text(row, column));
        let question = tr!(
            "what does it hold? {cause} ({place}: {sample}).",
            cause,
            place = sheet.place(row),
            sample
        );

        let mut roles = vec![
            Role::Value,
            Role::Measurand,
            Role::Standard,
            Role::Expanded,
            Role::HalfWidth,
        ];
        if sheet.column(kind.naming()).is_none() {
            roles.extend([kind.naming(), Role::Dof]);
        } else if kind.takes(Role::Divisor) {
            roles.extend([Role::Sensitivity, Role::Divisor, Role::Dof]);
        }
        roles.push(Role::Ignored);
        self.ask
            .of_column(column, &question, self.offer_roles(column, &roles))
    }

    /// Where included rows are ticked, an empty cell may mean no.
    fn check_ticks(&self, column: usize) -> Read<()> {
        let sheet = self.ask.sheet;
        if !sheet
            .cells(column)
            .any(|cell| ["x", "X", "✓"].contains(&cell))
        {
            return Ok(());
        }
        let Some(row) = sheet
            .rows
            .iter()
            .position(|cells| is_unticked(cells, column))
        else {
            return Ok(());
        };

        let mut answers = Vec::new();
        for (label, text) in [("Leave it out", "no"), ("Include it", "yes")] {
            let text = text.into();
            answers.push(self.ask.answer(label, Change::Cell { row, column, text }));
        }

        let reason = "other rows are ticked and this one is empty. Write yes or no.";
        Err(self.ask.of_cell(row, column, reason, answers))
    }

    fn check_values_have_measurands(&self) -> Read<()> {
        let mut shared = Role::VALUES
            .into_iter()
            .flat_map(|role| self.groups.shared(role));
        let Some(&column) = shared.next() else {
            return Ok(());
        };

        let mut name = single_spaced(&self.ask.sheet.columns[column].header);
        if name.is_empty() {
            name = format!("Column {}", column + 1);
        }
        let change = Change::Measurand { column, name };
        let mut answers = vec![self.ask.answer("It is a measurand of its own", change)];
        answers.extend(self.offer_measurands(column));

        let question = "measurands stand side by side. Which is this a result for?";
        Err(self.ask.of_column(column, question, answers))
    }

    fn check_measurands_have_values(&self) -> Read<()> {
        if !self.ask.kind.takes(Role::Value) {
            return Ok(());
        }
        let groups = self.groups;
        let Some(group) = (0..groups.all.len()).find(|&group| groups.values(group).is_empty())
        else {
            return Ok(());
        };

        let column = groups.own(group)[0];
        let change = Change::Measurand {
            column,
            name: String::new(),
        };
        let mut answers = vec![self.ask.answer("It serves all measurands", change)];
        answers.extend(self.offer_roles(column, &[Role::Value, Role::Ignored]));

        let name = quoted(&groups.all[group].name);
        let question = format!("it is for {name}, which has no column of values.");
        Err(self.ask.of_column(column, &question, answers))
    }

    /// None for a role that has no units.
    fn unit(&self, index: usize) -> Read<Option<Unit>> {
        let column = &self.ask.sheet.columns[index];
        let allowed = column.role.units();
        if allowed.is_empty() {
            return Ok(None);
        }
        if column.unit.is_some_and(|unit| allowed.contains(&unit)) {
            return Ok(column.unit);
        }

        match units::in_header(&column.header, column.role) {
            Ok(Some(unit)) => Ok(Some(unit)),
            Ok(None) => self.unit_by_size(index, column.role).map(Some),
            Err(foreign) => {
                let question = format!(
                    "the unit {} is not known. Give the column in {}.",
                    quoted(&foreign),
                    either(allowed)
                );
                Err(self
                    .ask
                    .of_column(index, &question, self.offer_units(index, allowed)))
            }
        }
    }

    fn unit_by_size(&self, column: usize, role: Role) -> Read<Unit> {
        let allowed = role.units();
        let mut sizes = Vec::new();
        for cell in self.ask.sheet.cells(column).take(CELLS_SAMPLED) {
            if let Ok(Some(number)) = number::read(cell, self.mark) {
                sizes.push(number.value.abs());
            }
        }
        if sizes.is_empty() {
            return Ok(allowed[0]);
        }

        let Some(unit) = units::by_size(role, sample::median(&sizes)) else {
            let question = format!(
                "which unit is it in, {}? The header does not say.",
                either(allowed)
            );
            return Err(self
                .ask
                .of_column(column, &question, self.offer_units(column, allowed)));
        };

        let name = self.ask.sheet.column_name(column);
        let symbol = unit.symbol();
        self.ask.reader.remark(format!(
            "No unit heads {name}; from the size of its numbers it was taken as {symbol}."
        ));
        Ok(unit)
    }

    /// Those of `roles` that the table takes.
    fn offer_roles(&self, column: usize, roles: &[Role]) -> Vec<Action> {
        let mut answers = Vec::new();
        for &role in roles {
            if self.ask.kind.takes(role) || role == Role::Ignored {
                answers.push(
                    self.ask
                        .answer(translate(role.label()), Change::Role { column, role }),
                );
            }
        }
        answers
    }

    fn offer_measurands(&self, column: usize) -> Vec<Action> {
        let named = self
            .groups
            .all
            .iter()
            .filter(|group| !group.name.is_empty());

        let mut answers = Vec::new();
        for group in named.take(MOST_OFFERED) {
            let name = group.name.clone();
            answers.push(self.ask.answer(
                format!("It is for {name}"),
                Change::Measurand { column, name },
            ));
        }
        answers
    }

    fn offer_units(&self, column: usize, units: &[Unit]) -> Vec<Action> {
        let mut answers = Vec::new();
        for &unit in units {
            let change = Change::Unit {
                column,
                unit: Some(unit),
            };
            answers.push(self.ask.answer(unit.symbol(), change));
        }
        answers
    }
}

fn is_unticked(cells: &[String], column: usize) -> bool {
    cells[column].trim().is_empty() && cells.iter().any(|cell| !cell.trim().is_empty())
}

/// "V, mV or µV".
fn either(units: &[Unit]) -> String {
    listed_with("or", units.iter().map(|unit| unit.symbol()))
}
