//! Reads what the decision tree and the hierarchical models are told of each group.

use super::fields::{PRIOR, TAU_PRIOR, overruling};
use crate::comparison::decision::Question;
use crate::comparison::estimators::Kind;
use crate::comparison::models::Priors;
use crate::comparison::{Guidance, Method, Network, Overruled, Part};
use crate::stats::sample;
use crate::study::reading::{Range, Reader, Scope, or_go_on};

/// With more groups, menus for each would bury the other settings.
const MOST_WITH_OWN_ANSWERS: usize = 50;

/// For each group. The second method is told the same as the first.
pub fn read(reader: &Reader, network: &Network, methods: &[&Method]) -> Vec<Guidance> {
    let follows_tree = |group: usize| {
        let comparison = network.groups[group].comparison;
        let mut estimators = methods.iter().map(|method| method.estimators[comparison]);
        estimators.any(|estimator| matches!(estimator.kind, Kind::DecisionTree))
    };

    let mut overruled = Overruled::default();
    if (0..network.groups.len()).any(follows_tree) {
        overruled = answers(reader, Scope::Study);
    }
    let priors = Priors {
        mean: reader.choice(&PRIOR, Scope::Study),
        tau_median: tau_median(reader, Scope::Study),
    };

    let mut all = Vec::new();
    for group in 0..network.groups.len() {
        let mut own = Guidance {
            overruled,
            priors,
            pairs: Vec::new(),
        };

        if follows_tree(group)
            && let Some(name) = name_for_answers(network, group)
        {
            own.overruled = answers(reader, Scope::Of(&name));
        }
        if lacks_mad(network, group)
            && let Some(name) = own_name(network, group)
        {
            own.priors.tau_median = tau_median(reader, Scope::Of(&name));
        }
        all.push(own);
    }
    all
}

/// The key of the setting that overrules a question for this group.
pub fn key_of_answer(network: &Network, group: usize, question: Question) -> String {
    let name = name_for_answers(network, group).unwrap_or_default();
    overruling(question).field.key_for(Scope::named(&name))
}

/// Of a group whose MAD is zero.
pub fn key_of_tau_median(network: &Network, group: usize) -> String {
    let name = own_name(network, group).unwrap_or_default();
    TAU_PRIOR.key_for(Scope::named(&name))
}

/// None for a study's only group, whose settings are the study's.
fn own_name(network: &Network, group: usize) -> Option<String> {
    (network.groups.len() > 1).then(|| network.short_group_name(group))
}

fn name_for_answers(network: &Network, group: usize) -> Option<String> {
    own_name(network, group).filter(|_| network.groups.len() <= MOST_WITH_OWN_ANSWERS)
}

fn answers(reader: &Reader, scope: Scope) -> Overruled {
    let answer = |question| reader.choice(overruling(question), scope);
    Overruled {
        consistent: answer(Question::Consistent),
        symmetric: answer(Question::Symmetric),
        normal: answer(Question::Normal),
    }
}

fn tau_median(reader: &Reader, scope: Scope) -> Option<f64> {
    or_go_on(reader.number(&TAU_PRIOR, scope, Range::Positive))
}

fn lacks_mad(network: &Network, group: usize) -> bool {
    let members = network.groups[group].counted(Part::Included);
    let values = Vec::from_iter(members.iter().map(|member| member.value));

    values.len() > 1 && sample::median_absolute_deviation(&values) == 0.0
}
