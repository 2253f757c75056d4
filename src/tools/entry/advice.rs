//! What a participant should know before the entry is sent.

use super::contents::Entry;
use crate::language::{tr, translate};
use crate::study::Study;
use crate::study::reading::{Reader, listed, quoted};
use crate::table::number;
use crate::tools::round::answer::Answer;
use crate::tools::round::fields::*;
use crate::tools::round::measurands::about;
use crate::tools::round::samples;

pub fn give(reader: &Reader, entry: &Entry) {
    // An entry has no assigned value to show a slip.
    let mut answers = entry.answers.iter();
    if answers.any(|answer| may_be_ph(&answer.measurand) && is_unlike_ph(answer)) {
        reader.warn(tr!(
            "A pH lies between 0 and 14, and its uncertainty is well below 1. If this is a pH, \
             check the decimal marks."
        ));
    }

    warn_of_missing_samples(reader, entry);
    warn_of_replicates(reader, entry);
    warn_of_missing_details(reader, entry);
}

fn warn_of_missing_samples(reader: &Reader, entry: &Entry) {
    let mut missing = samples::on_form(reader.study);
    missing.retain(|name| entry.answers.iter().all(|answer| answer.measurand != *name));

    if !missing.is_empty() {
        reader.warn(tr!(
            "There are no readings for {samples}.",
            samples = listed(missing)
        ));
    }
}

fn warn_of_replicates(reader: &Reader, entry: &Entry) {
    let form = reader.study;
    let Some(wanted) = form.setting(REPLICATES.key).and_then(number::plain) else {
        return;
    };

    for answer in &entry.answers {
        let count = answer.readings.len();
        if count as f64 != wanted && !is_from_meter(form, answer) {
            let text = tr!(
                "Readings asked for: {wanted}. Given: {count}.",
                wanted,
                count
            );
            reader.warn(about(&answer.measurand) + &text);
        }
    }
}

fn warn_of_missing_details(reader: &Reader, entry: &Entry) {
    let form = reader.study;
    let mut answers = entry.answers.iter();
    let lacks_temperature = answers.any(|own| !entry.temperatures.contains_key(&own.measurand));

    let mut missing = Vec::new();
    if form.is_set(ASKS_METHOD.key) && entry.method.is_none() {
        missing.push(quoted(translate(METHOD.label)));
    }
    if form.is_set(ASKS_TEMPERATURE.key) && lacks_temperature {
        missing.push(quoted(translate(TEMPERATURE.label)));
    }

    if !missing.is_empty() {
        reader.warn(tr!(
            "The organiser also asks for {fields}.",
            fields = listed(missing)
        ));
    }
}

/// Such a result is the mean of its replicates already.
fn is_from_meter(form: &Study, answer: &Answer) -> bool {
    let slot = samples::slot_of(&answer.measurand);
    form.sources.iter().any(|source| source.slot == slot)
}

/// A measurand with a name of its own may be anything.
fn may_be_ph(measurand: &str) -> bool {
    let has_words = measurand
        .trim_end_matches("°C")
        .contains(char::is_alphabetic);
    measurand.contains("pH") || !has_words
}

fn is_unlike_ph(answer: &Answer) -> bool {
    !(0.0..=14.0).contains(&answer.mean())
        || answer.uncertainty.is_some_and(|own| own.expanded() > 1.0)
}
