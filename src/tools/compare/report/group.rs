//! One group's results, and their degrees of equivalence.

use super::dots_and_bars::{self, DEGREE_COLUMNS};
use crate::comparison::Part;
use crate::comparison::evaluation::Equivalence;
use crate::comparison::verdict::Verdict;
use crate::report::figure::{Axis, Direction, Figure, Ink, Style, around};
use crate::report::format;
use crate::report::table::{Cell, Table, Tone, row};
use crate::stats::Measured;
use crate::tools::compare::results::{EntryView, GroupView};

pub fn figure(group: GroupView, found: Option<&Equivalence>) -> Figure {
    let mut entries: Vec<EntryView> = group.entries().collect();
    entries.sort_by(|a, b| a.given.reported.value.total_cmp(&b.given.reported.value));

    let has_interval = group.is_root() && group.has_own_uncertainty();
    let band = if has_interval {
        "its 95 % interval"
    } else {
        "twice its standard uncertainty"
    };

    let mut figure = Figure::new(
        format!("Results as reported: {}", group.short_name()),
        format!("Results with 2u, in order of size. The band is the reference value with {band}."),
        Axis::Categories(entries.iter().map(|entry| entry.label()).collect()),
        Axis::Linear("Value".into()),
    );
    if let Some(estimate) = group.estimate(found) {
        let Measured { value, u } = estimate.reference;
        match estimate.interval.filter(|_| has_interval) {
            Some(interval) => figure.reference_within(value, (interval.low, interval.high)),
            None => figure.reference(value, 2.0 * u),
        }
    }

    for (position, &entry) in entries.iter().enumerate() {
        let value = entry.given.reported.value;
        let expanded = 2.0 * entry.given.reported.u;
        let result = format!(
            "{}: {}",
            entry.given.lab,
            format::plus_minus(value, expanded)
        );

        let readout = format::titled(&result, &remarks(entry));
        let bar = Some(around(value, expanded));
        figure.point(
            (position as f64, value),
            bar,
            style(entry.given.part),
            readout,
        );
    }

    for (name, part) in [("Anchor", Part::Anchor), ("Excluded", Part::Excluded)] {
        if entries.iter().any(|entry| entry.given.part == part) {
            figure.key(name, style(part));
        }
    }

    figure.clip_far(Direction::Y);
    figure
}

pub fn table(group: GroupView, found: Option<&Equivalence>) -> Table {
    let mut columns = vec!["Laboratory", "Value", "u"];
    columns.extend(DEGREE_COLUMNS);
    columns.extend(["U(d) with τ", "U(d) without τ", "Verdict", "Remarks"]);
    let mut table = Table::new(
        format!("Degrees of equivalence: {}", group.short_name()),
        &columns,
    );

    for entry in group.entries() {
        let reported = entry.given.reported;
        let degree = entry.degree(found);
        let wider = entry
            .degree_with_tau(found)
            .filter(|_| group.omits_dark_uncertainty());
        let narrower = entry
            .degree_without_tau(found)
            .filter(|_| group.counts_tau() && group.has_own_uncertainty());

        let mut row = row![
            entry.label(),
            Cell::beside(reported.value, reported.u),
            Cell::uncertainty(reported.u)
        ];
        row.extend(dots_and_bars::cells(degree));
        row.extend(row![
            wider.map(|wider| Cell::uncertainty(wider.expanded_u())),
            narrower.map(|narrower| Cell::uncertainty(narrower.expanded_u())),
            degree.map(|_| verdict_cell(entry.verdict(found))),
            remarks(entry),
        ]);
        table.push(row);
    }
    table.pruned()
}

fn verdict_cell(verdict: Option<Verdict>) -> Cell {
    match verdict {
        Some(Verdict::Consistent) => Cell::toned(Tone::Acceptable, "consistent"),
        Some(Verdict::WithinTau) => Cell::toned(Tone::Warning, "within τ"),
        Some(Verdict::Discrepant) => Cell::toned(Tone::Action, "discrepant"),
        None => "none: too few others".into(),
    }
}

fn style(part: Part) -> Style {
    match part {
        Part::Included => Style::circle(Ink::Text),
        Part::Excluded => Style::circle(Ink::Text).hollow(true),
        Part::Anchor => Style::series(1),
    }
}

fn remarks(entry: EntryView) -> String {
    let mut remarks = match entry.given.part {
        Part::Included => Vec::new(),
        Part::Excluded => vec!["excluded from the reference".into()],
        Part::Anchor => vec!["anchor".into()],
    };
    remarks.extend(entry.extras.marks.iter().map(|mark| format!("† {mark}")));
    remarks.join("; ")
}
