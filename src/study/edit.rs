//! Changes that the page can offer with one click, and the command with a flag: answers to
//! questions, and presets.

use serde::{Deserialize, Serialize};

use super::document::Study;
use crate::layout::change::Change;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    Setting { key: String, value: String },
    Table { key: String, change: Change },
}

impl Action {
    pub fn setting(label: impl Into<String>, settings: &[(&str, &str)]) -> Self {
        let edits = settings.iter().map(|&(key, value)| Edit::Setting {
            key: key.into(),
            value: value.into(),
        });
        Self {
            label: label.into(),
            edits: edits.collect(),
        }
    }

    pub fn in_table(
        label: impl Into<String>,
        key: &str,
        changes: impl IntoIterator<Item = Change>,
    ) -> Self {
        let edits = changes.into_iter().map(|change| Edit::Table {
            key: key.into(),
            change,
        });
        Self {
            label: label.into(),
            edits: edits.collect(),
        }
    }

    /// Adds a setting to its edits.
    pub fn set(&mut self, key: &str, value: String) {
        let key = key.into();
        self.edits.push(Edit::Setting { key, value });
    }

    pub fn apply(&self, study: &mut Study) {
        for edit in &self.edits {
            match edit {
                Edit::Setting { key, value } => study.set(key, value),
                Edit::Table { key, change } => change.apply(study.sheet_mut(key)),
            }
        }
    }
}
