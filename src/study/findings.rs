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
    pub roll: Vec<Attendance>,
    /// The free text that goes out under codes.
    pub review: Vec<Passage>,
    /// What the study should store as the codes that it has given, if that has grown.
    pub codes_given: Option<String>,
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
    /// And for one table.
    AwaitedTable {
        table: String,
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
    /// Several, with spaces between them.
    Numbers,
    Text,
    Date,
    Address,
    Prose,
    Lines,
    /// As a `data:` address.
    Picture,
    Flag,
    Options(Vec<MenuItem>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct MenuItem {
    pub value: String,
    pub label: String,
    pub group: Option<String>,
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
    #[serde(with = "super::as_json")]
    pub study: Study,
}

/// How far a round's report is from being issued.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Issuing {
    /// In a few words.
    pub state: String,
    pub explanation: String,
    pub missing: Vec<Problem>,
    pub is_final: bool,
}

/// A laboratory that is on a round's list, or has results in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attendance {
    pub name: String,
    /// None while codes are off.
    pub code: Option<String>,
    pub reply: Reply,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Awaited,
    Received,
    /// There is a list, and the laboratory is not on it.
    Uninvited,
}

/// A text of a study that is shown under codes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Passage {
    pub place: String,
    pub pieces: Vec<Piece>,
    /// What others get to read. None if it stays behind.
    pub sent: Option<String>,
    /// Something that looks like a name is still in that.
    pub may_reveal: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub text: String,
    pub is_likely_name: bool,
}

impl Place {
    /// The key of the table that it lies in.
    pub fn table(&self) -> Option<&str> {
        match self {
            Self::Role { table, .. } | Self::Column { table, .. } | Self::Cell { table, .. } => {
                Some(table)
            }
            Self::Study
            | Self::Awaited
            | Self::AwaitedSetting { .. }
            | Self::AwaitedTable { .. }
            | Self::Setting { .. } => None,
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

    /// Lower ones come first.
    pub fn rank(&self) -> usize {
        2 * self.level as usize + usize::from(!self.is_foremost)
    }

    pub fn foremost(self) -> Self {
        Self {
            is_foremost: true,
            ..self
        }
    }
}
