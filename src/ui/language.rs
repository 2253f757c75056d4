//! The participants' pages speak the browser's language, until the user chooses another. All other
//! pages are English.

use leptos::prelude::*;

use super::route::Route;
use crate::browser::{catalogues, recovery};
use crate::language::{self, Language};
use crate::tools::check;

const LANGUAGE_KEY: &str = "harned-language";

pub fn of(route: &Route, chosen: Language) -> Language {
    if is_translated(route) {
        chosen
    } else {
        Language::English
    }
}

/// Puts it in force, if its catalogue is at hand.
pub fn enter(wanted: Language) {
    let spoken = if catalogues::is_ready(wanted) {
        wanted
    } else {
        Language::English
    };

    language::set(spoken);
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("lang", spoken.code());
    }
}

pub fn is_translated(route: &Route) -> bool {
    match route {
        Route::Tool(tool, _) => tool.is_translated,
        Route::Help(page) => page == check::TOOL.guide,
        Route::Open(_) => true,
        Route::Home | Route::Validation => false,
    }
}

/// The user's own choice, else the first of the browser's languages that Harned speaks.
pub fn preferred() -> Language {
    let stored = recovery::local_storage().and_then(|local| local.get_item(LANGUAGE_KEY).ok()?);
    let of_browser = window().navigator().languages();

    let mut tags = stored
        .into_iter()
        .chain(of_browser.iter().filter_map(|tag| tag.as_string()));
    tags.find_map(|tag| Language::of_tag(&tag))
        .unwrap_or(Language::English)
}

/// `label` follows the language in force.
pub fn menu(chosen: Language, label: Signal<&'static str>, choose: Callback<Language>) -> AnyView {
    let options = Language::ALL.map(|language| {
        view! {
            <option value=language.code() lang=language.code() selected=language == chosen>
                {language.name()}
            </option>
        }
    });

    let changed = move |event| {
        let Some(language) = Language::of_tag(&event_target_value(&event)) else {
            return;
        };
        if let Some(local) = recovery::local_storage() {
            _ = local.set_item(LANGUAGE_KEY, language.code());
        }
        choose.run(language);
    };

    view! {
        <select class="language" aria-label=label on:change=changed>
            {options}
        </select>
    }
    .into_any()
}
