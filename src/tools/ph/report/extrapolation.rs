//! The figures of the line to zero chloride.

use super::derived::Derived;
use crate::ph::conventional::Extrapolation;
use crate::report::figure::{Axis, Direction, Figure, Ink, Mark, Stroke, Style, around};
use crate::report::format;
use crate::stats::sample;

pub fn line(name: &str, fit: &Extrapolation, cells: &[Derived]) -> Figure {
    let pa0 = fit.line.intercept;
    let caption = format!(
        "For {name}, the line meets zero chloride at pa⁰ = {}; the bar there is u(intercept).",
        format::beside(pa0, fit.u)
    );
    let y = Axis::Linear("Acidity function pa".into());
    let mut figure = Figure::new(
        "Extrapolation to zero chloride",
        caption,
        molality_axis(),
        y,
    );

    let highest = highest_molality(cells);
    figure.line(
        vec![(0.0, pa0), (highest, fit.line.at(highest))],
        Ink::Muted,
    );

    let bar = fit.line.u_intercept().map(|u| around(pa0, u));
    figure.point((0.0, pa0), bar, Style::series(1), format!("pa⁰ = {pa0:.5}"));
    for derived in of_buffer(cells) {
        add_point(&mut figure, fit, derived, derived.value);
    }

    figure.key("Cells", Style::series(0));
    figure.key("pa⁰", Style::series(1));
    if of_buffer(cells).any(|derived| derived.is_left_out) {
        figure.key("Left out", Style::series(0).hollow(true));
    }

    figure.clip_far(Direction::Y);
    figure
}

pub fn residuals(fit: &Extrapolation, cells: &[Derived]) -> Figure {
    let y = Axis::Linear("pa − line".into());
    let mut figure = Figure::new(
        "Residuals",
        "Each cell's distance from the line.",
        molality_axis(),
        y,
    );
    figure.height = 110.0;

    figure.marks.push(Mark::Line {
        points: vec![(0.0, 0.0), (highest_molality(cells), 0.0)],
        ink: Ink::Muted,
        stroke: Stroke::Dashed,
    });
    for derived in of_buffer(cells) {
        add_point(&mut figure, fit, derived, derived.residual(fit));
    }

    figure.clip_far(Direction::Y);
    figure
}

fn add_point(figure: &mut Figure, fit: &Extrapolation, derived: &Derived, y: f64) {
    let Derived {
        cell,
        value,
        is_left_out,
    } = *derived;
    let left_out = if is_left_out { " (left out)" } else { "" };
    let residual = format::fixed(derived.residual(fit), 5);
    let readout = format!(
        "{}{left_out}: pa {value:.5}, residual {residual}",
        cell.place
    );

    let style = Style::series(0).hollow(is_left_out);
    figure.point((cell.reading.molality, y), None, style, readout);
}

fn molality_axis() -> Axis {
    Axis::Linear("Chloride molality (mol/kg)".into())
}

fn highest_molality(cells: &[Derived]) -> f64 {
    sample::extent(of_buffer(cells).map(|derived| derived.cell.reading.molality)).high
}

fn of_buffer<'a>(cells: &'a [Derived]) -> impl Iterator<Item = &'a Derived<'a>> {
    cells.iter().filter(|derived| !derived.cell.is_acid)
}
