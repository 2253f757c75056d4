//! A scored round.

use indexmap::{IndexMap, IndexSet};

use super::analysis::Analysis;
use super::history::History;
use super::items::{Differential, ItemChecks};
use super::table::Submission;
use super::target::{Method, Rivals};
use crate::proficiency::audit::{Audit, Declared, Source};
use crate::proficiency::scores::{Scores, Signal, Stated, Target};
use crate::tools::round::scores::Kind;
use crate::tools::round::standing::Standing;

pub struct Results {
    pub method: Method,
    /// One at least.
    pub measurands: Vec<Measurand>,
    pub unscored: Vec<Unscored>,
    pub swaps: Vec<Swap>,
    pub differentials: Vec<Differential>,
    pub audits: Vec<Audited>,
    /// None in a round of one measurand.
    pub youden: Option<Youden>,
    /// None without earlier scores.
    pub history: Option<History>,
}

pub struct Measurand {
    /// Empty if it is the only one and has no name.
    pub name: String,
    pub target: Target,
    /// How many results count for the consensus.
    pub counted: usize,
    pub rivals: Option<Rivals>,
    /// The results' spread collapsed, so their median stands in for the chosen consensus.
    pub is_median_instead: bool,
    /// σₚₜ includes the differences between the items.
    pub is_widened: bool,
    pub labs: IndexMap<String, Participant>,
    /// None without readings of the items, or without σₚₜ.
    pub items: Option<ItemChecks>,
    pub analysis: Analysis,
}

/// Samples that a laboratory has probably taken for each other.
pub struct Swap {
    pub lab: String,
    pub measurands: Vec<String>,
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

impl Swap {
    pub fn covers(&self, lab: &str, measurand: &str) -> bool {
        self.lab == lab && self.measurands.iter().any(|own| own == measurand)
    }
}

impl Measurand {
    /// What its results are rounded by.
    pub fn scale(&self) -> f64 {
        self.target.sigma.unwrap_or(self.target.uncertainty.u)
    }

    /// None unless the laboratory was scored.
    pub fn result_of(&self, lab: &str) -> Option<f64> {
        Some(self.labs.get(lab)?.scored?.value)
    }

    /// Of every result that has a score of this kind.
    pub fn signals(&self, kind: Kind) -> impl Iterator<Item = Signal> {
        let all = self.labs.values().filter_map(Participant::scores);
        all.filter_map(move |scores| Some(kind.of(scores)?.signal))
    }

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
    /// Among all its scores.
    pub fn worst_signal(&self) -> Option<Signal> {
        let scores = self.scores()?;
        let all = Kind::ALL.into_iter().filter_map(|kind| kind.of(scores));
        all.map(|score| score.signal).max()
    }

    pub fn uncertainty(&self) -> Option<Stated> {
        self.submission.found.uncertainty
    }

    pub fn scores(&self) -> Option<&Scores> {
        self.scored.as_ref().map(|scored| &scored.scores)
    }
}
