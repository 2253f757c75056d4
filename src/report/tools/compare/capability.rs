//! Summaries over temperatures and buffers, after Duewer et al. 2014.

use indexmap::{IndexMap, IndexSet};

use super::{DEGREE_COLUMNS, Series, degree_cells, dots_and_bars, lab_label};
use crate::comparison::Degree;
use crate::comparison::estimator::pooled_uncertainty;
use crate::comparison::evaluation::{Equivalence, Evaluation};
use crate::report::figure::{Axis, Figure, Ink, Style, dodge};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::stats::sample;
use crate::study::tools::compare::Results;
use crate::study::tools::compare::fields::{ESTIMATOR, UNCERTAINTY};

fn series<'a>(name: &str, degrees: &'a IndexMap<String, Degree>) -> Series<'a> {
    (name.into(), degrees.iter().map(|(lab, &degree)| (lab, degree, false)).collect())
}

pub fn blocks(results: &Results, found: &Equivalence) -> Vec<Block> {
    if results.network.groups.len() < 2 {
        return Vec::new();
    }
    let mut all: Vec<Series> = found
        .by_buffer
        .iter()
        .map(|(buffer, degrees)| series(buffer.as_deref().unwrap_or("All temperatures"), degrees))
        .collect();
    let over = if all.len() > 1 { "temperatures and buffers" } else { "temperatures" };
    if all.len() > 1 {
        all.push(series("All buffers", &found.overall));
    }
    let caption = "Where each laboratory's next result can be expected, with 95 % probability. The interval does not shrink with more results.";
    let rows = all.iter().rev().flat_map(|(name, points)| {
        points
            .iter()
            .map(move |point| [row![lab_label(results, point.0), name], degree_cells(Some(point.1)).into()].concat())
    });
    let table =
        Table::new(format!("Capability over {over}"), &[&["Laboratory", "Over"][..], &DEGREE_COLUMNS].concat(), rows)
            .pruned();
    vec![dots_and_bars(results, format!("Capability over {over}"), caption, &all).into(), table.into()]
}

/// The paper's Fig. 3.
pub fn movement(results: &Results, first: &Equivalence, second: &Equivalence) -> [Block; 2] {
    let described = |evaluation: &Evaluation| {
        let (method, root) = (&evaluation.method, evaluation.groups.iter().find(|group| group.link.is_none()));
        let estimator = root.map_or("", |root| ESTIMATOR.label_of(root.estimator));
        format!(
            "{estimator}{}; {}",
            if method.leave_one_out { ", leaving one out" } else { "" },
            UNCERTAINTY.label_of(method.uncertainty)
        )
    };
    let (from, to) = (described(&results.evaluation), results.versus.as_ref().map(described).unwrap_or_default());
    let caption = format!(
        "Each line leads from a laboratory's overall d and U(d) by the first method to those by the second. First: {from}. Second: {to}."
    );
    let mut figure = Figure::new("How d and U(d) move", caption, Axis::Linear("d".into()), Axis::Linear("U(d)".into()));
    figure.legend =
        vec![("First method".into(), Style::series(0).hollow(true)), ("Second method".into(), Style::series(1))];
    figure.upright(0.0, Ink::Muted, true);
    let mut rows = Vec::new();
    for (lab, pair) in first
        .overall
        .iter()
        .filter_map(|(lab, &degree)| Some((lab_label(results, lab), [degree, *second.overall.get(lab)?])))
    {
        figure.line(pair.map(|degree| (degree.d, degree.expanded_u())).into(), Ink::Muted);
        for (degree, (name, style)) in pair.into_iter().zip(figure.legend.clone()) {
            figure.point(
                (degree.d, degree.expanded_u()),
                None,
                style,
                format!("{lab}, {}: {}", name.to_lowercase(), format::plus_minus(degree.d, degree.expanded_u())),
            );
        }
        rows.push(
            [Cell::from(lab)]
                .into_iter()
                .chain(pair.into_iter().flat_map(|degree| degree_cells(Some(degree)).into_iter().take(2)))
                .collect(),
        );
    }
    figure.name_points(
        second.overall.iter().map(|(lab, degree)| ((degree.d, degree.expanded_u()), lab_label(results, lab))),
    );
    [
        figure.into(),
        Table::new(
            "Overall, by both methods",
            &["Laboratory", "d, first", "U(d), first", "d, second", "U(d), second"],
            rows,
        )
        .into(),
    ]
}

/// The paper's Fig. 4 and Table 2.
pub fn spreads(results: &Results, found: &Equivalence) -> Vec<Block> {
    let groups = &results.evaluation.groups;
    let roots: Vec<_> = (0..groups.len())
        .filter(|&group| groups[group].link.is_none())
        .filter_map(|group| Some((group, groups[group].consistency?)))
        .collect();
    if groups.len() < 2 {
        return Vec::new();
    }
    let caption = "The results' standard deviation s, their dark uncertainty τ and their pooled stated uncertainty ū. Bars are PBMC's 95 % intervals.";
    let mut figure = Figure::new(
        "Spread",
        caption,
        Axis::Categories(roots.iter().map(|root| results.network.short_group_name(root.0)).collect()),
        Axis::Linear("Standard deviation".into()),
    );
    figure.legend =
        ["s", "τ", "ū"].into_iter().enumerate().map(|(index, name)| (name.into(), Style::series(index))).collect();
    figure.level(0.0, Ink::Muted, true);
    let mut rows = Vec::new();
    for (position, &(group, test)) in roots.iter().enumerate() {
        let (members, [of_s, of_tau]) = (&groups[group].members, found.spreads[group]);
        let sizes = [
            (sample::standard_deviation(&members.iter().map(|member| member.value).collect::<Vec<_>>()), of_s),
            (test.tau, of_tau),
            (pooled_uncertainty(members), None),
        ];
        for (index, (size, bar)) in sizes.into_iter().enumerate() {
            let readout = format!(
                "{}: {} = {}",
                results.network.short_group_name(group),
                figure.legend[index].0,
                format::uncertainty(size)
            );
            figure.point((position as f64 + dodge(index, 3), size), bar, Style::series(index), readout);
        }
        let cells = sizes.into_iter().flat_map(|(size, bar)| {
            row![
                Cell::uncertainty(size),
                bar.map(|bar| Cell::uncertainty(bar.0)),
                bar.map(|bar| Cell::uncertainty(bar.1))
            ]
        });
        rows.push([results.network.short_group_name(group).into()].into_iter().chain(cells.take(7)).collect());
    }
    let table = Table::new(
        "Spread of the included results",
        &["Group", "s", "s from", "s to", "τ", "τ from", "τ to", "ū"],
        rows,
    )
    .pruned();
    let of_roots = if roots.is_empty() { Vec::new() } else { vec![figure.into(), table.into()] };
    of_roots.into_iter().chain([participation(results).into()]).collect()
}

fn participation(results: &Results) -> Table {
    let network = &results.network;
    let mut counts: IndexMap<&String, Vec<usize>> = IndexMap::new();
    for group in &network.groups {
        group.entries.iter().for_each(|entry| {
            counts.entry(&entry.lab).or_insert_with(|| vec![0; network.comparisons.len()])[group.comparison] += 1
        });
    }
    let names: Vec<String> =
        (0..network.comparisons.len()).map(|comparison| network.comparison_name(comparison)).collect();
    let line = |(lab, counts): (&String, Vec<usize>)| {
        let buffers: IndexSet<_> =
            network.comparisons.iter().zip(&counts).filter(|taken| *taken.1 > 0).map(|taken| &taken.0.buffer).collect();
        [
            row![lab_label(results, lab)],
            counts.iter().map(|&count| (count > 0).then_some(count).into()).collect(),
            row![counts.iter().sum::<usize>(), buffers.len()],
        ]
        .concat()
    };
    let columns: Vec<&str> =
        ["Laboratory"].into_iter().chain(names.iter().map(String::as_str)).chain(["Results", "Buffers"]).collect();
    Table::new("Participation: results in each comparison", &columns, counts.into_iter().map(line))
}
