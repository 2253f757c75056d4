//! An evaluated network of comparisons, and views that bring all that is known of one group or one
//! entry together.

use std::borrow::Cow;
use std::collections::HashSet;

use super::suggestion::Suggestions;
use super::survey::Survey;
use super::table::Extras;
use super::views::Views;
use crate::comparison::estimators::Estimate;
use crate::comparison::evaluation::{Equivalence, Evaluation};
use crate::comparison::models::{Finished, Model};
use crate::comparison::propagation::{Formula, Propagated};
use crate::comparison::treatment::Treatment;
use crate::comparison::verdict::{Criterion, Verdict};
use crate::comparison::{
    Comparison, Degree, Entry, EntryId, Group, Network, Part, Uncertainty, subset,
};
use crate::stats::simulation::Sampler;
use crate::stats::tally::Tally;
use crate::stats::task::Task;
use crate::study::effort::Effort;
use crate::study::reading::listed;

#[derive(Clone)]
pub struct Results {
    pub network: Network,
    /// For each group and entry.
    pub extras: Vec<Vec<Extras>>,
    /// The laboratories that have a result with a mark.
    pub marked: HashSet<String>,
    pub evaluation: Evaluation,
    /// By the second method, if there is one.
    pub versus: Option<Evaluation>,
    pub survey: Survey,
    pub suggestions: Suggestions,
    pub effort: Option<Effort>,
    pub views: Views,
}

/// Results with what the workers have done for them.
pub struct Completed<'a> {
    pub results: Cow<'a, Results>,
    /// Each is None while anything that it needs is awaited.
    pub first: Option<Equivalence>,
    pub second: Option<Equivalence>,
}

/// One comparison at one temperature.
#[derive(Clone, Copy)]
pub struct GroupView<'a> {
    pub results: &'a Results,
    pub index: usize,
    pub given: &'a Group,
    pub treatment: &'a Treatment,
    /// None while a fit that it needs is awaited.
    pub propagated: Option<&'a Propagated>,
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
            treatment: &self.evaluation.treatments[index],
            propagated: self.evaluation.groups[index].as_ref(),
        }
    }

    pub fn groups(&self) -> impl ExactSizeIterator<Item = GroupView<'_>> {
        (0..self.network.groups.len()).map(|index| self.group(index))
    }

    /// Of the groups that fit, as a list. None if there are none.
    pub fn names_of<'a>(&'a self, fits: impl Fn(GroupView<'a>) -> bool) -> Option<String> {
        let fitting = self.groups().filter(|&group| fits(group));
        let names: Vec<String> = fitting.map(GroupView::short_name).collect();
        (!names.is_empty()).then(|| listed(names))
    }

    /// Whether there are any samplers.
    pub fn draws(&self) -> bool {
        self.evaluations().any(Evaluation::draws) || self.survey.samplers().next().is_some()
    }

    /// The first method's, the second's, and the survey's, so that none changes an earlier one's
    /// digits.
    pub fn samplers(&self) -> Vec<Box<dyn Sampler>> {
        let own = self
            .evaluations()
            .flat_map(|own| own.samplers(&self.network));
        own.chain(self.survey.samplers()).collect()
    }

    pub fn tasks(&self) -> Vec<Box<dyn Task>> {
        let own = self.evaluations().flat_map(Evaluation::tasks);
        own.chain(self.survey.tasks()).collect()
    }

    pub fn completed(&self, tally: Option<&Tally>) -> Completed<'_> {
        let finished = &mut Finished::of(tally);
        let mut results = Cow::Borrowed(self);

        if self.evaluation.awaits_fits() {
            let evaluation = &mut results.to_mut().evaluation;
            evaluation.take_fits(&self.network, finished);
        }
        let first = results.evaluation.equivalence(&self.network, finished);

        if self.versus.as_ref().is_some_and(Evaluation::awaits_fits)
            && let Some(versus) = &mut results.to_mut().versus
        {
            versus.take_fits(&self.network, finished);
        }
        let versus = results.versus.as_ref();
        let second = versus.and_then(|versus| versus.equivalence(&self.network, finished));

        if self.survey.is_requested {
            results.to_mut().survey.take_fits(finished);
        }
        Completed {
            results,
            first,
            second,
        }
    }

    /// With a dagger if any of the laboratory's results was put right.
    pub fn lab_label(&self, lab: &str) -> String {
        if self.marked.contains(lab) {
            format!("{lab} †")
        } else {
            lab.into()
        }
    }

    fn evaluations(&self) -> impl Iterator<Item = &Evaluation> {
        [&self.evaluation].into_iter().chain(&self.versus)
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

    /// The entries behind a root's reference value.
    pub fn members(self) -> impl Iterator<Item = EntryView<'a>> {
        self.entries()
            .filter(|entry| entry.given.part == Part::Included)
    }

    /// The largest one. None in a successor, and for a single result.
    pub fn consistent_subset(self) -> Option<Vec<EntryView<'a>>> {
        self.treatment.consistency.filter(|_| self.is_root())?;
        let members = Vec::from_iter(self.members());

        let positions = subset::largest(&self.treatment.members).positions;
        Some(positions.into_iter().map(|at| members[at]).collect())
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
        self.results.evaluation.links.ties[self.index].is_none()
    }

    /// Whether the estimator of its root brings its own interval and U(d).
    pub fn has_own_uncertainty(self) -> bool {
        let Evaluation { links, method, .. } = &self.results.evaluation;
        let tie = links.ties[self.index].as_ref();

        let root = tie.map_or(self.given.comparison, |tie| tie.root);
        method.estimators[root].has_own_uncertainty()
    }

    pub fn is_inconsistent(self) -> bool {
        self.results.evaluation.is_inconsistent(self.index)
    }

    /// Whether U(d) by the chosen method holds all of τ.
    pub fn counts_tau(self) -> bool {
        let estimator = self.treatment.estimator;
        match self.treatment.uncertainty {
            Uncertainty::Independent | Uncertainty::Pbmc => false,
            Uncertainty::Correlated | Uncertainty::RandomEffects => {
                self.is_root() && estimator.calculation().is_some_and(|own| own.has_tau)
            }
            // The pool has no τ, but its U(d) holds all the scatter of the results.
            Uncertainty::OfModel => estimator.model() != Some(Model::WeightedMedian),
        }
    }

    /// Then the interval with τ is shown beside the chosen one.
    pub fn omits_dark_uncertainty(self) -> bool {
        self.is_inconsistent() && !self.counts_tau()
    }

    /// None while the fit, or the bootstrap that gives its uncertainty, is awaited.
    pub fn estimate(self, found: Option<&Equivalence>) -> Option<Estimate> {
        if self.treatment.uncertainty == Uncertainty::RandomEffects {
            return Some(found?.estimates[self.index]);
        }
        Some(self.propagated?.estimate)
    }

    /// It may be known before its uncertainty is.
    pub fn value(self) -> Option<f64> {
        Some(self.propagated?.estimate.reference.value)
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
        let GroupView { treatment, .. } = self.group;
        if treatment.estimator.model().is_some() && self.group.counts_tau() {
            let width = treatment.fit()?.widths[self.position].without_tau?;
            return Some(Degree::symmetric(self.degree(found)?.d, width));
        }

        match treatment.uncertainty {
            Uncertainty::Independent | Uncertainty::Pbmc | Uncertainty::OfModel => {
                self.degree(found)
            }
            Uncertainty::Correlated | Uncertainty::RandomEffects => {
                let propagated = self.group.propagated?;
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
