//! All degrees of equivalence at a glance.

use indexmap::IndexMap;

use super::dots_and_bars::{self, Dot, Series};
use crate::comparison::evaluation::Equivalence;
use crate::comparison::verdict::Verdict;
use crate::comparison::{Part, Uncertainty};
use crate::report::{Block, format};
use crate::study::reading::listed;
use crate::tools::compare::results::{GroupView, Results};

/// One figure for each buffer, with a series for each of its groups.
pub fn by_buffer(results: &Results, found: &Equivalence) -> Vec<Block> {
    let mut buffers: IndexMap<Option<&str>, Vec<GroupView>> = IndexMap::new();
    for group in results.groups() {
        let buffer = group.comparison().buffer.as_deref();
        buffers.entry(buffer).or_default().push(group);
    }

    let mut blocks = Vec::new();
    for (buffer, groups) in buffers {
        let all: Vec<Series> = groups.iter().map(|&group| series(group, found)).collect();
        let title = format::titled("Degrees of equivalence", buffer.unwrap_or_default());

        blocks.push(dots_and_bars::figure(&title, &caption(results, &all), &all).into());
        blocks.extend(discrepant(&groups, found).map(Block::Text));
    }
    blocks
}

/// Said in words, because a discrepant result's interval with τ may well cover zero.
fn discrepant(groups: &[GroupView], found: &Equivalence) -> Option<String> {
    let mut by_lab: IndexMap<String, Vec<String>> = IndexMap::new();
    for entry in groups.iter().copied().flat_map(GroupView::entries) {
        if entry.verdict(Some(found)) == Some(Verdict::Discrepant) {
            by_lab
                .entry(entry.label())
                .or_default()
                .push(entry.group.short_name());
        }
    }

    let mut names = Vec::new();
    for (lab, own_groups) in by_lab {
        names.push(if groups.len() > 1 {
            format::titled(&lab, &listed(own_groups))
        } else {
            lab
        });
    }
    (!names.is_empty()).then(|| format!("Discrepant: {}.", listed(names)))
}

fn series(group: GroupView, found: &Equivalence) -> Series {
    let mut dots = Vec::new();
    for entry in group.entries() {
        if let Some(degree) = entry.degree(Some(found)) {
            let with_tau = entry
                .degree_with_tau(Some(found))
                .filter(|_| group.omits_dark_uncertainty());
            let is_hollow = entry.given.part == Part::Excluded;
            dots.push(Dot {
                label: entry.label(),
                degree,
                with_tau,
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
        String::from("Each result's distance d from the reference value, with its 95 % interval.");
    if all
        .iter()
        .flat_map(|series| &series.dots)
        .any(|dot| dot.with_tau.is_some())
    {
        caption += " The pale bar behind it adds the dark uncertainty τ.";
    }
    if results.evaluation.uses(Uncertainty::Pbmc) {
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
