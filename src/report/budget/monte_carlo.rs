//! What Monte Carlo gave, in words and as a histogram.

use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark, Stroke, Style};
use crate::report::format;
use crate::stats::Interval;
use crate::study::effort::Effort;
use crate::uncertainty::monte_carlo::MonteCarlo;

const BINS: u32 = 70;

pub fn verdict(drawn: &MonteCarlo) -> &'static str {
    match drawn.validates {
        Some(true) => "confirms first order",
        Some(false) => "does not confirm first order",
        None => "is undecided on first order",
    }
}

/// `sampling_error` is the largest standard error among the symmetric intervals' ends.
pub fn effort(effort: Effort, sampling_error: f64) -> String {
    format!(
        "{} draws with seed {}. Another seed moves an interval's end by about {} (one standard \
         error, at the least certain end).",
        format::count(effort.draws),
        effort.seed,
        format::significant(sampling_error, 1)
    )
}

/// None where the draws do not spread.
pub fn histogram(name: &str, unit: &str, drawn: &MonteCarlo) -> Option<Figure> {
    let low = drawn.distribution.quantile(0.002);
    let high = drawn.distribution.quantile(0.998);
    let width = (high - low) / f64::from(BINS);

    let has_spread = width > 1e-13 * high.abs() && drawn.symmetric.low < drawn.symmetric.high;
    if !has_spread {
        return None;
    }

    let mut figure = Figure::new(
        format!("Monte Carlo draws of {name}"),
        "The darker bars lie in the symmetric 95 % interval. Solid lines mark the shortest \
         interval, dashed ones that of first order.",
        Axis::Linear(format::titled(name, unit)),
        Axis::Linear("Share of draws (%)".into()),
    );
    for bin in 0..BINS {
        figure
            .marks
            .push(bar(drawn, low + f64::from(bin) * width, width));
    }

    mark_ends(
        &mut figure,
        "Shortest 95 %",
        drawn.shortest,
        Ink::Text,
        Stroke::Solid,
    );
    mark_ends(
        &mut figure,
        "First order 95 %",
        drawn.first_order,
        Ink::Series(1),
        Stroke::Dashed,
    );
    Some(figure)
}

fn bar(drawn: &MonteCarlo, from: f64, width: f64) -> Mark {
    let share = 100.0 * (drawn.distribution.cdf(from + width) - drawn.distribution.cdf(from));
    let middle = from + width / 2.0;
    let is_within = (drawn.symmetric.low..drawn.symmetric.high).contains(&middle);

    Mark::Box {
        x: (from, from + 0.9 * width),
        y: (0.0, share),
        ink: ACCENT,
        opacity: if is_within { 0.75 } else { 0.3 },
        readout: format!(
            "Near {}: {share:.2} %",
            format::beside(middle, 10.0 * width)
        ),
    }
}

fn mark_ends(figure: &mut Figure, name: &str, interval: Interval, ink: Ink, stroke: Stroke) {
    figure.upright(interval.low, ink, stroke);
    figure.upright(interval.high, ink, stroke);
    figure.key(name, Style::square(ink).hollow(stroke == Stroke::Dashed));
}
