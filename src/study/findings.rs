//! All that the reading of a study finds besides its results.

use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use super::document::Study;
use super::edit::Action;
use crate::layout::role::Role;

#[derive(Default)]
pub struct Findings {
    pub problems: Vec<Problem>,
    pub notes: IndexSet<Note>,
    /// The settings that were read or declared, which are the ones that the page shows.
    pub controls: IndexMap<String, Control>,
    pub suggestions: Vec<Action>,
    pub invitations: Vec<Invitation>,
    pub readings: Vec<TableReading>,
}

/// Something that stops the calculation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Place,
    /// Names the place and the cause.
    pub message: String,
    /// The cause alone, to stand beside a setting's own label.
    pub cause: Option<String>,
    pub answers: Vec<Action>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    Study,
    /// Not a fault: the user has yet to give this.
    Awaited,
    /// The same for one setting.
    AwaitedSetting {
        key: String,
    },
    /// A role that no column has.
    Role {
        table: String,
        role: Role,
    },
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
    /// It goes before the others of its level.
    pub is_foremost: bool,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Level {
    Warning,
    Remark,
}

/// A setting as the page shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Control {
    pub key: String,
    /// The name of what it is for. None for the whole study.
    pub scope: Option<String>,
    pub label: String,
    pub help: String,
    /// What counts while it is empty.
    pub fallback: String,
    pub fold: Option<String>,
    pub is_data: bool,
    pub widget: Widget,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Widget {
    Number,
    Text,
    Lines,
    Flag,
    Options(Vec<MenuItem>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct MenuItem {
    pub value: String,
    pub label: String,
}

/// How a table was read, in one sentence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableReading {
    pub table: String,
    pub sentence: String,
}

/// A study made from this one, for participants to open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Invitation {
    pub title: String,
    pub advice: String,
    pub study: Study,
}

impl Place {
    /// The key of the table that it lies in.
    pub fn table(&self) -> Option<&str> {
        match self {
            Self::Role { table, .. } | Self::Column { table, .. } | Self::Cell { table, .. } => {
                Some(table)
            }
            Self::Study | Self::Awaited | Self::AwaitedSetting { .. } | Self::Setting { .. } => {
                None
            }
        }
    }
}

impl Note {
    pub fn warning(text: impl Into<String>) -> Self {
        Self {
            level: Level::Warning,
            is_foremost: false,
            text: text.into(),
        }
    }

    pub fn remark(text: impl Into<String>) -> Self {
        Self {
            level: Level::Remark,
            is_foremost: false,
            text: text.into(),
        }
    }

    pub fn foremost(self) -> Self {
        Self {
            is_foremost: true,
            ..self
        }
    }
}
