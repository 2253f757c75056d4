//! The report of a typed model.

mod kragten;
mod methods;
mod steps;
mod what_if;

use super::results::Results;
use crate::report::budget::{cause_and_effect, first_order};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, Step, format, subscripts};
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Report {
    let results = &with_subscripts(results);
    let mut report = Report::default();
    report.answers.push(answer(results));

    let drawn = tally.and_then(|tally| results.monte_carlo(tally));
    match (&drawn, tally) {
        (Some(drawn), Some(tally)) => methods::judge(&mut report, results, drawn, tally.draws),
        (None, Some(_)) => {
            report.warn("Monte Carlo gives nothing: its draws lie outside the model's domain.")
        }
        (_, None) => {}
    }

    let causes = cause_and_effect::diagram(&results.name, &results.model.inputs);
    report.open("Budget", first_order(results));
    report.open(
        "First order, Kragten and Monte Carlo",
        methods::blocks(results, drawn.as_ref()),
    );
    if results.has_estimates {
        report.folded("Kragten's table", kragten::blocks(results));
    }
    report.folded("Causes and effect", vec![causes.into()]);
    report.folded(
        "What if a limit had another distribution",
        what_if::blocks(results),
    );
    report.explain(steps::of(results, drawn.as_ref()));
    report
}

fn with_subscripts(results: &Results) -> Results {
    let mut shown = results.clone();

    let names = shown.model.inputs.iter_mut().map(|input| &mut input.name);
    for text in names.chain([&mut shown.name]).chain(&mut shown.echo) {
        *text = subscripts::marked(text);
    }

    let intermediates = results.intermediates.iter();
    shown.intermediates = intermediates
        .map(|(name, &own)| (subscripts::marked(name), own))
        .collect();
    shown
}

fn answer(results: &Results) -> String {
    let Results { name, unit, k, .. } = results;
    let result = results.budget.result;
    if results.has_value {
        return format!("{name} = {}", format::expanded(result, *k, unit));
    }

    let [u, expanded] =
        [result.u, k * result.u].map(|size| format!("{} {unit}", format::uncertainty(size)));
    let k = format::plain((k * 100.0).round() / 100.0);
    format!(
        "u = {} and U = {} (k = {k})",
        u.trim_end(),
        expanded.trim_end()
    )
}

fn first_order(results: &Results) -> Vec<Block> {
    let Results { model, budget, .. } = results;
    let mut understood = Step::new("The model, as it was understood");
    understood.lines.clone_from(&results.echo);

    let mut table = first_order::table("First-order budget", model, budget);
    if !results.has_estimates {
        first_order::remove_values(&mut table);
    }

    let mut blocks = vec![
        understood.into(),
        first_order::chart(&results.name, &results.unit, model, budget).into(),
        table.into(),
    ];
    if !results.intermediates.is_empty() {
        blocks.push(intermediates(results).into());
    }
    blocks
}

fn intermediates(results: &Results) -> Table {
    let mut table = Table::new("Intermediate results", &["Name", "Value", "u"]);
    for (name, result) in &results.intermediates {
        let value = Cell::beside(result.value, result.u);
        table.push(row![name, value, Cell::uncertainty(result.u)]);
    }
    table
}
