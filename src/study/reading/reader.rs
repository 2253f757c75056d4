//! Holds what is found while a study is read.

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;
use std::mem;

use crate::study::Study;
use crate::study::edit::Action;
use crate::study::findings::{Attendance, Findings, Invitation, Note, Place, Problem};
use crate::study::settings::Scope;

/// More would not be read, and would slow the page.
const MOST_PROBLEMS: usize = 200;

pub struct Reader<'a> {
    pub study: &'a Study,
    found: RefCell<Findings>,
    /// By a scope's name in the study.
    shown_names: RefCell<BTreeMap<String, String>>,
}

/// Proof that the reader holds a problem. Only the reader makes one, so a tool cannot stop without
/// saying why.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

pub type Read<T> = Result<T, Reported>;

/// Like `collect`, but goes on after a problem, so that the later ones are found too.
pub fn gather<T>(reads: impl IntoIterator<Item = Read<T>>) -> Read<Vec<T>> {
    let all: Vec<Read<T>> = reads.into_iter().collect();
    all.into_iter().collect()
}

/// Takes what is invalid for absent, so that the stage can go on to find more. The problem stays
/// with the reader, and ends the stage at [`Reader::sound`].
pub fn or_go_on<T>(read: Read<Option<T>>) -> Option<T> {
    read.unwrap_or(None)
}

impl<'a> Reader<'a> {
    pub fn new(study: &'a Study) -> Self {
        Self {
            study,
            found: RefCell::default(),
            shown_names: RefCell::default(),
        }
    }

    pub fn finish(self) -> Findings {
        self.found.into_inner()
    }

    /// Ends a stage: an error if there has been any problem so far.
    pub fn sound(&self) -> Read<()> {
        if self.found().problems.is_empty() {
            Ok(())
        } else {
            Err(Reported(()))
        }
    }

    /// Records a problem, unless it is known.
    pub fn report(&self, problem: Problem) -> Reported {
        let problems = &mut self.found().problems;
        let is_known = problems
            .iter()
            .any(|known| known.message == problem.message);

        if !is_known && problems.len() < MOST_PROBLEMS {
            problems.push(problem);
        }
        Reported(())
    }

    pub fn ask(&self, place: Place, message: impl ToString, answers: Vec<Action>) -> Reported {
        self.report(Problem {
            place,
            message: message.to_string(),
            cause: None,
            answers,
        })
    }

    pub fn refuse(&self, message: impl ToString) -> Reported {
        self.ask(Place::Study, message, Vec::new())
    }

    pub fn wait_for(&self, message: impl ToString) -> Reported {
        self.ask(Place::Awaited, message, Vec::new())
    }

    /// Says so only if nothing else is wrong.
    pub fn wait_for_data(&self) -> Reported {
        match self.sound() {
            Ok(()) => self.wait_for(
                "There are no data yet. Paste a table, choose a file or load an example.",
            ),
            Err(reported) => reported,
        }
    }

    /// Makes a calculation's error a problem.
    pub fn accept<T>(&self, result: Result<T, impl ToString>) -> Read<T> {
        result.map_err(|error| self.refuse(error))
    }

    /// Runs `read`, and hands back the problems that it finds instead of recording them.
    pub fn attempt<T>(&self, read: impl FnOnce() -> Read<T>) -> Result<T, Vec<Problem>> {
        let earlier = mem::take(&mut self.found().problems);
        let outcome = read();
        let problems = mem::replace(&mut self.found().problems, earlier);

        match outcome {
            Ok(value) if problems.is_empty() => Ok(value),
            Ok(_) | Err(_) => Err(problems),
        }
    }

    /// Records the problems of an [`Self::attempt`] after all.
    pub fn raise(&self, problems: Vec<Problem>) {
        for problem in problems {
            self.report(problem);
        }
    }

    pub fn note(&self, note: Note) {
        self.found().notes.insert(note);
    }

    pub fn warn(&self, text: impl Into<String>) {
        self.note(Note::warning(text));
    }

    pub fn remark(&self, text: impl Into<String>) {
        self.note(Note::remark(text));
    }

    pub fn invite(&self, title: &str, advice: &str, study: Study) {
        self.found().invitations.push(Invitation {
            title: title.into(),
            advice: advice.into(),
            study,
        });
    }

    pub fn suggest(&self, action: Action) {
        let suggestions = &mut self.found().suggestions;
        if !suggestions.contains(&action) {
            suggestions.push(action);
        }
    }

    pub fn call_roll(&self, roll: Vec<Attendance>) {
        self.found().roll = roll;
    }

    /// Shows the scope `name` under another, such as its translation.
    pub fn show_as(&self, name: &str, shown: String) {
        self.shown_names.borrow_mut().insert(name.into(), shown);
    }

    pub(super) fn shown_name(&self, scope: Scope) -> Option<String> {
        let name = scope.name()?;
        let shown = self.shown_names.borrow().get(name).cloned();
        Some(shown.unwrap_or(name.into()))
    }

    pub(super) fn found(&self) -> RefMut<'_, Findings> {
        self.found.borrow_mut()
    }
}
