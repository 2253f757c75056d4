//! What the page gets back when it adds entries to a round.

use serde::{Deserialize, Serialize};

use crate::study::Study;

#[derive(Serialize, Deserialize)]
pub struct Merged {
    pub round: Study,
    /// What became of the entries.
    pub messages: Vec<String>,
    /// Those of laboratories that the round already has.
    pub held_back: Vec<Study>,
}

/// What to do with the entry of a laboratory that the round already has.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum SecondEntry {
    HoldBack,
    ReplaceFirst,
}
