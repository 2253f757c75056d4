//! First order, Kragten and Monte Carlo side by side, and Monte Carlo's verdict on first order.

use crate::report::budget::monte_carlo;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, format};
use crate::stats::Interval;
use crate::tools::budget::fields::MOST_DRAWS;
use crate::tools::budget::results::Results;
use crate::uncertainty::monte_carlo::{MonteCarlo, NoVariance};

/// One method's result.
struct Line {
    method: &'static str,
    value: f64,
    u: Option<f64>,
    interval: Option<Interval>,
}

pub fn judge(report: &mut Report, results: &Results, drawn: &MonteCarlo, draws: u32) {
    let unit = &results.unit;
    let weakened = results.weakened.as_ref();
    let by_copula = weakened.filter(|weakened| weakened.explains(&results.budget, drawn));

    // A budget of sizes shows no result to hold the ends against, and gives them a digit more.
    let half_width = drawn.symmetric.width() / 2.0;
    let scale = if results.has_estimates {
        half_width
    } else {
        half_width / 10.0
    };
    let low = format::beside(drawn.symmetric.low, scale);
    let high = format::beside(drawn.symmetric.high, scale);
    let mut interval = format!("{low} to {high} {unit}").trim_end().to_owned();
    if !results.has_value {
        interval += " about the result,";
    }

    let verdict = match by_copula {
        Some(_) => "has weaker correlations, and cannot judge first order",
        None => monte_carlo::verdict(drawn),
    };
    report.answers.push(format!(
        "Monte Carlo {verdict}: {} at 95\u{a0}%",
        interval.trim_end()
    ));

    match (drawn.validates, by_copula) {
        (_, Some(weakened)) => report.warn(format!(
            "With the weaker correlations of the draws, u is {} in place of {}, which is why the \
             two intervals differ. Do not report the Monte Carlo interval; first order has the \
             stated correlations.",
            format::significant(weakened.u, 3),
            format::significant(results.budget.result.u, 3)
        )),
        (Some(true), None) => {}
        (Some(false), None)
            if !results.has_estimates && drawn.symmetric.width() < drawn.first_order.width() =>
        {
            report.remark(
                "Monte Carlo's interval is the narrower, as where limits rule a budget. So first \
                 order errs on the safe side.",
            );
        }
        (Some(false), None) => report.warn(
            "The first-order interval differs from Monte Carlo's by more than half a unit of u's \
             second digit. Report the Monte Carlo interval.",
        ),
        (None, None) if draws >= MOST_DRAWS => report.warn(
            "Even the most draws cannot tell whether first order holds: the two intervals differ \
             by about the tolerance. Report the Monte Carlo interval.",
        ),
        (None, None) => report.warn(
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
    if let Err(reason) = drawn.u {
        let cause = match reason {
            NoVariance::FewDegreesOfFreedom => {
                "Student's t with two degrees of freedom or fewer has no variance"
            }
            NoVariance::HeavyTails => {
                "The draws' variance does not settle, as when a divisor can come to zero"
            }
        };
        report.warn(format!(
            "{cause}, so Monte Carlo gives the median and the intervals, and no u."
        ));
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

    let effort = monte_carlo::effort(results.effort, drawn.sampling_error);
    let shortest = format::significant(drawn.shortest_error, 1);
    blocks.push(Block::text(format!(
        "{effort} For the shortest interval it is about {shortest}."
    )));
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
                u: drawn.u.ok(),
                interval: Some(interval),
            });
        }
    }
    lines
}
