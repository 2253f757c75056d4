//! Keeps studies in storage as they change, and says so when it cannot.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{notices, route};
use crate::browser::persistence;
use crate::browser::storage::{self, Record, Written};
use crate::language::tr;
use crate::study::Study;

thread_local! {
    static CHANGES: ArcTrigger = ArcTrigger::new();
}

/// Gives the id under which the record now lies: a new one if another tab had changed the study.
pub async fn store(mut record: Record) -> String {
    storage::keep(record.clone());
    let mut written = storage::write(&record).await;

    if let Some(Written::Conflict) = written {
        record = storage::set_apart(&record);
        written = storage::write(&record).await;
        notices::tell(tr!(
            "This study was also changed in another tab. Both versions are kept: \
             this one goes on as a study of its own."
        ));
    }

    notices::storage_works(written.is_some());
    if written.is_some() {
        spawn_local(ask_to_persist());
    }
    record.id
}

/// Makes the list of studies look at storage again.
pub fn announce_change() {
    CHANGES.with(ArcTrigger::notify);
}

pub fn track_changes() {
    CHANGES.with(ArcTrigger::track);
}

async fn ask_to_persist() {
    if persistence::ask().await {
        announce_change();
    }
}

/// Stores a study as a new one, and gives its route.
pub async fn add(study: &Study) -> String {
    let id = store(Record::new(study)).await;
    route::of_study(study.tool.key, &id)
}

/// The open study's record. It outlives the page's components, so that a save in progress finishes.
#[derive(Clone)]
pub struct Saver {
    record: ArcRwSignal<Record>,
    is_writing: ArcRwSignal<bool>,
}

impl Saver {
    pub fn new(record: Record) -> Self {
        Self {
            record: ArcRwSignal::new(record),
            is_writing: ArcRwSignal::new(false),
        }
    }

    pub fn id(&self) -> String {
        self.record.with(|record| record.id.clone())
    }

    /// One write at a time; what changes meanwhile goes in the next.
    pub fn save(&self, study: &Study) {
        self.record.update(|record| *record = record.holding(study));
        storage::keep(self.record.get_untracked());

        if !self.is_writing.get_untracked() {
            self.is_writing.set(true);
            spawn_local(self.clone().catch_up());
        }
    }

    /// Writes until storage has been given the newest state.
    async fn catch_up(self) {
        loop {
            let newest = self.record.get_untracked();
            let written = newest.modified;
            let id = store(newest).await;
            self.move_to(id);

            if self
                .record
                .with_untracked(|record| record.modified == written)
            {
                break;
            }
        }
        self.is_writing.set(false);
    }

    /// After a conflict with another tab, the study goes on under a new id.
    fn move_to(&self, id: String) {
        let old_id = self.record.with_untracked(|record| record.id.clone());
        if id == old_id {
            return;
        }

        storage::forget(&old_id);
        self.record.update(|record| {
            record.id = id;
            record.based_on = None;
        });
    }
}
