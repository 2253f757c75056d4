//! Takes a primary pH as the assigned value of the measurand at its temperature.

use super::fields::{ASSIGNED, ASSIGNED_VALUE, U_ASSIGNED};
use super::table;
use crate::engine::chain::{only_measurand_at, refuse_pa0, short, temperature_of};
use crate::study::Study;
use crate::study::reading::{Reader, Scope};
use crate::study::source::Offer;
use crate::tools::round::samples;

pub fn as_assigned_value(
    study: &mut Study,
    offer: &Offer,
    _: Option<&str>,
) -> Result<String, String> {
    refuse_pa0(offer)?;
    let name = measurand_at(study, temperature_of(offer));

    for key in [ASSIGNED.field.key, ASSIGNED_VALUE.key, U_ASSIGNED.key] {
        study.unset(key);
    }
    let scope = Scope::named(&name);
    study.set(&ASSIGNED_VALUE.key_for(scope), short(offer.value));
    study.set(&U_ASSIGNED.key_for(scope), short(offer.u));

    Ok(format!("the assigned value for {name}"))
}

/// The round gains a measurand if it has no single one at that temperature.
fn measurand_at(study: &mut Study, temperature: String) -> String {
    let round = table::round(&Reader::new(study));
    if let Some(name) = only_measurand_at(round.keys().map(String::as_str), &temperature) {
        return name;
    }

    let mut declared = samples::declared(study);
    declared.push(temperature.clone());
    samples::declare(study, &declared);
    temperature
}
