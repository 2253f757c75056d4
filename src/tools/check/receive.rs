//! Takes a pH meter's result as the participant's own.

use crate::engine::chain::{only_measurand_at, short, temperature_of};
use crate::layout::measurand::Measurand;
use crate::study::Study;
use crate::study::settings::Scope;
use crate::study::source::Offer;
use crate::tools::round::fields::{COVERAGE, EXPANDED, READINGS};
use crate::tools::round::measurands;

pub fn as_answer(study: &mut Study, offer: &Offer, _: Option<&str>) -> Result<String, String> {
    let name = measurand_for(study, offer)?;
    let scope = Scope::named(&name);

    match offer.k {
        Some(k) => study.set(COVERAGE.key, short(k)),
        None => study.unset(COVERAGE.key),
    }

    let expanded = offer.k.unwrap_or(2.0) * offer.u;
    study.set(&READINGS.key_for(scope), short(offer.value));
    study.set(&EXPANDED.key_for(scope), short(expanded));
    Ok(format!("your result {name}").trim_end().into())
}

fn measurand_for(study: &Study, offer: &Offer) -> Result<String, String> {
    let names = measurands::on_form(study);
    if let [only] = &names[..]
        && Measurand::parse(only).celsius.is_none()
    {
        return Ok(only.clone());
    }

    let label = temperature_of(offer);
    only_measurand_at(names.iter().map(String::as_str), &label)
        .ok_or(format!("That round has no single measurand at {label}."))
}
