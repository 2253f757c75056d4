//! A first-order budget as a table and as a chart.

use crate::language::tr;
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark};
use crate::report::format;
use crate::report::table::{Cell, Table, row};
use crate::stats::{root_sum_of_squares, square};
use crate::uncertainty::budget::{Budget, Line};
use crate::uncertainty::{Component, Input, Model, Shape};

const MOST_BARS: usize = 15;
/// In CSS pixels.
const BAR_PITCH: f64 = 24.0;

/// A standard uncertainty of the result, by its source.
#[derive(Clone)]
pub struct Contribution {
    pub source: String,
    pub size: f64,
}

impl Contribution {
    pub fn new(source: impl Into<String>, size: f64) -> Self {
        Self {
            source: source.into(),
            size,
        }
    }
}

pub fn table(title: &str, model: &Model, budget: &Budget) -> Table {
    let columns = [
        tr!("Source"),
        tr!("Value"),
        "u",
        tr!("Unit"),
        tr!("Distribution"),
        tr!("Sensitivity"),
        tr!("Contribution"),
        tr!("% of u²"),
    ];
    let mut table = Table::new(title, &columns);
    let u = budget.result.u;

    let is_all_normal = budget
        .lines(model)
        .all(|line| is_plainly_normal(line.component));
    for line in budget.lines(model) {
        table.push(row![
            line.source(),
            value_cell(line.input),
            Cell::uncertainty(line.component.u),
            &line.input.unit,
            (!is_all_normal).then(|| distribution(line.component)),
            Cell::significant(line.sensitivity, 3),
            contribution_cell(line, u),
            share(line.contribution(), u),
        ]);
    }

    if !model.correlations.pairs.is_empty() && u > 0.0 {
        let independent = root_sum_of_squares(budget.contributions.iter().copied());
        let share = Cell::fixed(100.0 * (1.0 - square(independent / u)), 1);
        table.push(row![tr!("Correlations"), "", "", "", "", "", "", share]);
    }

    let dof = if budget.dof.is_finite() {
        format!("ν = {}", format::dof(budget.dof))
    } else {
        String::new()
    };
    let value = Cell::beside(budget.result.value, u);
    table.push(row![
        tr!("Combined"),
        value,
        "",
        "",
        dof,
        "",
        Cell::uncertainty(u),
        share(u, u)
    ]);
    table.pruned()
}

/// Of a [`table`] whose inputs are errors about zero.
pub fn remove_values(table: &mut Table) {
    const VALUES: usize = 1;

    table.columns.remove(VALUES);
    for row in &mut table.rows {
        row.remove(VALUES);
    }
}

/// A contribution's share of the variance, in per cent.
pub fn share(contribution: f64, combined: f64) -> Option<Cell> {
    (combined > 0.0).then(|| Cell::fixed(100.0 * square(contribution / combined), 1))
}

pub fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::Normal => tr!("normal"),
        Shape::Rectangular => tr!("rectangular"),
        Shape::Triangular => "triangular",
        Shape::Arcsine => "arcsine",
    }
}

/// The largest of a budget's contributions, under the combined uncertainty.
pub fn chart(symbol: &str, unit: &str, model: &Model, budget: &Budget) -> Figure {
    let lines = budget.lines(model);
    let contributions = lines.map(|line| Contribution::new(line.source(), line.contribution()));
    chart_of(symbol, unit, budget.result.u, contributions.collect())
}

/// The same for any contributions.
pub fn chart_of(
    symbol: &str,
    unit: &str,
    combined: f64,
    contributions: Vec<Contribution>,
) -> Figure {
    let mut bars = largest_first(contributions);
    let caption = match bars.first() {
        Some(largest) => tr!(
            "Standard uncertainties. The largest source is “{source}”.",
            source = largest.source
        ),
        None => tr!("No source contributes at first order.").into(),
    };
    bars.insert(0, Contribution::new(tr!("Combined"), combined));

    let mut figure = Figure::new(
        tr!("Contributions to u({symbol})", symbol),
        caption,
        Axis::Linear(format::titled(
            &tr!("Contribution to u({symbol})", symbol),
            unit,
        )),
        Axis::Categories(bars.iter().map(|bar| bar.source.clone()).collect()),
    );
    figure.height = BAR_PITCH * bars.len().max(2) as f64;

    for (row, Contribution { source, size }) in bars.into_iter().enumerate() {
        figure.marks.push(Mark::Box {
            x: (0.0, size.abs()),
            y: (row as f64 - 0.32, row as f64 + 0.32),
            ink: if row == 0 { Ink::Muted } else { ACCENT },
            opacity: 0.9,
            readout: format!("{source}: {} {unit}", format::uncertainty(size.abs())),
        });
    }
    figure
}

/// Without those of zero, and with the smallest as one if there are too many.
fn largest_first(mut contributions: Vec<Contribution>) -> Vec<Contribution> {
    contributions.retain(|part| part.size != 0.0);
    contributions.sort_by(|a, b| b.size.abs().total_cmp(&a.size.abs()));

    if contributions.len() > MOST_BARS {
        let rest = contributions.split_off(MOST_BARS - 1);
        let size = root_sum_of_squares(rest.iter().map(|part| part.size));
        contributions.push(Contribution::new(
            tr!("{count} others", count = rest.len()),
            size,
        ));
    }
    contributions
}

fn is_plainly_normal(component: &Component) -> bool {
    component.shape == Shape::Normal && component.dof.is_infinite()
}

fn distribution(component: &Component) -> String {
    let name = if component.is_student() {
        "t"
    } else {
        shape_name(component.shape)
    };

    if component.dof.is_finite() {
        format!("{name}, ν = {}", format::dof(component.dof))
    } else {
        name.into()
    }
}

/// As it was given, unless that is too long.
fn value_cell(input: &Input) -> Cell {
    if format::plain(input.value).len() < 10 {
        Cell::plain(input.value)
    } else if input.u() == 0.0 {
        Cell::significant(input.value, 7)
    } else {
        Cell::beside(input.value, input.u())
    }
}

fn contribution_cell(line: Line, combined: f64) -> Cell {
    if combined > 0.0 {
        Cell::beside(line.contribution(), combined / 10.0)
    } else {
        Cell::uncertainty(line.contribution())
    }
}
