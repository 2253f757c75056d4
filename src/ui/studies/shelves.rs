//! What storage held when the home page last looked.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::storage::{self, Record};
use crate::browser::{persistence, trash};

#[derive(Clone, Copy)]
pub struct Shelves {
    /// None until storage has answered.
    pub studies: RwSignal<Option<Vec<Record>>>,
    pub deleted: RwSignal<Vec<Record>>,
    pub is_persistent: RwSignal<bool>,
}

impl Shelves {
    pub fn new() -> Self {
        Self {
            studies: RwSignal::new(None),
            deleted: RwSignal::default(),
            is_persistent: RwSignal::new(false),
        }
    }

    pub fn reload(self) {
        spawn_local(async move {
            self.is_persistent.try_set(persistence::is_granted().await);
            set_if_changed(self.studies, Some(storage::list().await));
            set_if_changed(self.deleted, trash::deleted_studies().await);
        });
    }
}

/// A list that is drawn again loses the focus, and a title that is being typed.
fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}
