//! First order, Kragten and Monte Carlo side by side, and Monte Carlo's verdict on first order.

use crate::report::budget::monte_carlo;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, format};
use crate::stats::Interval;
use crate::tools::budget::results::Results;
use crate::uncertainty::monte_carlo::MonteCarlo;

/// One method's result.
struct Line {
    method: &'static str,
    value: f64,
    u: Option<f64>,
    interval: Option<Interval>,
}

pub fn judge(report: &mut Report, drawn: &MonteCarlo, unit: &str, draws: u32) {
    let half_width = drawn.symmetric.width() / 2.0;
    let low = format::beside(drawn.symmetric.low, half_width);
    let high = format::beside(drawn.symmetric.high, half_width);
    let interval = format!("{low} to {high} {unit}");

    let verdict = monte_carlo::verdict(drawn);
    report.answers.push(format!(
        "Monte Carlo {verdict}: {} at 95\u{a0}%",
        interval.trim_end()
    ));

    match drawn.validates {
        Some(true) => {}
        Some(false) => report.warn(
            "The first-order interval differs from Monte Carlo's by more than half a unit of u's \
             second digit. Report the Monte Carlo interval.",
        ),
        None => report.warn(
            "The sampling error is too large to tell whether first order holds, so the verdict is \
             undecided. Take more draws.",
        ),
    }

    if drawn.outside_domain > 0 {
        report.warn(format!(
            "{} of {} draws fell outside the model's domain and were left out. An input's \
             distribution reaches where the model has no value.",
            format::count(drawn.outside_domain),
            format::count(draws)
        ));
    }
    if drawn.u.is_none() {
        report.warn(
            "Student's t with two degrees of freedom or fewer has no variance, so Monte Carlo \
             gives the median and the intervals, and no u.",
        );
    }
}

pub fn blocks(results: &Results, drawn: Option<&MonteCarlo>) -> Vec<Block> {
    let mut blocks = vec![table(results, drawn).into()];
    let Some(drawn) = drawn else {
        return blocks;
    };

    if let Some(histogram) = monte_carlo::histogram(&results.name, &results.unit, drawn) {
        blocks.push(histogram.into());
    }
    blocks.push(monte_carlo::effort(results.effort, drawn.sampling_error));
    blocks
}

fn table(results: &Results, drawn: Option<&MonteCarlo>) -> Table {
    // Where first order gives no uncertainty to round to, Monte Carlo may.
    let scale = match drawn {
        _ if results.budget.result.u > 0.0 => results.budget.result.u,
        Some(drawn) => drawn.symmetric.width() / 4.0,
        None => 0.0,
    };

    let title = format::titled("Side by side", &results.unit);
    let mut table = Table::new(title, &["Method", "Value", "u", "95 % from", "95 % to"]);
    for line in lines(results, drawn) {
        table.push(row![
            line.method,
            Cell::beside(line.value, scale),
            line.u.map(Cell::uncertainty),
            line.interval.map(|ends| Cell::beside(ends.low, scale)),
            line.interval.map(|ends| Cell::beside(ends.high, scale)),
        ]);
    }
    table
}

fn lines(results: &Results, drawn: Option<&MonteCarlo>) -> Vec<Line> {
    let result = results.budget.result;
    let mut lines = vec![Line {
        method: "First order (GUM)",
        value: result.value,
        u: Some(result.u),
        interval: Some(results.budget.interval()),
    }];

    if let Some(kragten) = &results.kragten {
        lines.push(Line {
            method: "Kragten",
            value: result.value,
            u: Some(kragten.u),
            interval: None,
        });
    }

    if let Some(drawn) = drawn {
        for (method, interval) in [
            ("Monte Carlo, symmetric", drawn.symmetric),
            ("Monte Carlo, shortest", drawn.shortest),
        ] {
            lines.push(Line {
                method,
                value: drawn.value,
                u: drawn.u,
                interval: Some(interval),
            });
        }
    }
    lines
}
