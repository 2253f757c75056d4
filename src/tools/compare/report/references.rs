//! Reference values and their consistency.

use crate::comparison::consistency::Consistency;
use crate::comparison::estimators::{self, Estimator};
use crate::comparison::evaluation::Equivalence;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::tools::compare::results::{GroupView, Results};

pub fn table(results: &Results, found: Option<&Equivalence>) -> Table {
    let columns = [
        "Group",
        "n",
        "Reference",
        "u",
        "Birge ratio",
        "τ",
        "χ²",
        "p",
        "Estimator",
    ];
    let mut table = Table::new("Reference values", &columns);

    for group in results.groups() {
        let estimate = group.propagated.estimate;
        let test = group.propagated.consistency;
        let u = group.reference(found).map(|reference| reference.u);

        table.push(row![
            group.short_name(),
            group.propagated.members.len(),
            Cell::beside(estimate.reference.value, u.unwrap_or(estimate.reference.u)),
            u.map(Cell::uncertainty),
            test.map(|test| Cell::fixed(test.birge_ratio, 2)),
            estimate.tau.map(Cell::uncertainty),
            test.map(|test| Cell::fixed(test.q, 1)),
            test.map(|test| probability(test.probability)),
            group.propagated.estimator.label,
        ]);
    }
    table.pruned()
}

/// Every estimator on a root's results, with what the χ² test means for the choice.
pub fn by_every_estimator(group: GroupView) -> Vec<Block> {
    let Some(test) = group.propagated.consistency.filter(|_| group.is_root()) else {
        return Vec::new();
    };

    let title = format!("All estimators: {}", group.short_name());
    let mut table = Table::new(title, &["Estimator", "Value", "u", "τ", "Use"]);
    table.rows.extend(
        estimators::ALL
            .iter()
            .filter_map(|estimator| estimator_row(group, estimator)),
    );

    let meaning = format!(
        "χ² is {:.1} on {} degrees of freedom, and the Birge ratio {:.2}. {}",
        test.q,
        test.dof,
        test.birge_ratio,
        advice(test, group.propagated.estimate.tau)
    );
    vec![table.into(), Block::Text(meaning)]
}

/// None for an estimator that has nothing to go on.
fn estimator_row(group: GroupView, estimator: &Estimator) -> Option<Vec<Cell>> {
    let (reference, tau) = if estimator.is_published() {
        (group.given.published?, None)
    } else {
        let estimate = estimator.estimate(&group.propagated.members)?;
        (estimate.reference, estimate.tau)
    };
    let is_in_use = estimator == group.propagated.estimator;

    Some(row![
        estimator.label,
        Cell::beside(reference.value, reference.u),
        Cell::uncertainty(reference.u),
        tau.map(Cell::uncertainty),
        if is_in_use { "in use" } else { "" },
    ])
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
             apart, consider the median.",
            format::uncertainty(tau)
        ),
        None => format!(
            "{finding} that DerSimonian–Laird puts at τ = {}. Choose an estimator with τ, or the \
             median if a few results stand apart.",
            format::uncertainty(test.tau)
        ),
    }
}

fn probability(p: f64) -> Cell {
    if p < 0.001 {
        Cell::shown_as(p, "<0.001".into())
    } else {
        Cell::fixed(p, 3)
    }
}
