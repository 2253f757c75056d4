//! Takes another budget's result as the input of its name.

use super::description::INPUTS;
use crate::engine::chain::{cells, unit_key};
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::source::Offer;
use crate::uncertainty::expression::spelling;

pub fn as_input(study: &mut Study, offer: &Offer, _: Option<&str>) -> Result<String, String> {
    let sheet = study.sheet_mut(INPUTS.key);
    let own_rows = rows_of(sheet, &offer.label);
    for &row in &own_rows {
        check_unit(sheet.cell(row, Role::Unit), offer)?;
    }

    // The result's u stands for all of the input's components.
    for &row in own_rows.iter().skip(1).rev() {
        sheet.rows.remove(row);
    }
    let row = own_rows
        .first()
        .copied()
        .unwrap_or_else(|| sheet.free_row());
    sheet.rows[row].fill(String::new());

    sheet.put(row, Role::Name, &offer.label);
    for (role, text) in cells(sheet, offer) {
        sheet.put(row, role, &text);
    }
    sheet.put(row, Role::Distribution, "normal");
    sheet.put(row, Role::Unit, &offer.unit);
    Ok(format!("input {}", offer.label))
}

/// A row without a name belongs to the input above it.
fn rows_of(sheet: &Sheet, input: &str) -> Vec<usize> {
    let mut rows = Vec::new();
    let mut current = "";

    for row in 0..sheet.rows.len() {
        let name = sheet.cell(row, Role::Name);
        if !name.is_empty() {
            current = name;
        }
        if spelling(current) == spelling(input) {
            rows.push(row);
        }
    }
    rows
}

fn check_unit(unit: &str, offer: &Offer) -> Result<(), String> {
    if unit.is_empty() || unit_key(unit) == unit_key(&offer.unit) {
        return Ok(());
    }
    Err(format!(
        "The units do not agree: {} is in {unit} there, and the result is in “{}”.",
        offer.label, offer.unit
    ))
}
