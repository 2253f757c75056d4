//! Typical values for the two components that a routine laboratory seldom knows. They are rules of
//! thumb, and are marked for as long as they stand.

use super::fields::{DRIFT, JUNCTION, Scale};
use crate::language::{tr, translate};
use crate::report::format;
use crate::study::edit::Action;
use crate::study::reading::{Reader, Scope, listed, quoted};
use crate::study::settings::Field;
use crate::table::number;

/// The keys of the fields that were given a typical value, each as "key=value".
pub const TAKEN: &str = "typical";

/// 0.02 in pH, or as much at 59 mV per pH.
const DRIFT_IN_PH: f64 = 0.02;
const DRIFT_IN_MILLIVOLTS: f64 = 1.2;
/// For a dilute aqueous sample between the standards.
const JUNCTION_IN_PH: f64 = 0.01;

struct Typical {
    field: Field,
    value: f64,
}

pub fn offer(reader: &Reader, scale: Scale) {
    let drift = match scale {
        Scale::Ph => DRIFT_IN_PH,
        Scale::Millivolts => DRIFT_IN_MILLIVOLTS,
    };
    let all = [
        Typical {
            field: DRIFT,
            value: drift,
        },
        Typical {
            field: JUNCTION,
            value: JUNCTION_IN_PH,
        },
    ];

    mark_taken(reader, &all);
    suggest_for_empty(reader, &all);
}

fn mark_taken(reader: &Reader, all: &[Typical]) {
    let taken = reader.study.setting(TAKEN).unwrap_or_default();
    let mut labels = Vec::new();

    for Typical { field, value } in all {
        if let Some(typed) = reader.study.setting(field.key).and_then(number::plain)
            && taken.split(' ').any(|own| own == mark(field, typed))
        {
            if typed != *value {
                let cause = tr!("this typical value is for the other scale. Clear or replace it.");
                reader.object(field, Scope::Study, cause);
            }

            let help = tr!("A typical value, not your own.");
            reader.explain(
                field,
                Scope::Study,
                format!("{help} {}", translate(field.help)),
            );
            labels.push(quoted(translate(field.label)));
        }
    }

    if !labels.is_empty() {
        reader.warn(tr!(
            "Typical values stand for {fields}. Replace them with your own when you have them.",
            fields = listed(labels)
        ));
    }
}

fn suggest_for_empty(reader: &Reader, all: &[Typical]) {
    let mut marks = Vec::from_iter(reader.study.setting(TAKEN).map(String::from));
    let mut action = Action::setting(tr!("Use typical values for drift and junction"), &[]);

    for Typical { field, value } in all {
        if reader.study.setting(field.key).is_none() {
            marks.push(mark(field, *value));
            action.set(field.key, format::typed(*value));
        }
    }

    if !action.edits.is_empty() {
        action.set(TAKEN, marks.join(" "));
        reader.suggest(action);
    }
}

fn mark(field: &Field, value: f64) -> String {
    format!("{}={value}", field.key)
}
