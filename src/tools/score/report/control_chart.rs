//! One laboratory's z′ over the rounds, as a figure and in words. Its own sheet has these too.

use std::ops::Range;

use super::figures::{draw_limits, z_window};
use crate::language::tr;
use crate::proficiency::control::Rule;
use crate::proficiency::scores::Limits;
use crate::report::figure::{Axis, Direction, Figure, Ink, MOST_KEYS, Style, dodge};
use crate::report::format;
use crate::tools::round::scores::Kind;
use crate::tools::score::history::{Course, History, Plotted};

/// Longer names would take the figure's room, and give way to the rounds' numbers.
const LONGEST_LABEL: usize = 10;

pub fn figure(title: String, history: &History, course: &Course, limits: Limits) -> Figure {
    let first = course.scores[0].round;
    let rounds = first..history.rounds.len();

    let mut figure = Figure::new(
        title,
        tr!("Filled symbols are signals."),
        Axis::Categories(labels(history, rounds.clone())),
        Axis::Linear("z′".into()),
    );
    figure.height = 180.0;
    draw_limits(&mut figure, Kind::ZPrime, limits);

    let mut lines = vec![Vec::new(); history.series.len()];
    for round in rounds {
        let scores = Vec::from_iter(course.in_round(round));
        for (position, score) in scores.iter().enumerate() {
            let x = (round - first) as f64 + dodge(position, scores.len());
            let style = Style::series(score.series).hollow(score.signal.is_none());

            lines[score.series].push((x, score.z_prime));
            figure.point((x, score.z_prime), None, style, readout(history, score));
        }
    }

    for (series, points) in lines.into_iter().enumerate() {
        if !points.is_empty() {
            add_key(&mut figure, history, series);
            figure.line(points, Ink::Series(series));
        }
    }

    let window = z_window(course.scores.iter().map(|score| score.z_prime));
    figure.clip(Direction::Y, window);
    figure
}

/// For an axis of rounds.
pub fn labels(history: &History, rounds: Range<usize>) -> Vec<String> {
    rounds.map(|round| label(history, round)).collect()
}

/// Its name if the earlier ones are all short, or else its number.
fn label(history: &History, round: usize) -> String {
    let name = &history.rounds[round];
    if !has_short_names(history) {
        (round + 1).to_string()
    } else if is_short(name) {
        name.clone()
    } else {
        tr!("Now").into()
    }
}

/// With its number, where the figures have that.
pub fn round_name(history: &History, round: usize) -> String {
    if has_short_names(history) {
        label(history, round)
    } else {
        format!("{}. {}", round + 1, history.rounds[round])
    }
}

/// Where there are several series.
pub fn add_key(figure: &mut Figure, history: &History, series: usize) {
    if history.series.len() > 1 && figure.legend.len() < MOST_KEYS {
        let name = match history.series[series].as_str() {
            "" => tr!("Others"),
            name => name,
        };
        figure.key(name, Style::series(series));
    }
}

/// "0.90; −1.20". None if it has no score in that round.
pub fn scores_in(course: &Course, round: usize) -> Option<String> {
    let scores = course.in_round(round).map(|own| format::score(own.z_prime));
    let scores = Vec::from_iter(scores);
    (!scores.is_empty()).then(|| scores.join("; "))
}

/// None if its chart has no signal in that round.
pub fn signals_in(course: &Course, round: usize) -> Option<String> {
    let rules = Vec::from_iter(course.signals_in(round).into_iter().map(rule_in_words));
    (!rules.is_empty()).then(|| rules.join("; "))
}

fn rule_in_words(rule: Rule) -> &'static str {
    match rule {
        Rule::Action => tr!("a score of 3 or more in size"),
        Rule::TwoOfThree => tr!("two of three in a row beyond ±2"),
        Rule::Run => tr!("six in a row of one sign"),
    }
}

fn has_short_names(history: &History) -> bool {
    history.rounds[..history.latest()]
        .iter()
        .all(|name| is_short(name))
}

fn is_short(name: &str) -> bool {
    name.chars().count() <= LONGEST_LABEL
}

fn readout(history: &History, score: &Plotted) -> String {
    let place = format::titled(&history.rounds[score.round], &score.measurand);
    let value = format!("{place}: z′ = {}", format::score(score.z_prime));
    format::titled(&value, score.signal.map_or("", rule_in_words))
}
