//! The open study: every change goes through here, to be remembered, saved and evaluated.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::history::History;
use super::overwriting::{Cause, overwritten};
use super::pipeline::Pipeline;
use super::route;
use super::saving::Saver;
use crate::browser::protocol::{Calculation, Request, Snapshot};
use crate::browser::remote::calculate;
use crate::browser::storage::Record;
use crate::browser::trash;
use crate::report::format;
use crate::study::edit::Action;
use crate::study::fields::{CODES_GIVEN, DRAWS, LASTING_KEYS};
use crate::study::{Study, Tool};
use crate::tools::entry;
use crate::tools::round::fields::FROM_ORGANISER;

pub const CLOSED: &str = "The study was closed before that was done. Open it and try again.";

#[derive(Clone, Copy)]
pub struct Session {
    pub tool: &'static Tool,
    pub study: ReadSignal<Study>,
    pub pipeline: Pipeline,
    pub history: RwSignal<History>,
    pub wanted_cell: RwSignal<Option<WantedCell>>,
    /// The key of the table that is open at the window's full width.
    pub opened: RwSignal<Option<&'static str>>,
    pub workbook: RwSignal<Option<WaitingWorkbook>>,
    /// Pasted texts that are still being read.
    pub reading: RwSignal<u32>,
    /// From a keystroke in a field until the focus leaves it.
    pub is_typing: RwSignal<bool>,
    /// Notified when tables have been overwritten, and so have joined the earlier ones.
    pub overwrites: Trigger,
    writer: WriteSignal<Study>,
    saver: StoredValue<Saver>,
}

/// The cell that a problem's "Show me" asks a grid to go to.
#[derive(Clone)]
pub struct WantedCell {
    pub table: String,
    pub row: usize,
    pub column: usize,
}

/// A workbook with several sheets, waiting for the user to choose one.
#[derive(Clone)]
pub struct WaitingWorkbook {
    /// The position of the table that it is for.
    pub table: usize,
    pub bytes: Vec<u8>,
    pub sheets: Vec<String>,
}

impl Session {
    /// `record` is None for a study that has not been touched, which is not kept.
    pub fn new(study: Study, record: Option<Record>) -> Self {
        let tool = study.tool;
        let is_kept = record.is_some();
        let record = match record {
            Some(record) => record.visited(),
            None => Record::new(&study),
        };
        let history = History::of(&record.id);

        let (study, writer) = signal(study);
        let session = Self {
            tool,
            study,
            pipeline: Pipeline::new(study),
            history: RwSignal::new(history),
            wanted_cell: RwSignal::default(),
            opened: RwSignal::default(),
            workbook: RwSignal::default(),
            reading: RwSignal::default(),
            is_typing: RwSignal::new(false),
            overwrites: Trigger::new(),
            writer,
            saver: StoredValue::new(Saver::new(record)),
        };

        Effect::new(move |_| session.draw_on());
        Effect::new(move |_| session.store_codes());

        // The address names the study from its first save on.
        Effect::new(move |earlier: Option<()>| {
            let id = session.id();
            if is_kept || earlier.is_some() {
                route::rename(&route::of_study(tool.key, &id));
            }
        });
        session
    }

    pub fn id(self) -> String {
        self.saver.with_value(Saver::id)
    }

    /// The study as it is, or None once its page has closed.
    pub fn now(self) -> Option<Study> {
        self.study.try_get_untracked()
    }

    /// Whether it is a form that an organiser has prepared for a participant.
    pub fn is_from_organiser(self) -> bool {
        let is_marked = |study: &Study| study.setting(FROM_ORGANISER).is_some();
        self.tool == &entry::TOOL || self.study.with_untracked(is_marked)
    }

    /// What an export is made from.
    pub fn snapshot(self) -> Result<Snapshot, String> {
        Ok(Snapshot {
            study: self.now().ok_or(CLOSED)?,
            tally: self.pipeline.tally(),
        })
    }

    /// An edit that is undone by itself.
    pub fn edit(self, change: impl FnOnce(&mut Study)) {
        if let Some(mut study) = self.now() {
            change(&mut study);
            self.commit(study, None);
        }
    }

    /// Edits at one `place`, one after another, are undone together.
    pub fn edit_at(self, place: &str, change: impl FnOnce(&mut Study)) {
        if let Some(mut study) = self.now() {
            change(&mut study);
            self.commit(study, Some(place));
        }
    }

    /// An edit that replaces or deletes cells. They can be had back, also after a reload.
    pub fn overwrite(self, cause: Cause, change: impl FnOnce(&mut Study)) {
        self.edit(|study| self.keep_overwritten(study, cause, change));
    }

    /// The same as the first of the edits at `place`.
    pub fn overwrite_at(self, place: &str, cause: Cause, change: impl FnOnce(&mut Study)) {
        self.edit_at(place, |study| self.keep_overwritten(study, cause, change));
    }

    /// The worker's reply for the study as it is when the reply comes, so that an edit made from it
    /// undoes nothing. If the study has changed meanwhile, the worker is asked again.
    pub async fn calculate_on<R: Request<Message = Calculation>>(
        self,
        request: impl Fn(Study) -> R,
    ) -> Result<R::Reply, String> {
        loop {
            let asked = self.now().ok_or(CLOSED)?;
            let reply = calculate(request(asked.clone())).await?;
            if self.now() == Some(asked) {
                return Ok(reply);
            }
        }
    }

    pub fn apply(self, action: &Action) {
        self.edit(|study| action.apply(study));
    }

    /// A change that Undo passes over.
    pub fn replace(self, study: Study) {
        self.saver.with_value(|saver| saver.save(&study));
        self.writer.set(study);
        self.pipeline.refresh();
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    /// The title as a file's name, and then `ending`.
    pub fn file_name(self, ending: &str) -> String {
        let Some(study) = self.now() else {
            return ending.into();
        };

        // A coded study's own title may hold a name.
        let title = if study.wants_codes() {
            self.pipeline.outcome.get_untracked().title.clone()
        } else {
            study.display_title().into()
        };
        format::file_name(&title) + ending
    }

    /// Of a table's or a figure's file. A round's are named after it.
    pub fn exhibit_name(self, title: &str) -> String {
        let own = format::file_name(title);
        if self.tool.has_identity || self.is_from_organiser() {
            self.file_name(&format!("-{own}"))
        } else {
            own
        }
    }

    /// It is no edit of the user's. It waits while a name is being typed, or each letter would get
    /// a code.
    fn store_codes(self) {
        let given = self.pipeline.outcome.with(|own| own.codes_given.clone());

        if let Some(given) = given
            && !self.is_typing.get()
            && !self.pipeline.is_stale.get_untracked()
            && let Some(mut study) = self.now()
        {
            study.set(CODES_GIVEN, given);
            self.replace(study);
        }
    }

    /// It is no edit of the user's, so Undo passes over it.
    fn draw_on(self) {
        let more_draws = self.pipeline.outcome.with(|outcome| outcome.more_draws);

        if let Some(draws) = more_draws
            && !self.pipeline.is_stale.get_untracked()
            && let Some(mut study) = self.now()
        {
            study.set(DRAWS.key, draws);
            study.saved = None;
            self.replace(study);
        }
    }

    fn keep_overwritten(self, study: &mut Study, cause: Cause, change: impl FnOnce(&mut Study)) {
        let before = study.clone();
        change(study);

        if let Some(tables) = overwritten(&before, study, cause) {
            let record = trash::keep_tables(&untrack(|| self.id()), &tables);
            spawn_local(trash::store_tables(record));
            self.overwrites.notify();
        }
    }

    fn commit(self, mut study: Study, place: Option<&str>) {
        let Some(before) = self.now() else {
            return;
        };
        if study == before {
            return;
        }

        // The record of a file's results is of its inputs as they were.
        if study.tables != before.tables || study.settings != before.settings {
            study.saved = None;
        }
        self.history
            .update(|history| history.remember(before, place));
        self.replace(study);
    }

    fn travel(self, step: fn(&mut History, Study) -> Option<Study>) {
        let Some(now) = self.now() else {
            return;
        };
        let stepped = self.history.try_update(|own| step(own, now.clone()));
        let Some(mut then) = stepped.flatten() else {
            return;
        };

        for key in LASTING_KEYS {
            then.set(key, now.setting(key).unwrap_or_default());
        }
        self.replace(then);
    }
}
