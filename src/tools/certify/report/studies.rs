//! The differential cell, the bottles and the storage, each with its figure.

use crate::ph::differential::Differential;
use crate::proficiency::material::BetweenBottles;
use crate::report::figure::{ACCENT, Axis, Direction, Figure, Ink, Mark, Stroke, Style};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::stats::sample;
use crate::table::time::TimeUnit;
use crate::tools::certify::results::{BottleStudy, Certification, Storage, StorageStudy, at};

/// Of each kind. Their tables have every temperature.
const MOST_FIGURES: usize = 4;

/// A figure of more readings shows an even sample of them.
const MOST_POINTS: usize = 1000;

const HEIGHT: f64 = 170.0;

pub fn differential(certification: &Certification) -> Vec<Block> {
    let columns = [
        "t (°C)",
        "pH of the standard",
        "Its u",
        "Readings",
        "Mean ΔE (µV)",
        "s (µV)",
        "ΔpH",
    ];
    let mut table = Table::new("The buffer against its standard", &columns);

    let mut blocks = Vec::new();
    for value in &certification.values {
        let celsius = value.characterised.celsius;
        let Some(cell) = &value.characterised.differential else {
            return Vec::new();
        };

        if blocks.len() < MOST_FIGURES {
            blocks.push(potentials(cell, celsius).into());
        }
        let scatter = sample::standard_deviation(&cell.readings);
        table.push(row![
            temperature(celsius),
            Cell::beside(cell.standard.value, cell.standard.u),
            Cell::uncertainty(cell.standard.u),
            cell.readings.len(),
            Cell::fixed(1e6 * cell.mean, 1),
            (cell.readings.len() > 1).then(|| Cell::fixed(1e6 * scatter, 1)),
            Cell::fixed(cell.difference(), 5),
        ]);
    }

    blocks.push(table.pruned().into());
    blocks
}

pub fn bottles(certification: &Certification) -> Vec<Block> {
    let studies = &certification.bottles;
    if studies.is_empty() {
        return Vec::new();
    }

    let columns = [
        "t (°C)",
        "Bottles",
        "Readings",
        "s within",
        "s between",
        "Could be hidden",
        "u(bb)",
    ];
    let mut table = Table::new("Analysis of variance", &columns);
    for study in studies {
        let parts = match &study.between {
            BetweenBottles::Replicated { precision, hidden } => {
                [precision.repeatability, precision.between, *hidden].map(Some)
            }
            BetweenBottles::ReadOnce { .. } => [None; 3],
        };

        let readings: usize = study.readings.values().map(Vec::len).sum();
        let mut cells = row![temperature(study.celsius), study.readings.len(), readings];
        cells.extend(parts.map(|part| Cell::from(part.map(Cell::uncertainty))));
        cells.push(Cell::uncertainty(study.between.u()));
        table.push(cells);
    }

    let figures = studies
        .iter()
        .take(MOST_FIGURES)
        .map(|study| by_bottle(study).into());
    figures.chain([table.pruned().into()]).collect()
}

pub fn storage(certification: &Certification) -> Vec<Block> {
    let Some(storage) = &certification.storage else {
        return Vec::new();
    };

    let slope = format!("Slope {}", storage.rate());
    let columns = ["t (°C)", "Readings", &slope, "Its u", "Change", "u(stab)"];
    let title = format!("For a shelf life of {}", storage.span(storage.shelf_life));
    let mut table = Table::new(title, &columns);

    for study in &storage.studies {
        let stability = &study.stability;
        table.push(row![
            temperature(study.celsius),
            study.values.len(),
            Cell::beside(stability.line.slope, stability.u_slope),
            Cell::uncertainty(stability.u_slope),
            Cell::verdict(
                !stability.line.has_significant_slope(),
                "not significant",
                "significant"
            ),
            Cell::uncertainty(stability.u(storage.shelf_life)),
        ]);
    }

    let figures = storage
        .studies
        .iter()
        .take(MOST_FIGURES)
        .map(|study| by_time(study, storage).into());
    figures.chain([table.pruned().into()]).collect()
}

fn temperature(celsius: Option<f64>) -> Option<Cell> {
    celsius.map(|celsius| Cell::fixed(celsius, 2))
}

fn ph_axis(are_differences: bool) -> Axis {
    Axis::Linear(if are_differences { "ΔpH" } else { "pH" }.into())
}

fn potentials(cell: &Differential, celsius: Option<f64>) -> Figure {
    let count = cell.readings.len();
    let shown = Vec::from_iter((0..count).step_by(count.div_ceil(MOST_POINTS)));

    let mut figure = Figure::new(
        format!("ΔE against the standard{}", at(celsius)),
        "The band is the mean with twice its standard error.",
        Axis::Categories(shown.iter().map(|index| (index + 1).to_string()).collect()),
        Axis::Linear("ΔE (µV)".into()),
    );
    figure.height = 0.7 * HEIGHT;
    figure.reference(1e6 * cell.mean, 2e6 * cell.u_mean);

    for (position, index) in shown.into_iter().enumerate() {
        let microvolts = 1e6 * cell.readings[index];
        let readout = format!("Reading {}: {} µV", index + 1, format::fixed(microvolts, 1));
        figure.point(
            (position as f64, microvolts),
            None,
            Style::series(0),
            readout,
        );
    }
    figure.clip_far(Direction::Y);
    figure
}

fn by_bottle(study: &BottleStudy) -> Figure {
    let all: Vec<f64> = study.readings.values().flatten().copied().collect();
    let every = all.len().div_ceil(MOST_POINTS);
    let shown = Vec::from_iter(study.readings.iter().step_by(every));

    let mut figure = Figure::new(
        format!("Readings of each bottle{}", at(study.celsius)),
        "In the table's order. The band is the mean of all with twice u(bb).",
        Axis::Categories(shown.iter().map(|(bottle, _)| bottle.to_string()).collect()),
        ph_axis(study.are_differences),
    );
    figure.height = HEIGHT;
    figure.reference(sample::mean(&all), 2.0 * study.between.u());

    for (position, (bottle, readings)) in shown.into_iter().enumerate() {
        for &reading in readings.iter().take(MOST_POINTS / 10) {
            let readout = format!("{bottle}: {}", format::fixed(reading, 5));
            figure.point((position as f64, reading), None, Style::series(0), readout);
        }
    }
    figure.clip_far(Direction::Y);
    figure
}

fn by_time(study: &StorageStudy, storage: &Storage) -> Figure {
    let line = &study.stability.line;
    let times = sample::extent(study.times.iter().copied());
    let end = times.low + storage.shelf_life;

    let mut figure = Figure::new(
        format!("Readings in storage{}", at(study.celsius)),
        "The solid line is fitted. The dashed ones open from its start to twice u(stab) at the end \
         of the shelf life.",
        Axis::Linear(format::titled(
            "Time",
            storage.unit.map_or("", TimeUnit::name),
        )),
        ph_axis(study.are_differences),
    );
    figure.height = HEIGHT;

    let start = line.at(times.low);
    for sign in [-2.0, 2.0] {
        figure.marks.push(Mark::Line {
            points: vec![
                (times.low, start),
                (end, start + sign * study.stability.u(storage.shelf_life)),
            ],
            ink: Ink::Muted,
            stroke: Stroke::Dashed,
        });
    }
    let last = times.high.max(end);
    figure.line(vec![(times.low, start), (last, line.at(last))], ACCENT);

    let every = study.values.len().div_ceil(MOST_POINTS);
    for (&time, &value) in study.times.iter().zip(&study.values).step_by(every) {
        let readout = format!("After {}: {}", storage.span(time), format::fixed(value, 5));
        figure.point((time, value), None, Style::series(0), readout);
    }
    figure.clip_far(Direction::Y);
    figure
}
