//! The estimator that suits a group's results.

use indexmap::IndexMap;

use super::fields::ESTIMATOR;
use crate::comparison::decision::Decision;
use crate::comparison::estimators::{Estimator, knapp_hartung};
use crate::comparison::{Network, Part};
use crate::study::reading::{Reader, Scope, listed};

/// The test of symmetry can take some milliseconds, and runs at every edit.
const MOST_GROUPS: usize = 6;

/// By the numbers of the first few root groups that have two results or more.
pub type Suggestions = IndexMap<usize, Suggestion>;

#[derive(Clone, Copy)]
pub enum Suggestion {
    ByTree(&'static Estimator),
    /// Too few for the tree's tests.
    ForTwoResults,
}

impl Suggestion {
    pub fn estimator(self) -> &'static Estimator {
        match self {
            Self::ByTree(estimator) => estimator,
            Self::ForTwoResults => &knapp_hartung::ESTIMATOR,
        }
    }
}

/// Also says so under the menu of estimators.
pub fn make(reader: &Reader, network: &Network) -> Suggestions {
    let mut suggestions = Suggestions::new();
    for (index, group) in network.groups.iter().enumerate() {
        if suggestions.len() == MOST_GROUPS {
            break;
        }

        let members = group.counted(Part::Included);
        if members.len() < 2 || network.is_successor(group.comparison) {
            continue;
        }

        let suggestion = match Decision::suggested(&members) {
            Some(estimator) => Suggestion::ByTree(estimator),
            None => Suggestion::ForTwoResults,
        };
        suggestions.insert(index, suggestion);
    }

    if !suggestions.is_empty() {
        reader.explain(&ESTIMATOR.field, Scope::Study, help(network, &suggestions));
    }
    suggestions
}

fn help(network: &Network, suggestions: &Suggestions) -> String {
    let mut groups_by_label: IndexMap<&str, Vec<String>> = IndexMap::new();
    for (&group, suggestion) in suggestions {
        let groups = groups_by_label.entry(suggestion.estimator().label);
        groups.or_default().push(network.short_group_name(group));
    }

    let is_for_all = groups_by_label.len() == 1 && suggestions.len() == network.groups.len();
    let mut parts = Vec::new();
    for (label, groups) in groups_by_label {
        parts.push(if is_for_all {
            label.into()
        } else {
            format!("{label} for {}", listed(groups))
        });
    }
    format!("Suggested for these results: {}.", parts.join("; "))
}
