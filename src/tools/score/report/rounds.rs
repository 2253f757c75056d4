//! For the organiser: who needs help, and how the scheme's spread has moved.

use super::control_chart::{self, round_name, scores_in, signals_in};
use super::overview::marked_cell;
use crate::proficiency::scores::{Limits, Signal};
use crate::report::figure::{Axis, Figure, Ink, Stroke, Style};
use crate::report::table::{Cell, Table, Tone, row};
use crate::report::{Block, Step, format};
use crate::tools::score::history::{Course, History, RoundSummary};

/// Rounds whose single scores stand beside the combined ones. The charts have all.
const MOST_LISTED: usize = 8;

pub fn of_laboratories(history: &History, limits: Limits) -> Vec<Block> {
    let in_need = history.in_need_of_help();
    let mut blocks = vec![if in_need.is_empty() {
        Block::text("No laboratory's chart has a signal in this round.")
    } else {
        help_table(history, &in_need).into()
    }];

    let charted = &history.courses[history.charted];
    let title = format::titled("Control chart", &charted.lab);
    let mut chart = control_chart::figure(title, history, charted, limits);
    chart.caption += " Choose another laboratory under Method.";

    blocks.push(chart.into());
    blocks
}

/// A row for each series of each laboratory. The first has its combined scores.
pub fn scores_table(history: &History) -> Table {
    let rounds = history.rounds.len().saturating_sub(MOST_LISTED)..history.rounds.len();

    let mut table = Table::new(
        "Scores over rounds",
        &["Laboratory", "N", "RSZ", "SSZ", "Measurand"],
    );
    let names = rounds.clone().map(|round| round_name(history, round));
    table
        .columns
        .extend(names.map(|name| format!("{name}\nz′")));

    for course in &history.courses {
        for (position, series) in course.series().into_iter().enumerate() {
            let combined = (position == 0).then_some(course.combined);
            let mut row = row![
                &course.lab,
                combined.map_or(Cell::default(), |own| own.count.into()),
                combined.map_or(Cell::default(), |own| marked_cell(own.rsz)),
                combined.map_or(Cell::default(), |own| marked_cell(own.ssz)),
                &history.series[series],
            ];
            row.extend(rounds.clone().map(|own| round_cell(course, series, own)));
            table.push(row);
        }
    }
    table.pruned()
}

pub fn of_scheme(history: &History) -> Vec<Block> {
    let of_results = spread_figure(
        history,
        "Spread of the results over rounds",
        "Algorithm A's s* of all results, in their own unit.",
        |own| own.of_differences?.s_star,
    );
    let of_scores = spread_figure(
        history,
        "Spread of z′ over rounds",
        "Algorithm A's s* of all z′. Above 1 the laboratories scatter more than σₚₜ allows; it \
         stays near 1 where σₚₜ comes from them.",
        |own| own.of_scores.s_star,
    );

    let mut blocks = Vec::from_iter(of_results.map(Block::from));
    if let Some(mut figure) = of_scores {
        figure.level(1.0, Ink::Muted, Stroke::Dashed);
        blocks.push(figure.into());
    }
    blocks.push(rounds_table(history).into());
    blocks
}

pub fn step() -> Step {
    Step::new("Scores over rounds")
        .source("ISO 13528, §10.8 (second-hand)")
        .second_hand()
        .line("RSZ = Σz′/√N, with the limits of z; it shows a lasting bias.")
        .line("SSZ = Σz′², a warning beyond χ²(N) at 5 % and an action signal at 1 %.")
        .line(
            "The chart signals a score of 3 or more in size, two of three in a row beyond ±2, and \
             six in a row of one sign, within each measurand that returns.",
        )
        .line("One blunder rules both sums for good, so read the single scores first.")
}

fn help_table(history: &History, in_need: &[&Course]) -> Table {
    let columns = ["Laboratory", "Why", "z′ now", "RSZ", "SSZ", "N"];
    let mut table = Table::new("Who needs help", &columns);

    for course in in_need {
        let combined = course.combined;
        let why = match signals_in(course, history.latest()) {
            Some(signals) => Cell::toned(Tone::Action, signals),
            None if combined.rsz.signal == Signal::Action => {
                Cell::toned(Tone::Warning, "a lasting bias")
            }
            None => Cell::toned(Tone::Warning, "large scores over the rounds"),
        };

        table.push(row![
            &course.lab,
            why,
            scores_in(course, history.latest()),
            marked_cell(combined.rsz),
            marked_cell(combined.ssz),
            combined.count,
        ]);
    }
    table
}

/// A lone score is a number, for the exports.
fn round_cell(course: &Course, series: usize, round: usize) -> Cell {
    let scores = course.in_round(round).filter(|own| own.series == series);
    match Vec::from_iter(scores.map(|own| own.z_prime))[..] {
        [] => None::<Cell>.into(),
        [only] => Cell::shown_as(only, format::score(only)),
        ref several => {
            let texts = several.iter().copied().map(format::score);
            Vec::from_iter(texts).join("; ").into()
        }
    }
}

/// None unless two rounds have the spread.
fn spread_figure(
    history: &History,
    title: &str,
    caption: &str,
    spread: fn(&RoundSummary) -> Option<f64>,
) -> Option<Figure> {
    let labels = control_chart::labels(history, 0..history.rounds.len());
    let y = Axis::Linear("s*".into());
    let mut figure = Figure::new(title, caption, Axis::Categories(labels), y);
    figure.height = 160.0;
    figure.level(0.0, Ink::Muted, Stroke::Solid);

    let mut lines = vec![Vec::new(); history.series.len()];
    let mut rounds = Vec::new();
    for summary in &history.summaries {
        if let Some(s_star) = spread(summary) {
            let at = (summary.round as f64, s_star);
            let place = format::titled(&history.rounds[summary.round], &summary.measurand);
            let readout = format!("{place}: s* = {}", format::uncertainty(s_star));

            figure.point(at, None, Style::series(summary.series), readout);
            lines[summary.series].push(at);
            rounds.push(summary.round);
        }
    }

    for (series, points) in lines.into_iter().enumerate() {
        if !points.is_empty() {
            control_chart::add_key(&mut figure, history, series);
            figure.line(points, Ink::Series(series));
        }
    }
    (rounds.first() != rounds.last()).then_some(figure)
}

fn rounds_table(history: &History) -> Table {
    let columns = [
        "Round",
        "Measurand",
        "Scores",
        "Acceptable (%)",
        "s* of z′",
        "s* of results",
    ];
    let mut table = Table::new("The scheme's rounds", &columns);

    for summary in &history.summaries {
        let count = summary.of_scores.count;
        let of_results = summary.of_differences.and_then(|own| own.s_star);
        table.push(row![
            round_name(history, summary.round),
            &summary.measurand,
            count,
            Cell::fixed(100.0 * summary.acceptable as f64 / count as f64, 0),
            summary.of_scores.s_star.map(Cell::uncertainty),
            of_results.map(Cell::uncertainty),
        ]);
    }
    table.pruned()
}
