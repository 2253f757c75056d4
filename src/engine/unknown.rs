//! Settings that a study holds and its tool does not have: mistyped, or from a newer release.

use crate::study::edit::Action;
use crate::study::fields::SHARED_KEYS;
use crate::study::findings::Place;
use crate::study::reading::Reader;
use crate::study::settings::Scope;
use crate::table::wording::{listed, quoted};

/// They stay in the study until the user removes them.
pub fn point_out(reader: &Reader, known: &[&str]) {
    let mut unknown = Vec::new();
    for key in reader.study.settings.keys() {
        let (field, _) = Scope::split(key);
        if !known.contains(&field) && !SHARED_KEYS.contains(&field) {
            unknown.push(key.as_str());
        }
    }

    let names = listed(unknown.iter().map(|key| quoted(key)));
    let message = match unknown.len() {
        0 => return,
        1 => format!(
            "The setting {names} is unknown to this tool. It is kept but has no effect; it may be \
             mistyped, or come from a newer Harned."
        ),
        _ => format!(
            "The settings {names} are unknown to this tool. They are kept but have no effect; \
             they may be mistyped, or come from a newer Harned."
        ),
    };
    let emptied: Vec<(&str, &str)> = unknown.iter().map(|&key| (key, "")).collect();
    let removal = Action::setting("Remove unknown settings", &emptied);

    // Without results no warning is shown, and a mistyped key may be why there are none.
    if reader.sound().is_ok() {
        reader.warn(message);
        reader.suggest(removal);
    } else {
        reader.ask(Place::Study, message, vec![removal]);
    }
}
