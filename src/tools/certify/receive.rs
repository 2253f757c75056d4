//! Takes a primary pH as the buffer's own, and a certified one as its differential cell's standard.

use super::characterisation::is_same;
use super::description::VALUES;
use super::fields::*;
use crate::engine::chain::{refuse_pa0, short, temperature_of};
use crate::layout::heading::temperature;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::stats::rounded;
use crate::study::Study;
use crate::study::source::Offer;
use crate::table::number;
use crate::table::quantity::Quantity;

pub fn as_given_ph(study: &mut Study, offer: &Offer, _: Option<&str>) -> Result<String, String> {
    refuse_pa0(offer)?;
    let Some(celsius) = offer.celsius else {
        return Err("That pH has no temperature. Give it one first.".into());
    };

    move_typed_value_into_table(study);
    study
        .sources
        .retain(|known| !is_same(known.result.celsius, offer.celsius));

    let sheet = study.sheet_mut(VALUES.key);
    let row = row_at(sheet, celsius).unwrap_or_else(|| sheet.free_row());
    let write = sheet.number_writer();
    sheet.rows[row].fill(String::new());
    sheet.put_temperature(row, rounded(celsius, 5));
    put_value(sheet, row, &write(short(offer.value)));
    sheet.put(row, Role::Standard, &write(short(offer.u)));

    if offer.is_certified {
        study.set(METHOD.field.key, METHOD.key_of(Method::Differential));
        return Ok(format!("the standard at {}", temperature_of(offer)));
    }
    if study.setting(MATERIAL.key).is_none() {
        study.set(MATERIAL.key, &offer.material);
    }
    Ok(format!("the primary pH at {}", temperature_of(offer)))
}

/// So that it stays beside the one that comes.
fn move_typed_value_into_table(study: &mut Study) {
    if study.setting(VALUE.key).is_none() {
        return;
    }
    let [celsius, value, u] =
        [TEMPERATURE, VALUE, U].map(|field| study.settings.remove(field.key).unwrap_or_default());

    let sheet = study.sheet_mut(VALUES.key);
    let row = sheet.free_row();
    sheet.put(row, Role::Temperature, &celsius);
    put_value(sheet, row, &value);
    sheet.put(row, Role::Standard, &u);
}

/// Into the column of values, also where that has uncertainties after them.
fn put_value(sheet: &mut Sheet, row: usize, text: &str) {
    let own = Role::VALUES
        .into_iter()
        .find(|&role| sheet.column(role).is_some());
    sheet.put(row, own.unwrap_or(Role::Value), text);
}

fn row_at(sheet: &Sheet, celsius: f64) -> Option<usize> {
    (0..sheet.rows.len()).find(|&row| {
        let typed = number::plain(Quantity::of(sheet.cell(row, Role::Temperature)).digits);
        is_same(typed.map(temperature::bare), Some(celsius))
    })
}
