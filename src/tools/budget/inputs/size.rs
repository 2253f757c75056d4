//! The size that a row gives beside its value, as a standard uncertainty.

use super::kind::Kind;
use super::limits::Limits;
use super::stated;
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

/// How a table gives its sizes.
#[derive(Clone, Copy, PartialEq)]
pub enum Sizes {
    /// Each row has one.
    One,
    /// A u beside another size was worked out from it, and is only checked.
    Checked,
    /// The same, and "Value" is the size.
    InValueColumn,
}

/// What a row's size is read against.
#[derive(Clone, Copy)]
pub struct Basis {
    /// None for a source, which is an error about zero.
    pub value: Option<f64>,
    pub sizes: Sizes,
}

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
    basis: Basis,
    limits: Option<Limits>,
) -> Read<Option<Component>> {
    let Some(mut size) = only_size(row, basis, limits)? else {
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
        size.amount = size.amount * basis.value.unwrap_or(0.0).abs() / 100.0;
    }

    let shape = kind.map_or(Shape::Normal, Kind::shape);
    let u = size.amount / divisor(row, size, shape, dof)?;
    if basis.sizes != Sizes::One {
        stated::check_worked_out(row, size.column, u);
    }

    if kind.is_none() && size.amount > 0.0 {
        row.rows
            .reader
            .remark("Where a size has no distribution beside it, a normal one was taken.");
    }

    Ok(Some(Component {
        name: label(row).into(),
        shape,
        u,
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

/// Whether all that it gives is u times the sensitivity.
pub fn has_only_contribution(row: &Row) -> bool {
    let others = [
        Role::Value,
        Role::Standard,
        Role::HalfWidth,
        Role::Expanded,
        Role::LowerLimit,
    ];
    !row.is_missing(Role::Contribution) && others.into_iter().all(|role| row.is_missing(role))
}

fn only_size(row: &Row, basis: Basis, limits: Option<Limits>) -> Read<Option<Size>> {
    let mut columns = Vec::from(COLUMNS);
    if basis.sizes == Sizes::InValueColumn {
        columns.push((Role::Value, Measure::HalfWidth));
    }
    if has_only_contribution(row) {
        columns.push((Role::Contribution, Measure::Standard));
    }

    let read = columns
        .into_iter()
        .map(|(role, measure)| in_column(row, role, measure, basis.value));
    let mut sizes: Vec<Size> = gather(read)?.into_iter().flatten().collect();

    if let (Some(limits), Some(column)) = (limits, row.column(Role::LowerLimit)) {
        let amount = limits.half_width(row, basis.value.unwrap_or(0.0))?;
        sizes.push(Size {
            amount,
            measure: Measure::HalfWidth,
            column,
        });
    }

    if basis.sizes != Sizes::One && sizes.len() > 1 {
        sizes.retain(|size| !matches!(size.measure, Measure::Standard));
    }
    if let Some(second) = sizes.get(1) {
        let reason = "this row has two sizes. Keep one, or give each component its own row.";
        return Err(row.ask(second.column, reason, Vec::new()));
    }
    Ok(sizes.pop())
}

fn in_column(row: &Row, role: Role, measure: Measure, value: Option<f64>) -> Read<Option<Size>> {
    let Some(column) = row.column(role) else {
        return Ok(None);
    };

    // With no value to be a part of, per cent is a unit like any other.
    let amount = if value.is_none() && is_already_relative(row, column) {
        row.parsed(column)?.map(|number| number.value.abs())
    } else {
        row.size(role, value.unwrap_or(0.0))?
    };
    Ok(amount.map(|amount| Size {
        amount,
        measure,
        column,
    }))
}

pub fn is_already_relative(row: &Row, column: usize) -> bool {
    row.cell(column).ends_with('%') || matches!(row.rows.sizes[column].scale, Scale::Relative(_))
}

/// What turns the size into a standard uncertainty.
fn divisor(row: &Row, size: Size, shape: Shape, dof: f64) -> Read<f64> {
    if !matches!(size.measure, Measure::Standard)
        && let Some(own) = stated::divisor(row, shape)?
    {
        return Ok(own);
    }

    let in_distribution = row.text(Role::Distribution).and_then(stated::k_in_words);
    let stated_k = match row.stated_coverage_factor()?.or(in_distribution) {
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
    let question = "what kind of limit is this size? Name a rectangular, triangular or arcsine \
                    distribution, or give a normal one its k, divisor or confidence level.";

    let mut answers = Vec::new();
    for name in ["rectangular", "triangular", "arcsine"] {
        answers.push(row.fill(&format!("It is {name}"), Role::Distribution, name));
    }
    answers.push(row.fill("It is a standard uncertainty", Role::Divisor, "1"));
    answers.push(row.fill("It is expanded, with k = 2", Role::Divisor, "2"));
    row.ask(column, question, answers)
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
