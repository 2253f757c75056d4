//! All degrees of equivalence at a glance.

use indexmap::IndexMap;

use super::dots_and_bars::{self, Dot, Series};
use crate::comparison::evaluation::Equivalence;
use crate::comparison::{Part, Uncertainty};
use crate::report::{Block, format};
use crate::tools::compare::results::{GroupView, Results};

/// One figure for each buffer, with a series for each of its groups.
pub fn by_buffer(results: &Results, found: &Equivalence) -> Vec<Block> {
    let mut buffers: IndexMap<Option<&str>, Vec<Series>> = IndexMap::new();
    for group in results.groups() {
        let buffer = group.comparison().buffer.as_deref();
        buffers
            .entry(buffer)
            .or_default()
            .push(series(group, found));
    }

    let mut figures = Vec::new();
    for (buffer, all) in buffers {
        let title = format::titled("Degrees of equivalence", buffer.unwrap_or_default());
        figures.push(dots_and_bars::figure(&title, &caption(results, &all), &all).into());
    }
    figures
}

fn series(group: GroupView, found: &Equivalence) -> Series {
    let mut dots = Vec::new();
    for entry in group.entries() {
        if let Some(degree) = entry.degree(Some(found)) {
            let is_hollow = entry.given.part == Part::Excluded;
            dots.push(Dot {
                label: entry.label(),
                degree,
                is_hollow,
            });
        }
    }
    Series {
        name: group.short_name(),
        dots,
    }
}

fn caption(results: &Results, all: &[Series]) -> String {
    let mut caption =
        String::from("Each result's distance d from the reference value, with its 95 % interval");
    if results.groups().any(GroupView::omits_dark_uncertainty) {
        caption += ", which leaves dark uncertainty out";
    }
    caption += ".";

    if results.uncertainty() == Uncertainty::Pbmc {
        caption += " Here d is the median of the draws, so it may differ a little from the plain \
                    difference.";
    }
    if all
        .iter()
        .flat_map(|series| &series.dots)
        .any(|dot| dot.is_hollow)
    {
        caption += " Hollow symbols are excluded from the reference.";
    }
    caption
}
