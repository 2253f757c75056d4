//! What the page gets back when a worker adds to a round, or makes the next.

use serde::{Deserialize, Serialize};

use crate::study::Study;

#[derive(Serialize, Deserialize)]
pub struct Merged {
    /// With the entries that it took, and those that it holds back.
    pub round: Study,
    /// What was done, for the organiser.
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
