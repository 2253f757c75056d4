//! Takes a primary pH or pa⁰ as a row of a comparison.

use super::description::COMPARED;
use crate::engine::chain::{cells, temperature_of};
use crate::layout::group::Groups;
use crate::layout::measurand::nearest_tenth;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::source::{Acidity, Offer};
use crate::table::header::words;
use crate::table::number;

const LAB: &str = "This laboratory";

pub fn as_row(
    study: &mut Study,
    offer: &Offer,
    earlier_slot: Option<&str>,
) -> Result<String, String> {
    let sheet = study.sheet_mut(COMPARED.key);
    check_quantity(sheet, offer)?;

    let is_new = sheet.is_blank();
    let has_temperatures = is_new || sheet.column(Role::Temperature).is_some();
    let celsius = offer.celsius.map(nearest_tenth);

    let earlier_row = earlier_slot.and_then(|_| own_row(sheet, celsius));
    let row = earlier_row.unwrap_or_else(|| sheet.free_row());
    sheet.put(row, Role::Lab, LAB);
    if has_temperatures && let Some(celsius) = celsius {
        sheet.put_temperature(row, celsius);
    }

    if sheet.is_side_by_side() {
        put_beside(sheet, row, offer)?;
    } else {
        for (role, text) in cells(sheet, offer) {
            sheet.put(row, role, &text);
        }
    }

    if is_new && let Some(column) = sheet.column(Role::Value) {
        sheet.columns[column].header.clone_from(&offer.unit);
    }
    Ok(format!(
        "the result of “{LAB}” at {}",
        temperature_of(offer)
    ))
}

fn check_quantity(sheet: &Sheet, offer: &Offer) -> Result<(), String> {
    match compared_quantity(sheet) {
        Some(compared) if offer.acidity() != Some(compared) => {
            let symbol = compared.symbol();
            Err(format!(
                "That comparison is of {symbol}, and this result is {}. Choose a {symbol} under \
                 “Which result”.",
                offer.unit
            ))
        }
        Some(_) | None => Ok(()),
    }
}

/// None unless the values' header says.
fn compared_quantity(sheet: &Sheet) -> Option<Acidity> {
    let values = sheet.columns.iter().find(|column| column.role.is_value())?;

    words(&values.header)
        .iter()
        .find_map(|word| match word.as_str() {
            "ph" => Some(Acidity::Ph),
            "pa" | "af" | "acidity" => Some(Acidity::Pa0),
            _ => None,
        })
}

/// The row that holds this laboratory's result at that temperature.
fn own_row(sheet: &Sheet, celsius: Option<f64>) -> Option<usize> {
    (0..sheet.rows.len()).find(|&row| {
        let own = number::plain(sheet.cell(row, Role::Temperature).trim_end_matches("°C"));
        sheet.cell(row, Role::Lab) == LAB && (own.is_none() || own == celsius)
    })
}

/// Into the columns for the result's temperature, in place of what they held.
fn put_beside(sheet: &mut Sheet, row: usize, offer: &Offer) -> Result<(), String> {
    let groups = Groups::of(sheet).all;
    let is_by_temperature = groups.iter().all(|group| group.measurand.text.is_empty());
    if offer.celsius.is_none() || !is_by_temperature {
        return Err(
            "That comparison has several buffers side by side. Type this result into the right \
             one's columns."
                .into(),
        );
    }

    let measurand = temperature_of(offer);
    sheet.clear_beside(row, &measurand);
    for (role, text) in cells(sheet, offer) {
        sheet.put_beside(row, &measurand, role, &text);
    }
    Ok(())
}
