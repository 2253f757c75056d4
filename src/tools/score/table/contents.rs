//! What a round's tables hold.

use indexmap::IndexMap;

use crate::proficiency::scores::Stated;
use crate::stats::sample;
use crate::study::reading::{Observation, Read, Row};
use crate::tools::round::measurands::Rank;

/// By the measurand's name.
pub type Round = IndexMap<String, Returns>;

/// All that came back for one measurand.
#[derive(Default)]
pub struct Returns {
    pub labs: IndexMap<String, Submission>,
    pub reference: Option<Reference>,
    pub rank: Rank,
}

#[derive(Clone, Copy)]
pub struct Reference {
    pub value: f64,
    pub uncertainty: Option<Stated>,
}

#[derive(Clone, Default)]
pub struct Submission {
    pub found: Observation,
    /// Why it is kept out of the consensus, if it is.
    pub exclusion: Option<String>,
    /// The methods or electrodes that its rows name, each once.
    pub methods: Vec<String>,
}

impl Returns {
    /// A row without a value changes nothing.
    pub fn set_reference(&mut self, row: &Row, found: &Observation) -> Read<()> {
        if found.values.is_empty() {
            return Ok(());
        }
        if self.reference.is_some() {
            let reason = "this measurand already has an assigned value in another row.";
            return Err(row.ask(0, reason, row.leave_out()));
        }

        self.reference = Some(Reference {
            value: sample::mean(&found.values),
            uncertainty: found.uncertainty,
        });
        Ok(())
    }
}

impl Submission {
    /// None for a "<" result or none at all.
    pub fn mean(&self) -> Option<f64> {
        let has_number = self.found.bound.is_none() && !self.found.values.is_empty();
        has_number.then(|| sample::mean(&self.found.values))
    }

    pub fn method(&self) -> Option<String> {
        (!self.methods.is_empty()).then(|| self.methods.join(" + "))
    }

    /// For the consensus.
    pub fn counts(&self) -> bool {
        self.exclusion.is_none() && self.mean().is_some()
    }
}
