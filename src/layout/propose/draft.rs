//! A table whose columns' roles are being settled.

use std::collections::HashMap;

use super::guess::{Guess, SAMPLE};
use crate::layout::contrast::{Contrast, Series};
use crate::layout::evidence::number_in;
use crate::layout::frame::Frame;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::layout::units;

pub struct Draft<'a> {
    pub frame: Frame,
    pub kind: &'a TableKind,
    pub guesses: Vec<Guess>,
    pub leading: String,
}

impl<'a> Draft<'a> {
    pub fn new(frame: Frame, kind: &'a TableKind) -> Self {
        let guesses = (0..frame.headers.len())
            .map(|column| Guess::of(&frame, column, kind))
            .collect();
        Self {
            frame,
            kind,
            guesses,
            leading: String::new(),
        }
    }

    pub fn columns_where(&self, fits: impl Fn(&Guess) -> bool) -> Vec<usize> {
        (0..self.guesses.len())
            .filter(|&column| fits(&self.guesses[column]))
            .collect()
    }

    pub fn with_role(&self, role: Role) -> Vec<usize> {
        self.columns_where(|guess| guess.role == Some(role))
    }

    pub fn first_with_role(&self, role: Role) -> Option<usize> {
        self.guesses
            .iter()
            .position(|guess| guess.role == Some(role))
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.first_with_role(role).is_some()
    }

    pub fn has_uncertainty(&self) -> bool {
        self.guesses.iter().any(Guess::is_uncertainty)
    }

    pub fn has_headers(&self) -> bool {
        self.guesses.iter().any(Guess::has_header)
    }

    pub fn give(&mut self, columns: &[usize], role: Role) {
        for &column in columns {
            self.guesses[column].role = Some(role);
        }
    }

    /// What becomes of columns that lost their role to others.
    pub fn pass_over(&mut self, columns: &[usize]) {
        for &column in columns {
            self.guesses[column].role = Some(self.guesses[column].spare_role(self.kind));
        }
    }

    /// Of rivals for one role, passes over all but those with the best claim.
    pub fn keep_surest(&mut self, mut rivals: Vec<usize>) {
        let claims = rivals.iter().map(|&column| self.guesses[column].claim());
        let Some(best) = claims.max() else { return };

        rivals.retain(|&column| self.guesses[column].claim() < best);
        self.pass_over(&rivals);
    }

    /// The column's numbers, row by row.
    pub fn series(&self, column: usize) -> Series {
        let mut series = Series::default();
        for number in self.frame.cells(column).take(SAMPLE).map(number_in) {
            series.readings.push(number.map(|number| number.value));
            if let Some(number) = number {
                series.note_place(number.last_place);
            }
        }
        series
    }

    pub fn contrast(&self, first: usize, second: usize) -> Contrast {
        Contrast::between(&self.series(first), &self.series(second))
    }

    pub fn add_column(
        &mut self,
        header: &str,
        role: Role,
        cells: impl IntoIterator<Item = String>,
    ) {
        self.frame.add_column(header, cells);
        let guess = Guess::of(&self.frame, self.guesses.len(), self.kind);
        self.guesses.push(Guess {
            role: Some(role),
            ..guess
        });
    }

    /// Where two columns of a measurand claim one role, the surer header wins. Equals are left for
    /// the user to settle.
    pub fn settle_rivals(&mut self) {
        let mut rivals: HashMap<(Role, String), Vec<usize>> = HashMap::new();
        for (column, guess) in self.guesses.iter().enumerate() {
            if let Some(role) = guess.role
                && self.kind.takes(role)
                && has_rivals_to_settle(role)
            {
                let claimed = (role, guess.measurand.clone());
                rivals.entry(claimed).or_default().push(column);
            }
        }

        for columns in rivals.into_values() {
            self.keep_surest(columns);
        }
    }

    pub fn into_sheet(self) -> Sheet {
        let mut roles = self.guesses.iter().filter_map(|guess| guess.role);
        let has_sizes = roles.any(|role| role.is_size() || role == Role::LowerLimit);
        let lacks_sizes = self.kind.subject == Subject::Inputs && !has_sizes;

        let mut columns = Vec::new();
        for guess in self.guesses {
            let may_be_size = guess.evidence.is_numeric && !guess.evidence.is_counter;
            let role = match guess.role {
                Some(role) => role,
                None if lacks_sizes && may_be_size => Role::Undecided,
                None => guess.spare_role(self.kind),
            };

            let mut column = Column::new(guess.text, role);
            column.unit = units::in_header(&column.header, role).ok().flatten();
            if role != Role::Ignored {
                column.measurand = guess.measurand;
            }
            columns.push(column);
        }

        Sheet {
            leading: self.leading,
            ..self.frame.into_sheet(columns)
        }
    }
}

/// Diagnostics may be many, and the other exceptions are settled by steps of their own.
fn has_rivals_to_settle(role: Role) -> bool {
    !role.is_value()
        && !role.is_uncertainty()
        && !matches!(role, Role::Measurand | Role::Temperature | Role::Diagnostic)
}
