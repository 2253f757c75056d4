//! Ranges, ticks and the room that labels need. Text is never measured, so that a worker can lay out a figure too.

use super::{Axis, Figure, Mark};
use crate::report::format;
use crate::stats::sample;

pub const FONT: f64 = 12.0;

/// A generous estimate, in CSS pixels.
pub fn text_width(text: &str) -> f64 {
    let of = |c: char| match c {
        ' ' | '.' | ',' | ':' | '(' | ')' | 'i' | 'l' | 'j' | 'I' | 't' | 'f' | 'r' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' => 0.95,
        _ if c > '\u{2e80}' => 1.0,
        _ if c.is_uppercase() => 0.73,
        _ => 0.63,
    };
    FONT * text.chars().map(of).sum::<f64>()
}

/// On one line and within `room`.
pub fn fitted(text: &str, room: f64) -> String {
    let mut kept: String = text.chars().take(200).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text_width(&kept) <= room {
        return kept;
    }
    // Names often differ only at the end, so the cut is made before it.
    let end = kept.split_off(kept.char_indices().rev().nth((room / FONT / 2.0) as usize).map_or(0, |last| last.0));
    while text_width(&kept) + FONT + text_width(&end) > room && kept.pop().is_some() {}
    format!("{}…{}", kept.trim_end(), end.trim_start())
}

/// The values at the axis's two ends: left and right, or bottom and top.
pub fn range(figure: &Figure, is_y: bool) -> (f64, f64) {
    match if is_y { &figure.y } else { &figure.x } {
        Axis::Hidden => (0.0, 1.0),
        Axis::Categories(labels) if is_y => (labels.len() as f64 - 0.5, -0.5),
        Axis::Categories(labels) => (-0.5, labels.len() as f64 - 0.5),
        Axis::Linear(_) => {
            let (low, high) = sample::extent(
                figure.marks.iter().flat_map(|mark| reach(mark, is_y)).filter(|value| value.is_finite()),
            );
            let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
            let size = low.abs().max(high.abs());
            let margin = if high - low > 1e-12 * size {
                0.06 * (high - low)
            } else if size > 0.0 {
                0.001 * size
            } else {
                1.0
            };
            // Bars stand on the axis.
            let stands = low == 0.0 && figure.marks.iter().any(|mark| matches!(mark, Mark::Box { .. }));
            (if stands { low } else { low - margin }, high + margin)
        }
    }
}

fn reach(mark: &Mark, is_y: bool) -> Vec<f64> {
    let along = |point: &(f64, f64)| if is_y { point.1 } else { point.0 };
    match mark {
        Mark::Point { at, bar, .. } => bar.filter(|_| is_y).map_or(vec![along(at)], |bar| vec![bar.0, bar.1]),
        Mark::Box { x, y, .. } => vec![along(&(x.0, y.0)), along(&(x.1, y.1))],
        Mark::Line { points, .. } => points.iter().map(along).collect(),
        Mark::Rule { is_level, at, .. } if *is_level == is_y => vec![*at],
        Mark::Band { y, .. } if is_y => vec![y.0, y.1],
        _ => Vec::new(),
    }
}

/// (value, label) for an axis `length` pixels long, far enough apart for `room` to give each label.
pub fn ticks(axis: &Axis, range: (f64, f64), length: f64, room: impl Fn(&str) -> f64) -> Vec<(f64, String)> {
    match axis {
        Axis::Hidden => Vec::new(),
        Axis::Categories(labels) => {
            let every = (labels.len() as f64 * (FONT + 2.0) / length).ceil().max(1.0) as usize;
            // Both ends keep their labels: in an ordered figure the extremes stand there.
            let last = labels.len().saturating_sub(1);
            let is_shown = |index: usize| index == last || (index.is_multiple_of(every) && index + every <= last);
            labels
                .iter()
                .enumerate()
                .filter(|label| is_shown(label.0))
                .map(|(index, label)| (index as f64, label.clone()))
                .collect()
        }
        Axis::Linear(_) => {
            let span = range.1 - range.0;
            let decade = libm::exp10(libm::log10(span / 20.0).floor());
            let at_step = |step: f64| {
                let label =
                    |index: i64| (index as f64 * step, format::fixed(index as f64 * step, format::decimals(step, 1)));
                ((range.0 / step).ceil() as i64..=(range.1 / step).floor() as i64).map(label).collect::<Vec<_>>()
            };
            let steps = [2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0].map(|factor| factor * decade);
            let fits = |step: &f64| at_step(*step).iter().all(|tick| room(&tick.1) <= length * step / span);
            at_step(steps.into_iter().find(fits).unwrap_or(steps[6]))
        }
    }
}

/// Where everything goes, in CSS pixels.
pub struct Layout {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub height: f64,
    pub x_ticks: Vec<(f64, String)>,
    pub y_ticks: Vec<(f64, String)>,
    pub turns_x_labels: bool,
    /// The place of each legend entry.
    pub legend: Vec<(f64, f64)>,
    ranges: [(f64, f64); 2],
}

impl Layout {
    pub fn of(figure: &Figure, width: f64) -> Self {
        let ranges = [range(figure, false), range(figure, true)];
        let widest = |ticks: &[(f64, String)]| ticks.iter().map(|tick| text_width(&tick.1)).fold(0.0, f64::max);
        let title_room = |axis: &Axis| if matches!(axis, Axis::Linear(_)) { FONT + 10.0 } else { 0.0 };
        let mut y_ticks = ticks(&figure.y, ranges[1], figure.height, |_| 34.0);
        y_ticks.iter_mut().for_each(|tick| tick.1 = fitted(&tick.1, 0.45 * width));
        let (left, right) = (widest(&y_ticks) + title_room(&figure.y) + 10.0, width - 12.0);
        let mut x_ticks = ticks(&figure.x, ranges[0], right - left, |label| text_width(label) + 26.0);
        let turns_x_labels = matches!(&figure.x, Axis::Categories(labels) if widest(&x_ticks) + 4.0 > (right - left) / labels.len() as f64);
        if turns_x_labels {
            x_ticks.iter_mut().for_each(|tick| tick.1 = fitted(&tick.1, 140.0));
        }
        let (mut legend, mut next) = (Vec::new(), (left, 10.0));
        for (label, _) in &figure.legend {
            let room = text_width(&fitted(label, right - left - 20.0)) + 32.0;
            if next.0 > left && next.0 + room > width {
                next = (left, next.1 + 18.0);
            }
            legend.push(next);
            next.0 += room;
        }
        let top = if legend.is_empty() { 10.0 } else { next.1 + 18.0 };
        let labels = if turns_x_labels { widest(&x_ticks) } else { FONT };
        let height = top + figure.height + labels + title_room(&figure.x) + 14.0;
        Self { left, right, top, bottom: top + figure.height, height, x_ticks, y_ticks, turns_x_labels, legend, ranges }
    }

    pub fn x(&self, value: f64) -> f64 {
        self.left + (self.right - self.left) * (value - self.ranges[0].0) / (self.ranges[0].1 - self.ranges[0].0)
    }

    pub fn y(&self, value: f64) -> f64 {
        self.bottom + (self.top - self.bottom) * (value - self.ranges[1].0) / (self.ranges[1].1 - self.ranges[1].0)
    }

    pub fn at(&self, point: (f64, f64)) -> (f64, f64) {
        (self.x(point.0), self.y(point.1))
    }
}
