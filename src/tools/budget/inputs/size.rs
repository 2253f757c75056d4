//! The size that a row gives beside its value, as a standard uncertainty.

use super::kind::Kind;
use super::limits::Limits;
use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::stats::distribution::{normal_quantile, student_quantile};
use crate::study::edit::Action;
use crate::study::reading::{Read, Reported, Row, Rows, gather};
use crate::table::scale::Scale;
use crate::uncertainty::{Component, Shape};

const COLUMNS: [(Role, Measure); 3] = [
    (Role::Standard, Measure::Standard),
    (Role::HalfWidth, Measure::HalfWidth),
    (Role::Expanded, Measure::Expanded),
];

/// What a size is a measure of.
#[derive(Clone, Copy)]
enum Measure {
    Standard,
    HalfWidth,
    Expanded,
}

#[derive(Clone, Copy)]
struct Size {
    amount: f64,
    measure: Measure,
    column: usize,
}

/// None for a row with no size.
pub fn component(
    row: &Row,
    kind: Option<Kind>,
    value: f64,
    limits: Option<Limits>,
) -> Read<Option<Component>> {
    let Some(mut size) = only_size(row, value, limits)? else {
        return Ok(None);
    };
    if kind == Some(Kind::Constant) && size.amount != 0.0 {
        return Err(row.ask(size.column, "a constant has no uncertainty.", Vec::new()));
    }

    let dof = row.dof()?;
    if kind == Some(Kind::Student) && dof.is_infinite() {
        return Err(row.object(Role::Dof, "Student's t needs its degrees of freedom."));
    }
    if kind == Some(Kind::Percent) && !is_already_relative(row, size.column) {
        size.amount = size.amount * value.abs() / 100.0;
    }

    let shape = kind.map_or(Shape::Normal, Kind::shape);
    let divisor = divisor(row, size, shape, dof)?;
    if kind.is_none() && size.amount > 0.0 {
        row.rows
            .reader
            .remark("Where u or U has no distribution beside it, a normal one was taken.");
    }

    Ok(Some(Component {
        name: label(row).into(),
        shape,
        u: size.amount / divisor,
        dof,
    }))
}

pub fn label<'a>(row: &Row<'a>) -> &'a str {
    row.text(Role::Component).unwrap_or_default()
}

/// People often put a rectangle's half-width into the column of u.
pub fn suggest_half_widths(rows: &Rows) {
    let mut changes = Vec::new();
    for row in rows.iter() {
        let kind = row.text(Role::Distribution).and_then(Kind::named);
        let has_limits = kind.is_some_and(|kind| kind.shape() != Shape::Normal);

        if has_limits && !row.is_missing(Role::Standard) {
            changes.extend(as_half_width(&row, Role::Standard).into_iter().flatten());
        }
    }

    if !changes.is_empty() {
        let label = "Read u as a half-width where the distribution has limits";
        rows.reader.remark(
            "A size in the u column is a standard uncertainty whatever its distribution. Limits \
             belong in a half-width column.",
        );
        rows.reader
            .suggest(Action::in_table(label, rows.kind.key, changes));
    }
}

fn only_size(row: &Row, value: f64, limits: Option<Limits>) -> Read<Option<Size>> {
    let in_columns = gather(COLUMNS.map(|(role, measure)| in_column(row, role, measure, value)))?;
    let mut sizes: Vec<Size> = in_columns.into_iter().flatten().collect();

    if let (Some(limits), Some(column)) = (limits, row.column(Role::LowerLimit)) {
        let amount = limits.half_width(row, value)?;
        sizes.push(Size {
            amount,
            measure: Measure::HalfWidth,
            column,
        });
    }

    if let Some(second) = sizes.get(1) {
        let reason = "this row has two sizes. Keep one, or give each component its own row.";
        return Err(row.ask(second.column, reason, Vec::new()));
    }
    Ok(sizes.pop())
}

fn in_column(row: &Row, role: Role, measure: Measure, value: f64) -> Read<Option<Size>> {
    let (Some(amount), Some(column)) = (row.size(role, value)?, row.column(role)) else {
        return Ok(None);
    };
    Ok(Some(Size {
        amount,
        measure,
        column,
    }))
}

fn is_already_relative(row: &Row, column: usize) -> bool {
    row.cell(column).ends_with('%') || matches!(row.rows.sizes[column].scale, Scale::Relative(_))
}

/// What turns the size into a standard uncertainty.
fn divisor(row: &Row, size: Size, shape: Shape, dof: f64) -> Read<f64> {
    let stated_k = match row.stated_coverage_factor()? {
        Some(k) => Some(k),
        None => k_of_confidence(row, shape, dof)?,
    };
    let has_limits = shape != Shape::Normal;
    let has_k_in_header = row.rows.sizes[size.column].coverage_factor.is_some();

    match (size.measure, stated_k) {
        (Measure::Standard, _) => Ok(1.0),
        (Measure::HalfWidth, _) if has_limits => Ok(shape.divisor()),
        (Measure::HalfWidth | Measure::Expanded, Some(k)) => Ok(k),
        (Measure::HalfWidth, None) => Err(ask_for_shape(row, size.column)),
        (Measure::Expanded, None) if has_limits && !has_k_in_header => {
            Err(ask_for_half_width(row, size.column))
        }
        (Measure::Expanded, None) => row.coverage_factor(size.column),
    }
}

fn k_of_confidence(row: &Row, shape: Shape, dof: f64) -> Read<Option<f64>> {
    let Some(column) = row.column(Role::Confidence) else {
        return Ok(None);
    };
    let Some(number) = row.parsed(column)? else {
        return Ok(None);
    };

    let level = if number.value > 1.0 {
        number.value / 100.0
    } else {
        number.value
    };
    if !(0.5..0.999_999).contains(&level) || shape != Shape::Normal {
        let reason = "should be a level from 50 to below 100 %, for a normal or t distribution.";
        return Err(row.reject(column, reason));
    }

    let upper = 0.5 + level / 2.0;
    Ok(Some(if dof.is_finite() {
        student_quantile(upper, dof)
    } else {
        normal_quantile(upper)
    }))
}

fn ask_for_shape(row: &Row, column: usize) -> Reported {
    let question = "what kind of limit is this half-width? Name a rectangular, triangular or \
                    arcsine distribution, or give a normal one its k or confidence level.";
    let answers = ["rectangular", "triangular", "arcsine"]
        .map(|name| row.fill(&format!("It is {name}"), Role::Distribution, name));
    row.ask(column, question, answers.into())
}

fn ask_for_half_width(row: &Row, column: usize) -> Reported {
    let question = "this distribution has limits. Give them as a half-width, or give this U its k.";
    let answer = as_half_width(row, Role::Expanded)
        .map(|changes| Action::in_table("It is a half-width", row.rows.kind.key, changes));
    row.ask(column, question, Vec::from_iter(answer))
}

/// Moves the cell with the role `from` into the column of half-widths. None where its number would
/// mean another size there, as when only one of the two columns is in per cent.
fn as_half_width(row: &Row, from: Role) -> Option<[Change; 2]> {
    let own = &row.rows.sizes[row.column(from)?];
    let is_read_alike = match row.column(Role::HalfWidth) {
        Some(column) => own.has_scale_of(&row.rows.sizes[column]),
        None => own.is_plain(),
    };
    if !is_read_alike {
        return None;
    }

    let text = row.text(from).unwrap_or_default().into();
    Some([
        Change::Put {
            row: row.index,
            role: Role::HalfWidth,
            text,
        },
        Change::Put {
            row: row.index,
            role: from,
            text: String::new(),
        },
    ])
}
