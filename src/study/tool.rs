//! What the page needs to know of a tool, as plain data.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::layout::kind::TableKind;

/// A file names a tool by its key, which the list in `tools` turns back into the tool.
pub struct Tool {
    /// Its route in the page, its subcommand, and its name in files.
    pub key: &'static str,
    pub name: &'static str,
    /// Its page of the manual, in `docs/`.
    pub guide: &'static str,
    pub menu_label: Option<&'static str>,
    pub task: Option<Task>,
    /// The main table first.
    pub tables: &'static [TableKind],
    pub example_titles: &'static [&'static str],
    /// The tools that can take its results.
    pub onward: &'static [Onward],
    /// A participant's form: one column, and no method to choose.
    pub is_form: bool,
    /// Keys and values that a study begun in the page gets. The defaults themselves never change.
    pub new_settings: &'static [(&'static str, &'static str)],
    /// A new study gets a seed for Monte Carlo.
    pub has_seed: bool,
    /// A new study gets a secret for shuffling its laboratories' codes.
    pub has_codes: bool,
    /// A new study gets an identity, which its links and their replies carry.
    pub has_identity: bool,
    /// Its page speaks the participant's language.
    pub is_translated: bool,
    /// Its results include a page for each participant.
    pub has_sheets: bool,
}

/// A tool as the home page offers it.
pub struct Task {
    pub stage: Stage,
    pub title: &'static str,
    /// What the user has and wants, in the user's voice.
    pub wish: &'static str,
}

/// A tool's place on the home page: before the chain of traceability, or along it.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Participant,
    Primary,
    Certificate,
    Routine,
    Score,
}

pub struct Onward {
    pub tool: &'static Tool,
    /// What a result is in that tool.
    pub becomes: &'static str,
}

impl Tool {
    pub fn is_example(&self, title: &str) -> bool {
        self.example_titles.contains(&title)
    }
}

impl PartialEq for Tool {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.key)
    }
}

impl Serialize for Tool {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key)
    }
}
