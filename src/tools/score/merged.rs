//! What the page gets back when it adds entries to a round.

use serde::{Deserialize, Serialize};

use crate::study::Study;

#[derive(Serialize, Deserialize)]
pub struct Merged {
    /// With the entries that it took, and those that it holds back.
    pub round: Study,
    /// What became of the entries.
    pub messages: Vec<String>,
}

/// What to do with an entry that is a laboratory's second, or is for another round.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Doubtful {
    HoldBack,
    /// It belongs here. If it is a second one too, it is still held back.
    AcceptRound,
    ReplaceFirst,
}
