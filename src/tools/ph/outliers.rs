//! Points out a cell that lies far from the others. It counts until the analyst leaves it out.

use super::cells::{Cell, Logged};
use super::log;
use super::results::Determination;
use crate::layout::role::Role;
use crate::stats::distribution::student_quantile;
use crate::stats::line::Line;
use crate::stats::{sample, square};
use crate::study::reading::{Row, Rows};

// Scatter below these is luck, and makes no cell an outlier.
const LEAST_SCATTER_OF_E0: f64 = 1e-6;
const LEAST_SCATTER_OF_PA: f64 = 2e-5;

pub fn among_acid_cells(rows: &Rows, cells: &[Cell], found: &Determination) {
    let acid = &found.group.acid;
    if acid.len() < 3 || found.group.entered_e0.is_some() {
        return;
    }

    let residuals = studentised_about_mean(&found.conventional.chain.e0_of_cells);
    if let Some(worst) = worst(&residuals, acid.len() - 2) {
        point_out(rows, &cells[acid[worst]], "from the other acid cells");
    }
}

pub fn about_line(rows: &Rows, cells: &[Cell], found: &Determination, line: &Line) {
    if line.dof() < 2 {
        return;
    }

    let residuals = line.studentised_residuals(LEAST_SCATTER_OF_PA);
    if let Some(worst) = worst(&residuals, line.dof() - 1) {
        let cell = &cells[found.group.buffer[worst]];
        point_out(rows, cell, "from the line through the other cells");
    }
}

/// tᵢ = (xᵢ − x̄) / (s₍ᵢ₎ √((n − 1)/n)), where s₍ᵢ₎ is the standard deviation without xᵢ.
fn studentised_about_mean(values: &[f64]) -> Vec<f64> {
    let n = values.len() as f64;
    let mean = sample::mean(values);
    let squares = sample::variance(values) * (n - 1.0);

    let mut residuals = Vec::new();
    for value in values {
        let of_others = (squares - square(value - mean) * n / (n - 1.0)) / (n - 2.0);
        let variance = of_others.max(square(LEAST_SCATTER_OF_E0));
        residuals.push((value - mean) / (variance * (n - 1.0) / n).sqrt());
    }
    residuals
}

/// The position of the largest, if chance would put one of so many that far in fewer than 1 run in
/// 100.
fn worst(studentised: &[f64], dof: usize) -> Option<usize> {
    let limit = student_quantile(1.0 - 0.005 / studentised.len() as f64, dof as f64);
    let sizes = studentised.iter().map(|t| t.abs()).enumerate();

    let beyond = sizes.filter(|&(_, size)| size > limit);
    let (position, _) = beyond.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(position)
}

fn point_out(rows: &Rows, cell: &Cell, from: &str) {
    let reader = rows.reader;
    let finding = format!(
        "is an outlier: it lies far {from}. It still counts; leave it out if you find a cause."
    );

    if let Some(Logged { name, .. }) = &cell.logged {
        reader.warn(format!("Cell {name} {finding}"));
        return reader.suggest(log::leave_out(reader, name));
    }

    let row = Row {
        rows,
        index: cell.row,
        group: cell.columns,
    };
    reader.warn(format!("The cell in {} {finding}", row.name()));

    let mut label = format!("Leave out {}", row.place());
    if rows.groups.is_side_by_side() {
        label.push_str(" at every temperature");
    }
    reader.suggest(row.fill(&label, Role::Include, "no"));
}
