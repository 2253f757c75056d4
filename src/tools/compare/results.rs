//! An evaluated network of comparisons, and views that bring all that is known of one group or one
//! entry together.

use std::collections::HashSet;

use super::table::Extras;
use super::views::Views;
use crate::comparison::evaluation::{Equivalence, Evaluation};
use crate::comparison::propagation::{Formula, Propagated};
use crate::comparison::verdict::{Criterion, Verdict};
use crate::comparison::{Comparison, Degree, Entry, EntryId, Group, Network, Uncertainty};
use crate::stats::Measured;
use crate::stats::tally::Tally;
use crate::study::effort::Effort;

pub struct Results {
    pub network: Network,
    /// For each group and entry.
    pub extras: Vec<Vec<Extras>>,
    /// The laboratories that have a result with a mark.
    pub marked: HashSet<String>,
    pub evaluation: Evaluation,
    /// By the second method, if there is one.
    pub versus: Option<Evaluation>,
    pub effort: Option<Effort>,
    pub views: Views,
}

/// Each is None while the Monte Carlo that it needs has yet to run.
pub struct Equivalences {
    pub first: Option<Equivalence>,
    pub second: Option<Equivalence>,
}

/// One comparison at one temperature.
#[derive(Clone, Copy)]
pub struct GroupView<'a> {
    pub results: &'a Results,
    pub index: usize,
    pub given: &'a Group,
    pub propagated: &'a Propagated,
}

/// One laboratory's result in a group.
#[derive(Clone, Copy)]
pub struct EntryView<'a> {
    pub group: GroupView<'a>,
    pub position: usize,
    pub given: &'a Entry,
    pub extras: &'a Extras,
}

impl Results {
    pub fn group(&self, index: usize) -> GroupView<'_> {
        GroupView {
            results: self,
            index,
            given: &self.network.groups[index],
            propagated: &self.evaluation.groups[index],
        }
    }

    pub fn groups(&self) -> impl ExactSizeIterator<Item = GroupView<'_>> {
        (0..self.network.groups.len()).map(|index| self.group(index))
    }

    pub fn uncertainty(&self) -> Uncertainty {
        self.evaluation.method.uncertainty
    }

    pub fn equivalences(&self, tally: Option<&Tally>) -> Equivalences {
        let mut outputs = tally.iter().flat_map(|tally| &tally.outputs);
        let draws = tally.map_or(0.0, |tally| f64::from(tally.draws));

        // The second method's outputs follow the first's.
        let first = self
            .evaluation
            .equivalence(&self.network, &mut outputs, draws);
        let second = match &self.versus {
            Some(versus) => versus.equivalence(&self.network, &mut outputs, draws),
            None => None,
        };
        Equivalences { first, second }
    }

    /// With a dagger if any of the laboratory's results was put right.
    pub fn lab_label(&self, lab: &str) -> String {
        if self.marked.contains(lab) {
            format!("{lab} †")
        } else {
            lab.into()
        }
    }
}

impl<'a> GroupView<'a> {
    pub fn entries(self) -> impl Iterator<Item = EntryView<'a>> {
        let extras = &self.results.extras[self.index];
        self.given
            .entries
            .iter()
            .enumerate()
            .map(move |(position, given)| EntryView {
                group: self,
                position,
                given,
                extras: &extras[position],
            })
    }

    pub fn comparison(self) -> &'a Comparison {
        &self.results.network.comparisons[self.given.comparison]
    }

    pub fn title(self) -> String {
        self.results.network.group_name_or(self.index, "Results")
    }

    pub fn short_name(self) -> String {
        self.results.network.short_group_name(self.index)
    }

    pub fn is_root(self) -> bool {
        self.propagated.link.is_none()
    }

    pub fn is_inconsistent(self) -> bool {
        self.results.evaluation.is_inconsistent(self.index)
    }

    /// Whether U(d) by the chosen method holds all of τ.
    pub fn counts_tau(self) -> bool {
        match self.results.uncertainty() {
            Uncertainty::Independent | Uncertainty::Pbmc => false,
            Uncertainty::Correlated | Uncertainty::RandomEffects => {
                self.is_root() && self.propagated.estimate.tau.is_some()
            }
        }
    }

    /// Then the interval with τ is shown beside the chosen one.
    pub fn omits_dark_uncertainty(self) -> bool {
        self.is_inconsistent() && !self.counts_tau()
    }

    /// None while the bootstrap that gives its uncertainty has yet to run.
    pub fn reference(self, found: Option<&Equivalence>) -> Option<Measured> {
        match self.results.uncertainty() {
            Uncertainty::RandomEffects => Some(found?.references[self.index]),
            Uncertainty::Independent | Uncertainty::Correlated | Uncertainty::Pbmc => {
                Some(self.propagated.estimate.reference)
            }
        }
    }
}

impl EntryView<'_> {
    pub fn label(self) -> String {
        self.group.results.lab_label(&self.given.lab)
    }

    /// None for an anchor, and while Monte Carlo has yet to run.
    pub fn degree(self, found: Option<&Equivalence>) -> Option<Degree> {
        found?.degrees[self.group.index][self.position]
    }

    pub fn degree_with_tau(self, found: Option<&Equivalence>) -> Option<Degree> {
        if self.group.counts_tau() {
            return self.degree(found);
        }
        self.group.results.evaluation.degree_with_tau(self.id())
    }

    pub fn degree_without_tau(self, found: Option<&Equivalence>) -> Option<Degree> {
        match self.group.results.uncertainty() {
            Uncertainty::Independent | Uncertainty::Pbmc => self.degree(found),
            Uncertainty::Correlated | Uncertainty::RandomEffects => {
                let propagated = self.group.propagated;
                Some(propagated.degree(propagated.deviations[self.position]?, Formula::Independent))
            }
        }
    }

    /// None for an anchor.
    pub fn criterion(self) -> Option<Criterion> {
        let results = self.group.results;
        results.evaluation.criterion(&results.network, self.id())
    }

    pub fn verdict(self, found: Option<&Equivalence>) -> Option<Verdict> {
        let degree = self.degree(found)?;
        self.criterion()?.verdict(degree)
    }

    fn id(self) -> EntryId {
        EntryId {
            group: self.group.index,
            entry: self.position,
        }
    }
}
