//! Reference values and their consistency.

use crate::comparison::estimators::Estimate;
use crate::comparison::evaluation::Equivalence;
use crate::report::format;
use crate::report::table::{Cell, Table, row};
use crate::stats::Measured;
use crate::tools::compare::results::{GroupView, Results};

pub fn table(results: &Results, found: Option<&Equivalence>) -> Table {
    let mut columns = vec!["Group", "n"];
    columns.extend(estimate_columns("Reference"));
    columns.extend(["Birge ratio", "τ", "χ²", "p", "Estimator"]);
    let mut table = Table::new("Reference values", &columns);

    for group in results.groups() {
        let test = group.treatment.consistency;
        let by_formula = group.propagated.map(|propagated| propagated.estimate);

        let estimate = group.estimate(found);
        let mut cells = estimate_cells(estimate.or(by_formula));
        if estimate.is_none() {
            // The bootstrap has yet to give the uncertainty.
            cells[1..].fill(format::NONE.into());
        }

        let mut row = row![group.short_name(), group.treatment.members.len()];
        row.extend(cells);
        row.extend(row![
            test.map(|test| Cell::fixed(test.birge_ratio, 2)),
            by_formula.and_then(|own| own.tau).map(Cell::uncertainty),
            test.map(|test| Cell::fixed(test.q, 1)),
            test.map(|test| probability(test.probability)),
            group.treatment.estimator.label,
        ]);
        table.push(row);
    }
    table.pruned()
}

/// With k = 2, unless the estimator has an interval of its own.
pub fn in_words(group: GroupView, estimate: Estimate) -> String {
    let Some(interval) = estimate.interval.filter(|_| group.has_own_uncertainty()) else {
        return format::expanded(estimate.reference, 2.0, "");
    };

    let Measured { value, u } = estimate.reference;
    let [value, low, high] =
        [value, interval.low, interval.high].map(|each| format::beside(each, rounding(estimate)));
    if u.is_finite() {
        let u = format::uncertainty(u);
        format!("{value} (u = {u}; 95 % from {low} to {high})")
    } else {
        format!("{value} (95 % from {low} to {high})")
    }
}

pub fn estimate_columns(value: &str) -> [&str; 4] {
    [value, "u", "95 % from", "95 % to"]
}

/// Under [`estimate_columns`].
pub fn estimate_cells(estimate: Option<Estimate>) -> Vec<Cell> {
    let Some(estimate) = estimate else {
        return vec![format::NONE.into(); 4];
    };

    let Measured { value, u } = estimate.reference;
    let beside = |number| Cell::beside(number, rounding(estimate));
    row![
        beside(value),
        u.is_finite().then(|| Cell::uncertainty(u)),
        estimate.interval.map(|interval| beside(interval.low)),
        estimate.interval.map(|interval| beside(interval.high)),
    ]
}

/// The uncertainty that an estimate is rounded by.
fn rounding(estimate: Estimate) -> f64 {
    let u = estimate.reference.u;
    match estimate.interval {
        Some(interval) if u == 0.0 || u.is_infinite() => interval.width() / 4.0,
        Some(_) | None => u,
    }
}

fn probability(p: f64) -> Cell {
    if p < 0.001 {
        Cell::shown_as(p, "<0.001".into())
    } else {
        Cell::fixed(p, 3)
    }
}
