//! The spread of each root group's results (Duewer et al. 2014, Fig. 4).

use crate::comparison::estimators::mean_pooled::pooled_uncertainty;
use crate::comparison::evaluation::Equivalence;
use crate::report::figure::{Axis, Direction, Figure, Ink, Stroke, Style, dodge};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::stats::{Interval, sample};
use crate::tools::compare::results::{GroupView, Results};

const SYMBOLS: [&str; 3] = ["s", "τ", "ū"];

struct Spread {
    group: String,
    s: Size,
    tau: Size,
    pooled_u: Size,
}

#[derive(Clone, Copy)]
struct Size {
    value: f64,
    /// By PBMC.
    interval: Option<Interval>,
}

pub fn blocks(results: &Results, found: &Equivalence) -> Vec<Block> {
    let roots = results.groups().filter(|group| group.is_root());
    let spreads: Vec<Spread> = roots.filter_map(|root| spread(root, found)).collect();
    if spreads.is_empty() {
        return Vec::new();
    }
    vec![figure(&spreads).into(), table(&spreads).into()]
}

/// None for a group of one result.
fn spread(group: GroupView, found: &Equivalence) -> Option<Spread> {
    let test = group.treatment.consistency?;
    let members = &group.treatment.members;
    let values: Vec<f64> = members.iter().map(|member| member.value).collect();
    let drawn = found.spreads[group.index];

    Some(Spread {
        group: group.short_name(),
        s: Size {
            value: sample::standard_deviation(&values),
            interval: drawn.s,
        },
        tau: Size {
            value: test.tau,
            interval: drawn.tau,
        },
        pooled_u: Size {
            value: pooled_uncertainty(members),
            interval: None,
        },
    })
}

fn figure(spreads: &[Spread]) -> Figure {
    let mut caption = String::from(
        "The results' standard deviation s, their dark uncertainty τ by DerSimonian–Laird and \
         their pooled stated uncertainty ū.",
    );
    if spreads.iter().any(|spread| spread.s.interval.is_some()) {
        caption += " Bars are PBMC's 95 % intervals; its draws add to the scatter, so a bar may \
                    lie above its point.";
    }

    let x = Axis::Categories(spreads.iter().map(|spread| spread.group.clone()).collect());
    let mut figure = Figure::new(
        "Spread",
        caption,
        x,
        Axis::Linear("Standard deviation".into()),
    );
    figure.level(0.0, Ink::Muted, Stroke::Dashed);
    for (series, symbol) in SYMBOLS.into_iter().enumerate() {
        figure.key(symbol, Style::series(series));
    }

    for (position, spread) in spreads.iter().enumerate() {
        for (series, size) in [spread.s, spread.tau, spread.pooled_u]
            .into_iter()
            .enumerate()
        {
            let x = position as f64 + dodge(series, SYMBOLS.len());
            let bar = size.interval.map(|interval| (interval.low, interval.high));
            let readout = format!(
                "{}: {} = {}",
                spread.group,
                SYMBOLS[series],
                format::uncertainty(size.value)
            );
            figure.point((x, size.value), bar, Style::series(series), readout);
        }
    }

    figure.clip_far(Direction::Y);
    figure
}

fn table(spreads: &[Spread]) -> Table {
    let columns = ["Group", "s", "s from", "s to", "τ", "τ from", "τ to", "ū"];
    let mut table = Table::new("Spread of the included results", &columns);

    for Spread {
        group,
        s,
        tau,
        pooled_u,
    } in spreads
    {
        table.push(row![
            group,
            Cell::uncertainty(s.value),
            s.interval.map(|interval| Cell::uncertainty(interval.low)),
            s.interval.map(|interval| Cell::uncertainty(interval.high)),
            Cell::uncertainty(tau.value),
            tau.interval.map(|interval| Cell::uncertainty(interval.low)),
            tau.interval
                .map(|interval| Cell::uncertainty(interval.high)),
            Cell::uncertainty(pooled_u.value),
        ]);
    }
    table.pruned()
}
