//! The report of a key comparison.
//!
//! Throughout, `found` is the first method's degrees of equivalence, which are None until the
//! workers have done their part.

mod bilateral;
mod capability;
mod decision;
mod degrees;
mod diagnostics;
mod dots_and_bars;
mod estimators;
mod group;
mod links;
mod model_steps;
mod participation;
mod posteriors;
mod references;
mod second_method;
mod spreads;
mod steps;

use super::results::{Completed, GroupView, Results};
use crate::comparison::evaluation::Equivalence;
use crate::report::budget::monte_carlo;
use crate::report::{Block, Report, format};
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Report {
    let Completed {
        results,
        first,
        second,
    } = results.completed(tally);
    let results = &*results;
    let found = first.as_ref();

    let mut report = Report::default();
    report.give_first_answers(results.groups().map(|group| answer(group, found)));
    report.open("Summary", summary(results, found));
    decision::add(&mut report, results);
    report.open("Links", links::blocks(results));

    for group in results.groups() {
        let mut blocks = vec![
            group::figure(group, found).into(),
            group::table(group, found).into(),
        ];
        blocks.extend(posteriors::blocks(group));
        blocks.extend(estimators::blocks(group));
        report.in_series(group.index, group.title(), blocks);
    }

    if let Some(found) = found {
        add_overviews(&mut report, results, found, second.as_ref());
    }
    report.folded(
        "Bilateral degrees of equivalence",
        bilateral::blocks(results),
    );
    report.folded("Diagnostics", diagnostics::blocks(results, found));
    warn_of_no_spread(&mut report, results);
    report.explain(steps::of(results, found));
    report
}

fn answer(group: GroupView, found: Option<&Equivalence>) -> String {
    let what = if group.is_root() {
        "Reference value"
    } else {
        "Linked reference"
    };
    let estimate = group.estimate(found);
    let mut answer = match (estimate, group.value()) {
        (Some(estimate), _) => format!("{what} {}", references::in_words(group, estimate)),
        (None, Some(value)) => format!("{what} {}", format::significant(value, 5)),
        (None, None) => format!("{what} awaited"),
    };
    if let Some(celsius) = group.given.temperature {
        answer += &format!(" at {celsius} °C");
    }

    let network = &group.results.network;
    if network.comparisons.len() > 1 {
        answer += &format!(" in {}", network.comparison_name(group.given.comparison));
    }
    answer
}

/// Only the draws show this, so it cannot be among the advice.
fn warn_of_no_spread(report: &mut Report, results: &Results) {
    let has_none = |group: GroupView| group.treatment.fit().is_some_and(|fit| fit.u == 0.0);
    if let Some(names) = results.names_of(has_none) {
        report.warn(format!(
            "Most resamples have the same weighted median, which leaves it an uncertainty of zero. \
             Use its interval, or another estimator, for: {names}."
        ));
    }
}

fn summary(results: &Results, found: Option<&Equivalence>) -> Vec<Block> {
    let mut blocks = Vec::new();
    if let Some(found) = found {
        blocks.extend(degrees::by_buffer(results, found));
    }
    blocks.push(references::table(results, found).into());

    if let Some(effort) = results.effort
        && let Some(error) = found.and_then(largest_sampling_error)
    {
        blocks.push(Block::Text(monte_carlo::effort(effort, error)));
    }
    blocks
}

/// The sections that draw several groups, or two methods, together.
fn add_overviews(
    report: &mut Report,
    results: &Results,
    found: &Equivalence,
    second: Option<&Equivalence>,
) {
    let has_several_groups = results.network.groups.len() > 1;
    if has_several_groups {
        report.open("Capability", capability::blocks(results, &found.capability));
    }

    if let Some(second) = second {
        let blocks = second_method::blocks(results, found, second);
        report.open("From the first method to the second", blocks);
    }

    if has_several_groups {
        let mut blocks = spreads::blocks(results, found);
        blocks.push(participation::table(results).into());
        report.folded("Spread and participation", blocks);
    }
}

fn largest_sampling_error(found: &Equivalence) -> Option<f64> {
    let degrees = found.degrees.iter().flatten().flatten();
    degrees
        .filter_map(|degree| degree.sampling_error)
        .reduce(f64::max)
}
