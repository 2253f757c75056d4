//! The report of a Harned cell run.

mod derived;
mod details;
mod extrapolation;
mod full;
mod logs;
mod steps;
mod summary;

use super::results::{Determination, Results};
use crate::layout::measurand::{nearest_tenth, temperature_label};
use crate::report::{Report, format};
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Report {
    let all = &results.determinations;
    let mut report = Report::default();

    let has_several_solutions = results.by_buffer().len() > 1;
    report.give_first_answers(all.iter().map(|found| answer(found, has_several_solutions)));

    report.open("Summary", summary::of(results));
    logs::add(&mut report, &results.logs);
    for (position, found) in all.iter().enumerate() {
        let title = format!("Details: {}", found.name());
        report.in_series(position, title, details::of(results, found));
    }

    if let Some(full) = &results.full {
        full::add(&mut report, results, full, tally);
    }
    report.explain(steps::of(results, &all[0]));
    report
}

fn answer(found: &Determination, names_buffer: bool) -> String {
    let stage = found.stage();
    let result = format::expanded(found.result(), 2.0, stage.unit());

    // A tenth of a kelvin can matter as much as the uncertainty.
    let celsius = found.group.celsius;
    let temperature = if (celsius - nearest_tenth(celsius)).abs() < 0.005 {
        temperature_label(celsius)
    } else {
        format!("{celsius:.2} °C")
    };

    let answer = format!("{} {result} at {temperature}", stage.symbol());
    match &found.buffer {
        Some(buffer) if names_buffer => format!("{answer} for {buffer}"),
        Some(_) | None => answer,
    }
}
