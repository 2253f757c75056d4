//! The pilot's plots: results by bottle, and any further column.

use std::cmp::Ordering;

use indexmap::IndexSet;

use crate::comparison::evaluation::Equivalence;
use crate::report::figure::{Axis, Direction, Figure, Ink, Stroke, Style, around, dodge};
use crate::report::{Block, format};
use crate::table::number;
use crate::tools::compare::results::{EntryView, Results};
use crate::tools::compare::table::Extras;
use crate::tools::compare::views::{Against, Diagnostic};

/// An entry that has something to plot.
struct Plotted<'a, T> {
    entry: EntryView<'a>,
    series: usize,
    datum: T,
}

pub fn blocks(results: &Results, found: Option<&Equivalence>) -> Vec<Block> {
    let mut blocks = Vec::new();
    if let Some(figure) = by_bottle(results) {
        blocks.push(figure.into());
    }
    if let Some(diagnostic) = &results.views.diagnostic {
        blocks.push(of_column(results, found, diagnostic).into());
    }
    blocks
}

/// None if no entry names its bottle, and while a reference value is awaited.
fn by_bottle(results: &Results) -> Option<Figure> {
    let mut figure = Figure::new(
        "Results in order of bottle",
        "Each result less the reference value, with 2u. A trend would point to the filling of the \
         bottles.",
        Axis::Hidden,
        Axis::Linear("Value − reference".into()),
    );
    figure.level(0.0, Ink::Muted, Stroke::Solid);

    let plotted = gather(results, &mut figure, |extras| extras.bottle.as_deref());
    if plotted.is_empty() {
        return None;
    }

    let mut bottles: IndexSet<&str> = plotted.iter().map(|point| point.datum).collect();
    bottles.sort_by(|a, b| by_number_then_text(a, b));
    figure.x = Axis::Categories(bottles.iter().map(|&bottle| bottle.into()).collect());

    for Plotted {
        entry,
        series,
        datum: bottle,
    } in plotted
    {
        let x = bottles.get_index_of(bottle)? as f64 + dodge(series, figure.legend.len());
        let d = entry.given.reported.value - entry.group.value()?;
        let expanded = 2.0 * entry.given.reported.u;

        let readout = format!(
            "Bottle {bottle}, {}, {}: {}",
            entry.given.lab,
            entry.group.short_name(),
            format::plus_minus(d, expanded)
        );
        figure.point(
            (x, d),
            Some(around(d, expanded)),
            Style::series(series),
            readout,
        );
    }

    figure.clip_far(Direction::Y);
    Some(figure)
}

fn of_column(results: &Results, found: Option<&Equivalence>, diagnostic: &Diagnostic) -> Figure {
    let Diagnostic {
        column,
        against,
        limit,
    } = diagnostic;
    let caption = match limit {
        Some(_) => "As the participants reported it. The dashed line is the limit.",
        None => "As the participants reported it.",
    };
    let mut figure = Figure::new(
        &column.name,
        caption,
        Axis::Hidden,
        Axis::Linear(column.name.clone()),
    );

    let mut labs = IndexSet::new();
    let mut limit_lines = Vec::new();
    for Plotted {
        entry,
        series,
        datum: y,
    } in gather(results, &mut figure, |extras| {
        extras.diagnostics[column.position]
    }) {
        let (lab_position, _) = labs.insert_full(entry.label());
        let x = match against {
            Against::Laboratory => Some(lab_position as f64 + dodge(series, figure.legend.len())),
            Against::Deviation => entry.degree(found).map(|degree| degree.d),
            Against::Column(other) => entry.extras.diagnostics[other.position],
        };
        let Some(x) = x else {
            continue;
        };

        let readout = format!(
            "{}, {}: {}",
            entry.label(),
            entry.group.short_name(),
            format::plain(y)
        );
        figure.point((x, y), None, Style::series(series), readout);

        // The limit is drawn on each side of zero that has a point.
        let line = limit.map(|limit| if y < 0.0 { -limit } else { limit });
        limit_lines.extend(line.filter(|line| !limit_lines.contains(line)));
    }

    for line in limit_lines {
        figure.level(line, Ink::Action, Stroke::Dashed);
    }
    figure.x = match against {
        Against::Laboratory => Axis::Categories(labs.into_iter().collect()),
        Against::Deviation => Axis::Linear("d".into()),
        Against::Column(other) => Axis::Linear(other.name.clone()),
    };

    figure.clip_far(Direction::X);
    figure.clip_far(Direction::Y);
    figure
}

/// The entries in which `take` finds something. Each group that has one is a series in the legend.
fn gather<'a, T>(
    results: &'a Results,
    figure: &mut Figure,
    take: impl Fn(&'a Extras) -> Option<T>,
) -> Vec<Plotted<'a, T>> {
    let mut plotted = Vec::new();

    for group in results.groups() {
        let series = figure.legend.len();
        let count_before = plotted.len();
        for entry in group.entries() {
            plotted.extend(take(entry.extras).map(|datum| Plotted {
                entry,
                series,
                datum,
            }));
        }

        if plotted.len() > count_before {
            figure.key(group.short_name(), Style::series(series));
        }
    }
    plotted
}

fn by_number_then_text(a: &str, b: &str) -> Ordering {
    let by_number = number::plain(a).partial_cmp(&number::plain(b));
    by_number.unwrap_or(Ordering::Equal).then(a.cmp(b))
}
