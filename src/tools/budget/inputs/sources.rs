//! A budget that has sizes and no values: each row is a source of uncertainty about zero.

use super::kind::Kind;
use super::limits::Limits;
use super::size::{self, Basis, Sizes};
use crate::layout::role::Role;
use crate::layout::vocabulary::has_word;
use crate::study::reading::{Read, Row, Rows};
use crate::table::header::words;
use crate::table::quantity::Quantity;
use crate::uncertainty::{Component, Input, Shape};

const ESTIMATES: &str = "estima* schatzwert schaetzwert";

/// None if the table has values, which are then estimates of its inputs.
pub fn sizes_without_values(rows: &Rows) -> Option<Sizes> {
    let has_values = Role::VALUES.into_iter().any(|role| rows.is_used(role));
    let has_own_sizes = [Role::HalfWidth, Role::Expanded, Role::LowerLimit]
        .into_iter()
        .any(|role| rows.is_used(role));

    let mut headers = rows
        .groups
        .all_values()
        .map(|column| &rows.sheet.columns[column].header);
    let are_estimates = headers.any(|header| has_word(&words(header), ESTIMATES));

    if !has_values {
        Some(Sizes::Checked)
    } else if rows.is_used(Role::Divisor) && !has_own_sizes && !are_estimates {
        Some(Sizes::InValueColumn)
    } else {
        None
    }
}

/// None for a heading between the sources, which has nothing but its name.
pub fn input(row: &Row, name: &str, sizes: Sizes) -> Read<Option<Input>> {
    let kind = match Kind::of(row)? {
        // "Type A" says how the size was found, and there are no readings to go by.
        Some(Kind::Readings) => Some(Kind::Shaped(Shape::Normal)),
        Some(Kind::Percent) => {
            let reason = "needs a value to be a part of. Name the distribution, and give the \
                          sensitivity for each per cent.";
            return Err(row.reject_as(Role::Distribution, reason));
        }
        kind => kind,
    };

    let Some(component) = component(row, kind, sizes)? else {
        let is_described = kind.is_some() || !row.is_missing(Role::Divisor);
        if is_described && kind != Some(Kind::Constant) {
            return Err(row.object(
                Role::Distribution,
                "this source has no size. Type 0 if it is negligible.",
            ));
        }
        row.rows.reader.remark(format!(
            "In the inputs, {} has no size, and was passed over.",
            row.name()
        ));
        return Ok(None);
    };

    // Its label is its name already, unless it has a symbol too.
    let label = if component.name == name {
        String::new()
    } else {
        component.name.clone()
    };
    let component = Component {
        name: label,
        ..component
    };
    Ok(Some(Input::new(name, unit(row), 0.0, vec![component])))
}

fn component(row: &Row, kind: Option<Kind>, sizes: Sizes) -> Read<Option<Component>> {
    let limits = Limits::of(row)?.map(Limits::about_zero);
    size::component(row, kind, Basis { value: None, sizes }, limits)
}

fn unit<'a>(row: &Row<'a>) -> &'a str {
    let roles = [Role::Value, Role::HalfWidth, Role::Expanded, Role::Standard];
    let Some(column) = roles
        .into_iter()
        .find(|&role| !row.is_missing(role))
        .and_then(|role| row.column(role))
    else {
        return row.text(Role::Unit).unwrap_or_default();
    };

    if size::is_already_relative(row, column) {
        return "%";
    }
    row.text(Role::Unit)
        .unwrap_or(Quantity::of(row.cell(column)).unit)
}
