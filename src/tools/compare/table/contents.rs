//! What a comparison's table holds.

use std::collections::HashSet;

use crate::comparison::{Entry, Network};

pub struct Contents {
    pub network: Network,
    /// For each group and entry.
    pub extras: Vec<Vec<Extras>>,
    /// The names of the diagnostic columns.
    pub diagnostics: Vec<String>,
}

/// What is known of an entry besides its result.
#[derive(Clone)]
pub struct Extras {
    /// What was done to it, for every output to say.
    pub marks: Vec<String>,
    pub bottle: Option<String>,
    /// One for each diagnostic column.
    pub diagnostics: Vec<Option<f64>>,
}

impl Contents {
    pub fn marked_labs(&self) -> HashSet<String> {
        let marked = self
            .entries()
            .filter(|(_, extras)| !extras.marks.is_empty());
        marked.map(|(entry, _)| entry.lab.clone()).collect()
    }

    fn entries(&self) -> impl Iterator<Item = (&Entry, &Extras)> {
        let entries = self.network.groups.iter().flat_map(|group| &group.entries);
        entries.zip(self.extras.iter().flatten())
    }
}
