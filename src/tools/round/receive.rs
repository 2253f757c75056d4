//! Takes a pH meter's result as the participant's own.

use super::fields::{ASKS_TEMPERATURE, COVERAGE, EXPANDED, READINGS, TEMPERATURE};
use super::samples;
use crate::engine::chain::{only_measurand_at, temperature_of};
use crate::language::tr;
use crate::layout::measurand::Measurand;
use crate::ph::run::SAME_TEMPERATURE;
use crate::report::format;
use crate::study::Study;
use crate::study::settings::Scope;
use crate::study::source::Offer;

const USUAL_K: f64 = 2.0;

pub fn as_answer(form: &mut Study, offer: &Offer, slot: Option<&str>) -> Result<String, String> {
    let name = measurand_for(form, offer, slot.and_then(samples::in_slot))?;
    let scope = Scope::named(&name);

    let k = offer.k.unwrap_or(USUAL_K);
    form.set(&READINGS.key_for(scope), format::typed(offer.value));
    form.set(&EXPANDED.key_for(scope), format::typed(k * offer.u));

    // The other samples keep their coverage factor.
    form.unset(&COVERAGE.key_for(scope));
    if offer.k.is_some() || form.setting(COVERAGE.key).is_some() {
        form.set(&COVERAGE.key_for(scope), format::typed(k));
    }

    if let Some(celsius) = offer.celsius
        && form.is_set(ASKS_TEMPERATURE.key)
    {
        form.set(&TEMPERATURE.key_for(scope), format::typed(celsius));
    }
    Ok(samples::slot_of(&name))
}

/// The `wanted` one if the form has it, else the only one that fits.
fn measurand_for(form: &Study, offer: &Offer, wanted: Option<&str>) -> Result<String, String> {
    let names = samples::on_form(form);
    let temperature = temperature_of(offer);

    let chosen = match &names[..] {
        [only] => Some(only),
        _ => names.iter().find(|name| Some(name.as_str()) == wanted),
    };
    let name = match chosen {
        Some(name) => is_at_temperature(name, offer).then(|| name.clone()),
        None => only_measurand_at(names.iter().map(String::as_str), &temperature),
    };

    name.ok_or_else(|| match chosen {
        Some(sample) => tr!(
            "This pH holds at {temperature}, so it is no result for {sample}.",
            temperature,
            sample
        ),
        None => tr!(
            "That round has no single measurand at {temperature}.",
            temperature
        ),
    })
}

fn is_at_temperature(name: &str, offer: &Offer) -> bool {
    match (Measurand::parse(name).celsius, offer.celsius) {
        (Some(nominal), Some(own)) => (nominal - own).abs() <= SAME_TEMPERATURE,
        (Some(_), None) => false,
        (None, _) => true,
    }
}
