//! One measurand's results by method or electrode.

use crate::report::figure::{Axis, Direction, Figure, Ink, Mark, Style, around};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Step, format};
use crate::tools::score::analysis::MethodGroup;
use crate::tools::score::results::Measurand;

/// The figure has the largest groups.
const MOST_DRAWN: usize = 12;
/// Of a group's strip, where the next begins 1 further.
const HALF_WIDTH: f64 = 0.3;

pub fn blocks(measurand: &Measurand) -> Vec<Block> {
    if measurand.analysis.methods.is_empty() {
        return Vec::new();
    }
    vec![table(measurand).into(), figure(measurand).into()]
}

pub fn step() -> Step {
    Step::new("Summaries by method").line(
        "Each method has Algorithm A's value and s*, and u = 1.25 s*/√p; below five results, the \
         median alone. Scores stay against the whole round.",
    )
}

fn table(measurand: &Measurand) -> Table {
    let columns = ["Method", "Results", "Value", "s*", "u", "Less assigned"];
    let mut table = Table::new(
        format::titled("Summary of each method", &measurand.name),
        &columns,
    );

    let groups = &measurand.analysis.methods;
    let least_u = groups.iter().filter_map(|own| own.summary.u());
    let scale = least_u.reduce(f64::min).unwrap_or(measurand.scale());

    for group in groups {
        let summary = group.summary;
        table.push(row![
            name(group),
            summary.count,
            Cell::beside(summary.value, scale),
            summary.s_star.map(Cell::uncertainty),
            summary.u().map(Cell::uncertainty),
            Cell::beside(summary.value - measurand.target.value, scale),
        ]);
    }
    table.pruned()
}

fn figure(measurand: &Measurand) -> Figure {
    let mut groups = Vec::from_iter(&measurand.analysis.methods);
    let mut caption = String::from(
        "Each method's results in order of size, with its value as a short line and ± 2u as a \
         box. The band is the assigned value with its expanded uncertainty.",
    );
    if groups.len() > MOST_DRAWN {
        groups.sort_by_key(|group| std::cmp::Reverse(group.summary.count));
        groups.truncate(MOST_DRAWN);
        caption += &format!(" Only the {MOST_DRAWN} commonest methods are drawn.");
    }

    let mut figure = Figure::new(
        format::titled("Results by method", &measurand.name),
        caption,
        Axis::Categories(groups.iter().map(|group| name(group).into()).collect()),
        Axis::Linear("Result".into()),
    );
    figure.height = 170.0;

    let target = measurand.target;
    figure.reference(target.value, target.uncertainty.expanded());
    for (position, group) in groups.into_iter().enumerate() {
        draw(&mut figure, group, position as f64);
    }

    figure.clip_far(Direction::Y);
    figure
}

fn draw(figure: &mut Figure, group: &MethodGroup, x: f64) {
    let summary = group.summary;
    let (left, right) = around(x, HALF_WIDTH);

    if let Some(u) = summary.u() {
        let result = format::plus_minus(summary.value, 2.0 * u);
        figure.marks.push(Mark::Box {
            x: (left, right),
            y: around(summary.value, 2.0 * u),
            ink: Ink::Series(1),
            opacity: 0.2,
            readout: format!("{}: {result}", name(group)),
        });
    }

    // The line of one or two results would hold a far one in view.
    if summary.count > 2 {
        let ends = vec![(left, summary.value), (right, summary.value)];
        figure.line(ends, Ink::Series(1));
    }

    let mut members = Vec::from_iter(&group.members);
    members.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    for (rank, (lab, &value)) in members.into_iter().enumerate() {
        let share = (rank as f64 + 0.5) / summary.count as f64;
        let at = (left + share * (right - left), value);
        let readout = format!("{lab}: {}", format::significant(value, 5));
        figure.point(at, None, Style::circle(Ink::Text), readout);
    }
}

fn name(group: &MethodGroup) -> &str {
    group.method.as_deref().unwrap_or("Not stated")
}
