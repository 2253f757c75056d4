//! The homogeneity and stability of the test items.

use crate::proficiency::items::Criterion;
use crate::report::table::{Cell, Table, Tone, row};
use crate::report::{Block, Step, format};
use crate::tools::score::items::{Differential, ItemChecks, Stability};
use crate::tools::score::results::Results;

pub fn tables(results: &Results) -> Vec<Block> {
    let mut homogeneity = criterion_table(
        "Homogeneity",
        "sₛ between",
        &["Items", "Mean", "s of means", "s within"],
    );
    let mut stability = criterion_table("Stability", "Difference", &["Before", "After"]);

    for measurand in &results.measurands {
        if let Some(items) = &measurand.items {
            homogeneity.push(homogeneity_row(&measurand.name, items));
            stability.rows.extend(stability_row(&measurand.name, items));
        }
    }

    let mut tables = vec![homogeneity, stability];
    tables.retain(|table| !table.is_empty());
    tables.extend(results.differentials.iter().map(differential_table));

    tables
        .into_iter()
        .map(|table| table.pruned().into())
        .collect()
}

fn criterion_table(title: &str, statistic: &str, details: &[&str]) -> Table {
    let mut columns = vec![
        "Measurand",
        "Verdict",
        statistic,
        "0.3 σₚₜ",
        "Extended limit",
    ];
    columns.extend(details);
    Table::new(title, &columns)
}

/// Up to the columns of details.
fn criterion_row(measurand: &str, criterion: Criterion) -> Vec<Cell> {
    let verdict = if criterion.passes() {
        Cell::toned(Tone::Acceptable, "passes")
    } else if criterion.passes_extended() {
        Cell::toned(Tone::Warning, "passes the extended limit only")
    } else {
        Cell::toned(Tone::Action, "fails")
    };

    row![
        measurand,
        verdict,
        Cell::significant(criterion.statistic, 3),
        Cell::significant(criterion.limit, 3),
        Cell::significant(criterion.extended_limit, 3),
    ]
}

fn homogeneity_row(measurand: &str, items: &ItemChecks) -> Vec<Cell> {
    let readings = items.readings;

    let mut row = criterion_row(measurand, items.homogeneity);
    row.extend(row![
        format!("{} × {}", readings.items, readings.replicates),
        Cell::beside(readings.mean, readings.s_x / 10.0),
        Cell::significant(readings.s_x, 3),
        Cell::significant(readings.s_w, 3),
    ]);
    row
}

fn stability_row(measurand: &str, items: &ItemChecks) -> Option<Vec<Cell>> {
    let Stability { after, criterion } = items.stability?;
    let scale = items.readings.s_x / 10.0;

    let mut row = criterion_row(measurand, criterion);
    row.extend([
        Cell::beside(items.readings.mean, scale),
        Cell::beside(after.value, scale),
    ]);
    Some(row)
}

fn differential_table(differential: &Differential) -> Table {
    let Differential {
        title,
        limit,
        items,
    } = differential;
    let title = format!("{title}: |ΔpH| = |ΔE|/k against {}", format::plain(*limit));
    let mut table = Table::new(title, &["Item", "ΔE (µV)", "|ΔpH|", "Verdict"]);

    for difference in items {
        table.push(row![
            &difference.item,
            Cell::fixed(difference.volts * 1e6, 0),
            Cell::fixed(difference.ph, format::decimals(*limit, 3)),
            Cell::verdict(difference.ph <= *limit, "passes", "fails"),
        ]);
    }
    table
}

/// Without its source.
pub fn criteria() -> Step {
    Step::new("Criteria for the items")
        .line("sₛ = √max(0, s²(means) − s²(within)/m) ≤ 0.3 σₚₜ")
        .line("Extended: sₛ² ≤ F₁(0.3 σₚₜ)² + F₂ s²(within)")
        .line("Stability: |ȳ₁ − ȳ₂| ≤ 0.3 σₚₜ; extended by 2√(u₁² + u₂²)")
}
