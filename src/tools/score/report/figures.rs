//! One measurand's results and scores as figures.

use crate::proficiency::scores::{Limits, Score, Scores, Signal};
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark, Stroke, Style, around};
use crate::report::format;
use crate::tools::round::limits::has_warning_zone;
use crate::tools::round::scores::Kind;
use crate::tools::score::results::{Measurand, Scored};

/// Scores beyond this are drawn at it, so that one blunder does not flatten the rest.
pub const LARGEST_DRAWN: f64 = 8.0;

pub struct Ranked<'a> {
    pub lab: &'a String,
    pub value: f64,
    pub expanded_u: Option<f64>,
    pub scores: Scores,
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
        bars_caption(&bars, kind, limits),
        Axis::Categories(bars.iter().map(|bar| bar.lab.clone()).collect()),
        Axis::Linear(kind.symbol().into()),
    );
    figure.height = 190.0;

    // Gaps between very thin bars would only shimmer.
    let half_width = if bars.len() > 100 {
        0.5
    } else {
        (0.04 * bars.len() as f64).min(0.36)
    };
    for (position, Bar { lab, score }) in bars.into_iter().enumerate() {
        figure.marks.push(Mark::Box {
            x: around(position as f64, half_width),
            y: (0.0, drawn(score)),
            ink: ink(score.signal),
            opacity: 0.85,
            readout: format!("{lab}: {}", kind.said(score)),
        });
    }

    draw_limits(&mut figure, kind, limits);
    Some(figure)
}

pub fn draw_limits(figure: &mut Figure, kind: Kind, limits: Limits) {
    if can_warn(kind, limits) {
        figure.level(-2.0, Ink::Warning, Stroke::Dashed);
        figure.level(2.0, Ink::Warning, Stroke::Dashed);
    }

    let action = if kind == Kind::En { 1.0 } else { 3.0 };
    figure.level(-action, Ink::Action, Stroke::Solid);
    figure.level(action, Ink::Action, Stroke::Solid);
    figure.level(0.0, Ink::Muted, Stroke::Solid);
}

/// Where a score is drawn.
pub fn drawn(score: Score) -> f64 {
    score.value.clamp(-LARGEST_DRAWN, LARGEST_DRAWN)
}

fn bars_caption(bars: &[Bar], kind: Kind, limits: Limits) -> String {
    let mut caption =
        String::from("In order of size. A bar that passes a solid line is an action signal");
    if can_warn(kind, limits) {
        caption += ", a dashed one a warning";
    }
    caption += ".";

    if bars.iter().any(|bar| bar.score.value.abs() > LARGEST_DRAWN) {
        caption += " Bars are cut off at ± 8.";
    }
    caption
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
