//! The report of a typed model.

mod kragten;
mod methods;
mod steps;
mod what_if;

use super::results::Results;
use crate::report::budget::{cause_and_effect, first_order};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, Step, format};
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Report {
    let mut report = Report::default();
    let result = format::expanded(results.budget.result, results.k, &results.unit);
    report.answers.push(format!("{} = {result}", results.name));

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
    report.folded("Kragten's table", kragten::blocks(results));
    report.folded("Causes and effect", vec![causes.into()]);
    report.folded(
        "What if a limit had another distribution",
        what_if::blocks(results),
    );
    report.explain(steps::of(results, drawn.as_ref()));
    report
}

fn first_order(results: &Results) -> Vec<Block> {
    let Results { model, budget, .. } = results;
    let mut understood = Step::new("The model, as it was understood");
    understood.lines.clone_from(&results.echo);

    let mut blocks = vec![
        understood.into(),
        first_order::chart(&results.name, &results.unit, model, budget).into(),
        first_order::table("First-order budget", model, budget).into(),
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
