//! Every estimator on a root's results, with what helps to choose among them.

use super::references::{estimate_cells, estimate_columns};
use crate::comparison::consistency::Consistency;
use crate::comparison::estimators::{self, Estimate, Estimator, consensus_models};
use crate::comparison::models::Obstacle;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::study::edit::Action;
use crate::study::reading::listed;
use crate::tools::compare::fields::{LEAVE_ONE_OUT, SLOW_ROWS};
use crate::tools::compare::method::key_of_estimator;
use crate::tools::compare::results::GroupView;
use crate::tools::compare::suggestion::Suggestion;
use crate::tools::compare::survey::Finding;

/// What one estimator gives.
struct Outcome {
    estimate: Option<Estimate>,
    /// Why there is none.
    remark: Option<&'static str>,
    is_on_request: bool,
}

pub fn blocks(group: GroupView) -> Vec<Block> {
    let Some(test) = group.treatment.consistency.filter(|_| group.is_root()) else {
        return Vec::new();
    };

    let mut columns = vec!["Estimator"];
    columns.extend(estimate_columns("Value"));
    columns.extend(["τ", "Use"]);
    let mut table = Table::new(format!("All estimators: {}", group.short_name()), &columns);

    let mut has_slow_rows = false;
    for &estimator in estimators::ALL {
        if let Some(outcome) = outcome(group, estimator) {
            has_slow_rows |= outcome.is_on_request;
            table.push(cells(group, estimator, &outcome));
        }
    }

    let mut actions = Vec::from_iter(following_the_suggestion(group));
    if has_slow_rows {
        let settings = [(SLOW_ROWS.key, "yes")];
        actions.push(Action::setting("Calculate the slow rows", &settings));
    }

    let mut blocks = vec![table.into(), Block::Actions(actions)];
    blocks.push(Block::Text(meaning(group, test)));
    blocks.extend(test.fails().then(|| Block::Text(subset(group))));
    blocks
}

/// None for the decision tree, and for a published value that the table lacks.
fn outcome(group: GroupView, estimator: &Estimator) -> Option<Outcome> {
    let found = |estimate| Outcome {
        estimate: Some(estimate),
        remark: None,
        is_on_request: false,
    };
    let missing = |remark| Outcome {
        estimate: None,
        remark: Some(remark),
        is_on_request: false,
    };

    if estimator.is_published() {
        let published = group.given.published?;
        return Some(found(Estimate::without_tau(published.value, published.u)));
    }
    if estimator.model().is_none() {
        return estimator.estimate(&group.treatment.members).map(found);
    }

    Some(match group.results.survey.finding(group.index, estimator) {
        None => match group.propagated {
            Some(in_use) => found(in_use.estimate),
            None => missing("being calculated"),
        },
        Some(Finding::Fitted(fit)) => found(Estimate::of_fit(&fit)),
        Some(Finding::Awaited) => missing("being calculated"),
        Some(Finding::Hindered(Obstacle::NoTauPrior)) => missing("needs a median for τ's prior"),
        Some(Finding::Hindered(Obstacle::NoMeanPrior)) => missing("needs the flat prior"),
        Some(Finding::NotRequested) => Outcome {
            is_on_request: true,
            ..missing("on request")
        },
    })
}

fn cells(group: GroupView, estimator: &Estimator, outcome: &Outcome) -> Vec<Cell> {
    let mut remarks = Vec::new();
    if estimator == group.treatment.estimator {
        remarks.push("in use");
    }
    if suggestion(group).is_some_and(|suggestion| suggestion.estimator() == estimator) {
        remarks.push("suggested");
    }
    remarks.extend(outcome.remark);

    let tau = outcome.estimate.and_then(|estimate| estimate.tau);
    let mut row = row![estimator.label];
    row.extend(estimate_cells(outcome.estimate));
    row.extend(row![tau.map(Cell::uncertainty), remarks.join("; ")]);
    row
}

fn suggestion(group: GroupView) -> Option<Suggestion> {
    group.results.suggestions.get(&group.index).copied()
}

/// None where it is followed already.
fn following_the_suggestion(group: GroupView) -> Option<Action> {
    let suggestion = suggestion(group)?;
    if group.treatment.decision.is_some() || suggestion.estimator() == group.treatment.estimator {
        return None;
    }

    let key = key_of_estimator(&group.results.network, group.given.comparison);
    Some(match suggestion {
        Suggestion::ByTree(_) => {
            let tree = consensus_models::DECISION_TREE.key;
            let settings = [(key.as_str(), tree), (LEAVE_ONE_OUT.key, "")];
            Action::setting("Follow the decision tree", &settings)
        }
        Suggestion::ForTwoResults => {
            let Estimator {
                key: own, label, ..
            } = suggestion.estimator();
            Action::setting(format!("Use {label}"), &[(&key, own)])
        }
    })
}

fn meaning(group: GroupView, test: Consistency) -> String {
    let tau = group.propagated.and_then(|own| own.estimate.tau);
    format!(
        "χ² is {:.1} on {} degrees of freedom, and the Birge ratio {:.2}. {}",
        test.q,
        test.dof,
        test.birge_ratio,
        advice(test, tau)
    )
}

fn advice(test: Consistency, tau_in_use: Option<f64>) -> String {
    if !test.fails() {
        return "The results agree within their uncertainties, so the weighted mean is sound, and \
                the estimators with τ come close to it."
            .into();
    }

    let finding = "The results scatter more than their uncertainties allow, by a dark uncertainty";
    match tau_in_use {
        Some(tau) => format!(
            "{finding} τ = {}. The estimator in use allows for it; if only a few results stand \
             apart, consider the hierarchical Laplace model or a median.",
            format::uncertainty(tau)
        ),
        None => format!(
            "{finding} that DerSimonian–Laird puts at τ = {}. An estimator with τ allows for it, \
             and a median suits if a few results stand apart.",
            format::uncertainty(test.tau)
        ),
    }
}

/// Of results that are not all consistent.
fn subset(group: GroupView) -> String {
    let Some(subset) = group.consistent_subset().filter(|own| !own.is_empty()) else {
        return "No two results are consistent with each other.".into();
    };

    let mut outside = Vec::new();
    for entry in group.members() {
        if !subset.iter().any(|own| own.position == entry.position) {
            outside.push(entry.label());
        }
    }

    format!(
        "The largest consistent subset has {} of the {} results: all but {}. Other subsets of \
         that size may pass the χ² test too; this one has the least χ². It is a diagnostic, and no \
         reference value, since its uncertainty would ignore the selection.",
        subset.len(),
        group.treatment.members.len(),
        listed(outside)
    )
}
