//! One measurand's results and scores as figures.

use crate::proficiency::scores::{Limits, Score, Scores, Signal};
use crate::report::figure::{ACCENT, Axis, Direction, Figure, Ink, Mark, Stroke, Style, around};
use crate::report::format;
use crate::stats::Interval;
use crate::tools::round::limits::has_warning_zone;
use crate::tools::round::scores::Kind;
use crate::tools::score::results::{Measurand, Scored};

/// A score beyond this is drawn as an arrow, so that one blunder does not flatten the rest.
const LARGEST_DRAWN: f64 = 8.0;

pub struct Ranked<'a> {
    pub lab: &'a String,
    pub value: f64,
    pub expanded_u: Option<f64>,
    pub scores: Scores,
}

/// A bar that stands on zero, for the category at `position`.
pub struct Column {
    pub position: usize,
    pub value: f64,
    pub ink: Ink,
    pub readout: String,
}

struct Bar<'a> {
    lab: &'a String,
    score: Score,
}

/// The scored results, in ascending order.
pub fn ranked(measurand: &Measurand) -> Vec<Ranked<'_>> {
    let mut ranked = Vec::new();
    for (lab, participant) in &measurand.labs {
        if let Some(Scored { value, scores }) = participant.scored {
            let expanded_u = participant.uncertainty().map(|own| own.expanded());
            ranked.push(Ranked {
                lab,
                value,
                expanded_u,
                scores,
            });
        }
    }

    ranked.sort_by(|a, b| a.value.total_cmp(&b.value));
    ranked
}

pub fn results(measurand: &Measurand) -> Figure {
    let target = measurand.target;
    let ranked = ranked(measurand);

    let mut figure = Figure::new(
        format::titled("Results", &measurand.name),
        "Results with their expanded uncertainties; hollow ones state none. The band is the \
         assigned value with its own.",
        Axis::Categories(ranked.iter().map(|each| each.lab.clone()).collect()),
        Axis::Linear("Result".into()),
    );
    figure.reference(target.value, target.uncertainty.expanded());
    if let Some(sigma) = target.sigma {
        figure.level(target.value - 2.0 * sigma, Ink::Muted, Stroke::Dashed);
        figure.level(target.value + 2.0 * sigma, Ink::Muted, Stroke::Dashed);
        figure.caption += " Dashed lines lie at ± 2σₚₜ.";
    }

    for (
        position,
        Ranked {
            lab,
            value,
            expanded_u,
            ..
        },
    ) in ranked.into_iter().enumerate()
    {
        let result = match expanded_u {
            Some(expanded) => format::plus_minus(value, expanded),
            None => format::significant(value, 5),
        };

        let bar = expanded_u.map(|expanded| around(value, expanded));
        let style = Style::circle(Ink::Text).hollow(bar.is_none());
        figure.point(
            (position as f64, value),
            bar,
            style,
            format!("{lab}: {result}"),
        );
    }

    figure.clip_far(Direction::Y);
    figure
}

/// None if no laboratory has a score of this kind.
pub fn bars(measurand: &Measurand, kind: Kind, limits: Limits) -> Option<Figure> {
    let mut bars = Vec::new();
    for Ranked { lab, scores, .. } in ranked(measurand) {
        bars.extend(kind.of(&scores).map(|score| Bar { lab, score }));
    }
    if bars.is_empty() {
        return None;
    }
    bars.sort_by(|a, b| a.score.value.total_cmp(&b.score.value));

    let mut figure = Figure::new(
        format::titled(&format!("{} scores", kind.symbol()), &measurand.name),
        bars_caption(kind, limits),
        Axis::Categories(bars.iter().map(|bar| bar.lab.clone()).collect()),
        Axis::Linear(kind.symbol().into()),
    );
    figure.height = 150.0;

    let window = window(bars.iter().map(|bar| bar.score.value), action_limit(kind));
    for (position, Bar { lab, score }) in bars.into_iter().enumerate() {
        let bar = Column {
            position,
            value: score.value,
            ink: ink(score.signal),
            readout: format!("{lab}: {}", kind.said(score)),
        };
        bar.draw(&mut figure, window);
    }

    draw_limits(&mut figure, kind, limits);
    figure.clip(Direction::Y, window);
    Some(figure)
}

/// About zero, with room for an `action` limit and for all scores but blunders.
pub fn window(scores: impl Iterator<Item = f64>, action: f64) -> Interval {
    let near = scores.map(f64::abs).filter(|&size| size <= LARGEST_DRAWN);
    let reach = 1.35 * near.fold(action, f64::max);
    Interval::new(-reach, reach)
}

pub fn z_window(scores: impl Iterator<Item = f64>) -> Interval {
    window(scores, action_limit(Kind::ZPrime))
}

impl Column {
    /// One that leaves the `window` ends in an arrow, once the figure is clipped to that.
    pub fn draw(self, figure: &mut Figure, window: Interval) {
        let count = match &figure.x {
            Axis::Categories(labels) => labels.len(),
            Axis::Linear(_) | Axis::Hidden => 1,
        };

        // Gaps between very thin bars would only shimmer.
        let half_width = if count > 100 {
            0.5
        } else {
            (0.04 * count as f64).min(0.36)
        };

        let x = self.position as f64;
        let mut end = self.value;
        if self.value.abs() > window.high {
            end = (0.85 * window.high).copysign(self.value);
            figure.point(
                (x, self.value),
                None,
                Style::circle(self.ink),
                String::new(),
            );
        }

        figure.marks.push(Mark::Box {
            x: around(x, half_width),
            y: (0.0, end),
            ink: self.ink,
            opacity: 0.85,
            readout: self.readout,
        });
    }
}

pub fn draw_limits(figure: &mut Figure, kind: Kind, limits: Limits) {
    if can_warn(kind, limits) {
        figure.level(-2.0, Ink::Warning, Stroke::Dashed);
        figure.level(2.0, Ink::Warning, Stroke::Dashed);
    }

    let action = action_limit(kind);
    figure.level(-action, Ink::Action, Stroke::Solid);
    figure.level(action, Ink::Action, Stroke::Solid);
    figure.level(0.0, Ink::Muted, Stroke::Solid);
}

fn action_limit(kind: Kind) -> f64 {
    if kind == Kind::En { 1.0 } else { 3.0 }
}

fn bars_caption(kind: Kind, limits: Limits) -> String {
    let mut caption =
        String::from("In order of size. A bar that passes a solid line is an action signal");
    if can_warn(kind, limits) {
        caption += ", a dashed one a warning";
    }
    caption + "."
}

fn can_warn(kind: Kind, limits: Limits) -> bool {
    kind != Kind::En && has_warning_zone(limits)
}

fn ink(signal: Signal) -> Ink {
    match signal {
        Signal::Acceptable => ACCENT,
        Signal::Warning => Ink::Warning,
        Signal::Action => Ink::Action,
    }
}
