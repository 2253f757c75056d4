//! Reads a study's settings and cells as typed values, and gathers every problem and assumption on the way.

mod measurement;
mod naming;
mod row;
mod row_names;
mod rows;
mod settings;

use std::cell::RefCell;

use indexmap::{IndexMap, IndexSet};
pub use measurement::Observation;
pub use row::Row;
pub use row_names::Kind;
pub use rows::Rows;
use serde::{Deserialize, Serialize};
pub use settings::{Choice, Control, Field, Range, Widget};

use super::Study;
use super::edit::Action;

/// More would not be read, and would slow the page.
const MOST_PROBLEMS: usize = 200;

/// Something that stops the calculation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Place,
    /// Names the place and the cause.
    pub message: String,
    pub answers: Vec<Action>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    Study,
    /// Not a fault: the user has yet to give this.
    Awaited,
    Column {
        table: String,
        column: usize,
    },
    Cell {
        table: String,
        row: usize,
        column: usize,
    },
    Setting {
        key: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Note {
    pub level: Level,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Level {
    Warning,
    Remark,
}

pub struct Reader<'a> {
    pub study: &'a Study,
    found: RefCell<Findings>,
}

#[derive(Default)]
pub struct Findings {
    pub problems: Vec<Problem>,
    pub notes: IndexSet<Note>,
    /// The settings that were read, which are the ones that the page shows.
    pub controls: IndexMap<String, Control>,
    pub suggestions: Vec<Action>,
    pub invitations: Vec<Invitation>,
}

/// A study made from this one, for participants to open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Invitation {
    pub title: String,
    pub advice: String,
    pub study: Study,
}

impl<'a> Reader<'a> {
    pub fn new(study: &'a Study) -> Self {
        Self { study, found: RefCell::default() }
    }

    pub fn finish(self) -> Findings {
        self.found.into_inner()
    }

    /// None once there is a problem, so that `?` stops before the next stage.
    pub fn sound(&self) -> Option<()> {
        self.found.borrow().problems.is_empty().then_some(())
    }

    /// Records a problem. Always None, to stand for the value that could not be had.
    pub fn ask<T>(&self, place: Place, message: impl ToString, answers: Vec<Action>) -> Option<T> {
        let (problems, message) = (&mut self.found.borrow_mut().problems, message.to_string());
        if problems.len() < MOST_PROBLEMS && problems.iter().all(|known| known.message != message) {
            problems.push(Problem { place, message, answers });
        }
        None
    }

    pub fn refuse<T>(&self, message: impl ToString) -> Option<T> {
        self.ask(Place::Study, message, Vec::new())
    }

    pub fn wait_for<T>(&self, message: impl ToString) -> Option<T> {
        self.ask(Place::Awaited, message, Vec::new())
    }

    pub fn accept<T>(&self, result: Result<T, impl ToString>) -> Option<T> {
        result.map_or_else(|error| self.refuse(error), Some)
    }

    pub fn warn(&self, text: impl Into<String>) {
        self.found.borrow_mut().notes.insert(Note { level: Level::Warning, text: text.into() });
    }

    pub fn remark(&self, text: impl Into<String>) {
        self.found.borrow_mut().notes.insert(Note { level: Level::Remark, text: text.into() });
    }

    pub fn invite(&self, title: &str, advice: &str, study: Study) {
        self.found.borrow_mut().invitations.push(Invitation { title: title.into(), advice: advice.into(), study });
    }

    pub fn suggest(&self, action: Action) {
        let suggestions = &mut self.found.borrow_mut().suggestions;
        if !suggestions.contains(&action) {
            suggestions.push(action);
        }
    }
}

/// "A, B and C", or the first few and how many more.
pub fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > 12 {
        let more = items.split_off(10).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A user's text within a message: in quotation marks, and not endless.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(80).collect();
    format!("“{shown}{}”", if shown.len() < text.len() { "…" } else { "" })
}
