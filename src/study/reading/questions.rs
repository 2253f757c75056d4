//! Problems that have their place in a table.

use super::reader::{Reader, Reported};
use crate::language::translate;
use crate::layout::change::Change;
use crate::layout::kind::TableKind;
use crate::layout::sheet::Sheet;
use crate::study::edit::Action;
use crate::study::findings::Place;

#[derive(Clone, Copy)]
pub struct Questions<'a> {
    pub reader: &'a Reader<'a>,
    pub sheet: &'a Sheet,
    pub kind: &'a TableKind,
}

impl Questions<'_> {
    pub fn of_column(self, column: usize, question: &str, answers: Vec<Action>) -> Reported {
        let place = Place::Column {
            table: self.kind.key.into(),
            column,
        };
        let name = self.sheet.column_name(column);

        self.reader.ask(
            place,
            format!("{}, {name}: {question}", translate(self.kind.title)),
            answers,
        )
    }

    pub fn of_cell(
        self,
        row: usize,
        column: usize,
        reason: &str,
        answers: Vec<Action>,
    ) -> Reported {
        let place = Place::Cell {
            table: self.kind.key.into(),
            row,
            column,
        };
        let row_name = self.sheet.row_name(row, self.kind.naming());
        let column_name = self.sheet.column_name(column);

        let message = format!(
            "{}, {row_name}, {column_name}: {reason}",
            translate(self.kind.title)
        );
        self.reader.ask(place, message, answers)
    }

    pub fn answer(self, label: impl Into<String>, change: Change) -> Action {
        Action::in_table(label, self.kind.key, [change])
    }
}
