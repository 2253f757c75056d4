//! A scored round.

use indexmap::{IndexMap, IndexSet};

use super::items::{Differential, ItemChecks};
use super::table::Submission;
use super::target::{Method, Rivals};
use crate::proficiency::audit::{Audit, Declared, Source};
use crate::proficiency::scores::{Scores, Stated, Target};
use crate::tools::round::standing::Standing;

pub struct Results {
    pub method: Method,
    /// One at least.
    pub measurands: Vec<Measurand>,
    pub unscored: Vec<Unscored>,
    pub differentials: Vec<Differential>,
    pub audits: Vec<Audited>,
    /// None in a round of one measurand.
    pub youden: Option<Youden>,
}

pub struct Measurand {
    /// Empty if it is the only one and has no name.
    pub name: String,
    pub target: Target,
    /// How many results count for the consensus.
    pub counted: usize,
    pub rivals: Option<Rivals>,
    pub labs: IndexMap<String, Participant>,
    /// None without readings of the items, or without σₚₜ.
    pub items: Option<ItemChecks>,
}

/// A measurand that has too few results, or no assigned value.
pub struct Unscored {
    /// Its place among all measurands of the round.
    pub position: usize,
    pub name: String,
    pub labs: Vec<String>,
}

pub struct Participant {
    pub submission: Submission,
    /// None for a "<" result or none at all.
    pub scored: Option<Scored>,
}

#[derive(Clone, Copy)]
pub struct Scored {
    /// The mean of the replicates.
    pub value: f64,
    pub scores: Scores,
}

/// One laboratory's budget against its result for one measurand.
pub struct Audited {
    pub lab: String,
    pub measurand: String,
    pub components: Vec<Declared>,
    /// How each of them was classed.
    pub sources: Vec<Source>,
    pub declared: Option<Stated>,
    pub audit: Audit,
}

/// The positions of the two measurands to plot against each other.
#[derive(Clone, Copy)]
pub struct Youden {
    pub across: usize,
    pub up: usize,
}

impl Results {
    pub fn labs(&self) -> IndexSet<&String> {
        self.measurands
            .iter()
            .flat_map(|measurand| measurand.labs.keys())
            .collect()
    }
}

impl Measurand {
    /// None unless the laboratory was scored.
    pub fn standing(&self, lab: &str) -> Option<Standing> {
        let participant = self.labs.get(lab)?;
        let Scored { value, scores } = participant.scored?;

        Some(Standing {
            measurand: self.name.clone(),
            value,
            own: participant.uncertainty(),
            target: self.target,
            scores,
        })
    }
}

impl Participant {
    pub fn uncertainty(&self) -> Option<Stated> {
        self.submission.found.uncertainty
    }

    pub fn scores(&self) -> Option<&Scores> {
        self.scored.as_ref().map(|scored| &scored.scores)
    }
}
