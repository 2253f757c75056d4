//! The rows of a budget as inputs with their components.

mod kind;
mod limits;
mod size;
pub mod sources;
mod stated;

use indexmap::IndexMap;
use kind::Kind;
use limits::Limits;
use size::Basis;
pub use size::{Sizes, has_only_contribution};

use crate::layout::role::Role;
use crate::stats::sample;
use crate::study::reading::{Read, Row, Rows};
use crate::table::number::{self, Addition};
use crate::table::quantity::Quantity;
use crate::uncertainty::expression::{is_name, spelling};
use crate::uncertainty::{Component, Input};

const MOST_INPUTS: usize = 500;

/// By the one spelling of each name.
pub type Inputs = IndexMap<String, Input>;

/// What a row's value cell holds.
#[derive(Default)]
struct ValueCell {
    value: Option<f64>,
    /// As in "1.23(4)", or the scatter of readings.
    component: Option<Component>,
}

pub fn read(rows: &Rows) -> Read<Vec<Input>> {
    rows.require(&[&[Role::Name], &Role::VALUES])?;

    let sizes = if rows.is_used(Role::Divisor) || rows.is_used(Role::Sensitivity) {
        Sizes::Checked
    } else {
        Sizes::One
    };

    let mut inputs = Inputs::new();
    let mut name = "";
    for row in rows.iter() {
        if !row.is_included() || is_total(&row, &inputs) {
            continue;
        }

        // A row without a name adds to the input above it. A faulty one does not stop the others.
        name = row.text(Role::Name).unwrap_or(name);
        if is_name(name) {
            _ = add(&row, name, sizes, &mut inputs);
        } else {
            let reason =
                "a name begins with a letter, and goes on with letters, digits or underscores.";
            row.object(Role::Name, reason);
        }
        check_count(rows, &inputs)?;
    }

    size::suggest_half_widths(rows);
    rows.reader.sound()?;
    Ok(finished(inputs))
}

pub fn check_count(rows: &Rows, inputs: &Inputs) -> Read<()> {
    if inputs.len() > MOST_INPUTS {
        return Err(rows.reader.refuse("A budget may have 500 inputs at most."));
    }
    Ok(())
}

pub fn finished(mut inputs: Inputs) -> Vec<Input> {
    for input in inputs.values_mut() {
        number_unnamed_components(input);
    }
    inputs.into_values().collect()
}

/// With a value, "total" may be an input's name.
fn is_total(row: &Row, inputs: &Inputs) -> bool {
    let is_known = row
        .text(Role::Name)
        .is_some_and(|name| inputs.contains_key(&spelling(name)));
    !is_known && !row.has_value() && row.is_total(Role::Name)
}

pub fn add(row: &Row, name: &str, sizes: Sizes, inputs: &mut Inputs) -> Read<()> {
    let kind = Kind::of(row)?;
    let mut cell = if kind == Some(Kind::Readings) {
        readings(row)?
    } else {
        single_value(row)?
    };
    let limits = Limits::of(row)?;

    let key = spelling(name);
    if inputs.contains_key(&key) {
        // Repeated readings may add their scatter to an input that has its value already.
        if cell.value.is_some() && kind != Some(Kind::Readings) {
            let reason = format!(
                "is a second value for {name}. Leave it empty to add a component, or give this \
                 input another name."
            );
            return Err(row.reject(value_column(row), &reason));
        }
    } else {
        // It is known even without a value, so that its further rows raise no problem of their own.
        let value = cell.value.or(limits.map(Limits::middle));
        inputs.insert(
            key.clone(),
            Input::new(name, "", value.unwrap_or_default(), Vec::new()),
        );
        if value.is_none() {
            return Err(row.ask(value_column(row), "the value is missing.", Vec::new()));
        }
    }

    let input = &mut inputs[&key];
    take_unit(row, input)?;
    let basis = Basis {
        value: Some(input.value),
        sizes,
    };
    let beside = size::component(row, kind, basis, limits)?;

    // Identical readings give no repeatability, so one that is stated takes its place.
    if kind == Some(Kind::Readings)
        && cell
            .component
            .as_ref()
            .is_some_and(|scatter| scatter.u == 0.0)
    {
        if beside.is_some() {
            cell.component = None;
        } else {
            row.rows.reader.warn(format!(
                "The readings of {name} are identical, which shows no repeatability. Give a u \
                 beside them, or make sure that the resolution is counted: half a digit, \
                 rectangular."
            ));
        }
    }
    add_component(row, kind, input, cell.component, beside)
}

fn value_column(row: &Row) -> usize {
    row.value_columns()[0]
}

fn readings(row: &Row) -> Read<ValueCell> {
    let column = value_column(row);
    let words = number::split_list(row.cell(column));
    let numbers: Option<Vec<f64>> = words.into_iter().map(number::plain).collect();

    let Some(readings) = numbers.filter(|readings| readings.len() > 1) else {
        return Err(row.reject(
            column,
            "should be two or more readings with spaces between them.",
        ));
    };

    let u = if sample::are_identical(&readings) {
        0.0
    } else {
        sample::standard_error(&readings)
    };
    let mut scatter = Component::normal(size::label(row), u);
    scatter.dof = (readings.len() - 1) as f64;
    Ok(ValueCell {
        value: Some(sample::mean(&readings)),
        component: Some(scatter),
    })
}

fn single_value(row: &Row) -> Read<ValueCell> {
    let column = value_column(row);
    let Some(number) = row.parsed(column)? else {
        return Ok(ValueCell::default());
    };

    let mut cell = ValueCell {
        value: Some(number.value),
        component: None,
    };
    if number.addition == Some(Addition::Bound) {
        return Err(row.reject(column, "is a limit, and a model needs a value."));
    }
    if number.addition.is_some() {
        let dof = row.dof();
        if let Some(stated) = row.observation()?.uncertainty {
            let normal = Component::normal(size::label(row), stated.u);
            cell.component = Some(Component {
                dof: dof?,
                ..normal
            });
        }
    }
    Ok(cell)
}

fn take_unit(row: &Row, input: &mut Input) -> Read<()> {
    let in_cell = Quantity::of(row.cell(value_column(row))).unit;
    let unit = row.text(Role::Unit).unwrap_or(in_cell);

    if input.unit.is_empty() {
        input.unit = unit.into();
    } else if !unit.is_empty() && input.unit != unit {
        let reason = format!(
            "{} is in {} in an earlier row. Units are labels and are not converted.",
            input.name, input.unit
        );
        return Err(row.object(Role::Unit, &reason));
    }
    Ok(())
}

/// A row gives its component within its value's cell, beside it, or not at all.
fn add_component(
    row: &Row,
    kind: Option<Kind>,
    input: &mut Input,
    within: Option<Component>,
    beside: Option<Component>,
) -> Read<()> {
    if within.is_some() && beside.is_some() {
        let reason = "this row gives its uncertainty twice, in the value and beside it.";
        return Err(row.ask(value_column(row), reason, Vec::new()));
    }

    if let Some(component) = within.or(beside) {
        input.components.push(component);
    } else if kind.is_none() {
        let name = &input.name;
        row.rows.reader.remark(format!(
            "{name} has a row with no uncertainty, which counts as exact."
        ));
    } else if kind != Some(Kind::Constant) {
        let reason =
            "the distribution has no size. Give u, a half-width or U; u = 0 makes a constant.";
        return Err(row.object(Role::Distribution, reason));
    }
    Ok(())
}

fn number_unnamed_components(input: &mut Input) {
    if input.components.len() < 2 {
        return;
    }

    for (number, component) in (1..).zip(&mut input.components) {
        if component.name.is_empty() {
            component.name = format!("part {number}");
        }
    }
}
