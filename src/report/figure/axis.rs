//! The range and the ticks of an axis.

use super::text::FONT;
use super::{Axis, Direction, Figure, Mark};
use crate::report::format;
use crate::stats::{Interval, sample};

pub struct Tick {
    pub at: f64,
    pub label: String,
}

/// The values at an axis's two ends: left and right, or bottom and top.
#[derive(Clone, Copy)]
pub struct Ends {
    pub start: f64,
    pub end: f64,
}

pub fn ends(figure: &Figure, direction: Direction) -> Ends {
    let axis = match direction {
        Direction::X => &figure.x,
        Direction::Y => &figure.y,
    };

    match axis {
        Axis::Hidden => Ends {
            start: 0.0,
            end: 1.0,
        },
        Axis::Categories(labels) => category_ends(labels.len(), direction),
        Axis::Linear(_) => linear_ends(&figure.marks, direction),
    }
}

/// For an axis `length` pixels long, far enough apart to give each label its `room`.
pub fn ticks(axis: &Axis, ends: Ends, length: f64, room: fn(&str) -> f64) -> Vec<Tick> {
    match axis {
        Axis::Hidden => Vec::new(),
        Axis::Categories(labels) => category_ticks(labels, length),
        Axis::Linear(_) => linear_ticks(ends, length, room),
    }
}

/// Categories run from the left, or from the top.
fn category_ends(count: usize, direction: Direction) -> Ends {
    let first = -0.5;
    let last = count as f64 - 0.5;
    match direction {
        Direction::X => Ends {
            start: first,
            end: last,
        },
        Direction::Y => Ends {
            start: last,
            end: first,
        },
    }
}

fn linear_ends(marks: &[Mark], direction: Direction) -> Ends {
    let values = marks.iter().flat_map(|mark| reach(mark, direction));
    let Interval { mut low, mut high } = sample::extent(values.filter(|value| value.is_finite()));
    // There is nothing to span.
    if low > high {
        low = 0.0;
        high = 1.0;
    }

    let size = low.abs().max(high.abs());
    let margin = if high - low > 1e-12 * size {
        0.06 * (high - low)
    } else if size > 0.0 {
        0.001 * size
    } else {
        1.0
    };

    let has_bars = marks.iter().any(|mark| matches!(mark, Mark::Box { .. }));
    let stands_on_axis = has_bars && low == 0.0;
    Ends {
        start: if stands_on_axis { low } else { low - margin },
        end: high + margin,
    }
}

/// The values that the axis must span to show the mark.
pub fn reach(mark: &Mark, direction: Direction) -> Vec<f64> {
    let is_y = direction == Direction::Y;

    match mark {
        Mark::Point {
            bar: Some((low, high)),
            ..
        } if is_y => vec![*low, *high],
        Mark::Point { at, .. } => vec![direction.of(*at)],
        Mark::Box { x, y, .. } => {
            let (from, to) = if is_y { *y } else { *x };
            vec![from, to]
        }
        Mark::Whisker { y: (low, high), .. } if is_y => vec![*low, *high],
        Mark::Whisker { x, .. } => vec![*x],
        Mark::Line { points, .. } => points.iter().map(|&point| direction.of(point)).collect(),
        Mark::Rule { is_level, at, .. } if *is_level == is_y => vec![*at],
        Mark::Band { y: (low, high), .. } if is_y => vec![*low, *high],
        Mark::Rule { .. } | Mark::Band { .. } | Mark::Name { .. } | Mark::Label { .. } => {
            Vec::new()
        }
    }
}

fn category_ticks(labels: &[String], length: f64) -> Vec<Tick> {
    // Where not all fit, fewer with air between them are easier to read.
    let crowding = labels.len() as f64 * (FONT + 2.0) / length;
    let every = if crowding > 1.0 {
        (1.6 * crowding).ceil() as usize
    } else {
        1
    };

    // Both ends keep their labels: in an ordered figure the extremes stand there.
    let last = labels.len().saturating_sub(1);
    let mut ticks = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        if index == last || (index.is_multiple_of(every) && index + every <= last) {
            ticks.push(Tick {
                at: index as f64,
                label: label.clone(),
            });
        }
    }
    ticks
}

/// At the finest round step whose labels fit, or else at the coarsest.
fn linear_ticks(ends: Ends, length: f64, room: fn(&str) -> f64) -> Vec<Tick> {
    let span = ends.end - ends.start;
    let decade = libm::exp10(libm::log10(span / 20.0).floor());

    let mut ticks = Vec::new();
    for factor in [2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0] {
        let step = factor * decade;
        let spacing = length * step / span;
        ticks = multiples(step, ends);
        if ticks.iter().all(|tick| room(&tick.label) <= spacing) {
            break;
        }
    }
    ticks
}

fn multiples(step: f64, ends: Ends) -> Vec<Tick> {
    let first = (ends.start / step).ceil() as i64;
    let last = (ends.end / step).floor() as i64;

    let mut ticks = Vec::new();
    for index in first..=last {
        let at = index as f64 * step;
        let label = format::fixed(at, format::decimals(step, 1));
        ticks.push(Tick { at, label });
    }
    ticks
}
