//! Takes a primary pH as one of the standards.

use super::fields::*;
use crate::engine::chain::{refuse_pa0, short};
use crate::layout::measurand::{nearest_tenth, temperature_label};
use crate::ph::run::SAME_TEMPERATURE;
use crate::study::Study;
use crate::study::settings::{Field, Scope};
use crate::study::source::Offer;
use crate::table::number;

const USUAL_CELSIUS: f64 = 25.0;

pub fn as_standard(
    study: &mut Study,
    offer: &Offer,
    earlier_slot: Option<&str>,
) -> Result<String, String> {
    refuse_pa0(offer)?;
    let index =
        position(study, earlier_slot).ok_or("That calibration already has six standards.")?;
    match_temperature(study, offer, index)?;

    let count = typed(study, &COUNT).unwrap_or(2.0);
    study.set(COUNT.key, count.max((index + 1) as f64));

    let name = standard_name(index);
    let scope = Scope::Of(&name);
    study.set(&CERTIFIED.key_for(scope), short(offer.value));
    study.set(&CERTIFIED_EXPANDED.key_for(scope), short(2.0 * offer.u));
    study.set(&CERTIFIED_K.key_for(scope), 2);
    Ok(name)
}

/// The standard that the result was before, else the first free one.
fn position(study: &Study, earlier_slot: Option<&str>) -> Option<usize> {
    let mut names = (0..MOST_STANDARDS).map(standard_name);
    match earlier_slot {
        Some(slot) => names.position(|name| name == slot),
        None => names.position(|name| {
            study
                .setting(&CERTIFIED.key_for(Scope::Of(&name)))
                .is_none()
        }),
    }
}

/// The first standard of a calibration gives it its temperature; the others must agree.
fn match_temperature(study: &mut Study, offer: &Offer, index: usize) -> Result<(), String> {
    let offered = offer.celsius.unwrap_or(USUAL_CELSIUS);
    let own = typed(study, &CELSIUS);
    if index == 0 && own.is_none() {
        study.set(CELSIUS.key, nearest_tenth(offered));
        return Ok(());
    }

    let own = own.unwrap_or(USUAL_CELSIUS);
    if (own - offered).abs() > SAME_TEMPERATURE {
        return Err(format!(
            "That calibration is at {}, and this pH holds at {}.",
            temperature_label(own),
            temperature_label(offered)
        ));
    }
    Ok(())
}

fn typed(study: &Study, field: &Field) -> Option<f64> {
    number::plain(study.setting(field.key)?)
}
