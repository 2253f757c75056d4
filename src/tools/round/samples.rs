//! The samples that a round or a form declares. The only one of a round may have the empty name.

use indexmap::IndexSet;

use super::fields::*;
use crate::language::tr;
use crate::layout::measurand::temperature_label;
use crate::study::Study;
use crate::study::settings::{Field, Scope};
use crate::study::source::OWN_RESULT;
use crate::table::number;

pub const MOST_MEASURANDS: usize = 200;

/// The fields that each sample of a form has for itself.
const OF_A_SAMPLE: [Field; 6] = [
    READINGS,
    EXPANDED,
    ASSIGNED,
    ASSIGNED_EXPANDED,
    ASSIGNED_COVERAGE,
    ALLOWED,
];

/// Those that the study's settings name. A bare number is a temperature.
pub fn declared(study: &Study) -> Vec<String> {
    let text = study.setting(MEASURANDS.key).unwrap_or_default();
    let names = text.split([';', '\n']).map(str::trim);

    let mut declared = IndexSet::new();
    for name in names.filter(|name| !name.is_empty()).take(MOST_MEASURANDS) {
        declared.insert(as_declared(name));
    }
    declared.into_iter().collect()
}

/// What a name becomes once it is declared.
pub fn as_declared(name: &str) -> String {
    let celsius = number::plain(name.trim_end_matches(['°', 'º', 'C', ' ']));
    celsius.map_or(name.replace([';', '\n'], " "), temperature_label)
}

pub fn declare(study: &mut Study, names: &[String]) {
    study.set(MEASURANDS.key, names.join("; "));
}

/// Those that a participant's form asks for.
pub fn on_form(study: &Study) -> Vec<String> {
    let names = declared(study);
    if names.is_empty() {
        vec![String::new()]
    } else {
        names
    }
}

/// Gives a form one more sample.
pub fn add_one(form: &mut Study) {
    let mut names = declared(form);
    if names.is_empty() {
        names.push(unused_name(&names));
    }
    names.push(unused_name(&names));
    rename(form, &names);
}

/// Declares a form's samples. What was typed for its only, unnamed one goes to the first, because
/// it would otherwise serve them all.
pub fn rename(form: &mut Study, names: &[String]) {
    if declared(form).is_empty()
        && let Some(first) = names.first()
    {
        for field in OF_A_SAMPLE {
            if let Some(typed) = form.settings.remove(field.key) {
                form.set(&field.key_for(Scope::named(first)), typed);
            }
        }
    }
    declare(form, names);
}

/// "Sample 3", where there are two.
pub fn unused_name(names: &[String]) -> String {
    (names.len() + 1..)
        .map(|number| format!("{} {number}", tr!("Sample")))
        .find(|name| !names.contains(name))
        .unwrap_or_default()
}

pub fn slot_of(sample: &str) -> String {
    format!("{OWN_RESULT} {sample}").trim_end().into()
}

/// The reverse of [`slot_of`].
pub fn in_slot(slot: &str) -> Option<&str> {
    slot.strip_prefix(OWN_RESULT).map(str::trim_start)
}
