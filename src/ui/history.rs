//! Undo and redo, as snapshots of the study. Snapshots share the tables that did not change.

use std::cell::RefCell;

use crate::study::Study;

const MOST_STEPS: usize = 200;
/// Cells that all snapshots together may hold.
const MOST_CELLS: usize = 4_000_000;

thread_local! {
    static CHANGED_ELSEWHERE: RefCell<Option<OutsideChange>> = const { RefCell::new(None) };
}

/// Lets the study's own page, once it opens, undo a change that was made from outside.
pub fn hand_over(id: String, before: Study) {
    CHANGED_ELSEWHERE.set(Some(OutsideChange { id, before }));
}

#[derive(Default)]
pub struct History {
    past: Vec<Study>,
    future: Vec<Study>,
    /// What the last edit changed. Typing on in one place is one step.
    last_place: Option<String>,
}

impl History {
    pub fn of(id: &str) -> Self {
        let mut history = Self::default();
        if let Some(change) = CHANGED_ELSEWHERE.take()
            && change.id == id
        {
            history.past.push(change.before);
        }
        history
    }

    /// Call it with the study as it was before an edit. One with no place is a step of its own.
    pub fn remember(&mut self, before: Study, place: Option<&str>) {
        self.future.clear();

        if !place.is_some_and(|place| self.continues(place)) {
            let room = most_steps(&before);
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(room));
        }
        self.last_place = place.map(String::from);
    }

    pub fn continues(&self, place: &str) -> bool {
        self.last_place.as_deref() == Some(place)
    }

    pub fn end_step(&mut self) {
        self.last_place = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The study one step back.
    pub fn undo(&mut self, now: Study) -> Option<Study> {
        let earlier = self.past.pop()?;
        self.future.push(now);
        self.end_step();
        Some(earlier)
    }

    /// The study one step forward.
    pub fn redo(&mut self, now: Study) -> Option<Study> {
        let later = self.future.pop()?;
        self.past.push(now);
        self.end_step();
        Some(later)
    }
}

/// What another page has just done to a study.
struct OutsideChange {
    id: String,
    before: Study,
}

fn most_steps(study: &Study) -> usize {
    let sheets = study.tables.values();
    let cells: usize = sheets
        .map(|sheet| sheet.rows.len() * sheet.columns.len())
        .sum();
    (MOST_CELLS / cells.max(1)).clamp(2, MOST_STEPS)
}
