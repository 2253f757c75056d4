//! Light or dark: as the system has it until the user chooses, and light in print.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::closure::Closure;

use crate::browser::recovery;

const THEME_KEY: &str = "harned-theme";
const DARK: &str = "dark";
const LIGHT: &str = "light";

/// Figures redraw when it changes.
#[derive(Clone, Copy)]
pub struct IsDark(Memo<bool>);

impl IsDark {
    pub fn get(self) -> bool {
        self.0.get()
    }
}

pub fn theme_switch(label: Signal<&'static str>) -> impl IntoView {
    // Both say whether the theme is dark.
    let chosen = RwSignal::new(stored_choice());
    let system = system_is_dark();

    let is_printing = is_printing();
    let is_dark =
        Memo::new(move |_| chosen.get().unwrap_or_else(|| system.get()) && !is_printing.get());
    provide_context(IsDark(is_dark));
    Effect::new(move |_| {
        if let Some(root) = document().document_element() {
            _ = root.set_attribute("data-theme", name(is_dark.get()));
        }
    });

    // Choosing the system's theme means following the system again.
    let toggle = move |_| {
        let wanted = !is_dark.get_untracked();
        let choice = (wanted != system.get_untracked()).then_some(wanted);
        chosen.set(choice);
        store_choice(choice);
    };

    view! {
        <button
            class="theme"
            aria-label=label
            title=label
            aria-pressed=move || is_dark.get().to_string()
            on:click=toggle
        ></button>
    }
}

fn name(is_dark: bool) -> &'static str {
    if is_dark { DARK } else { LIGHT }
}

fn stored_choice() -> Option<bool> {
    let theme = recovery::local_storage()?.get_item(THEME_KEY).ok()??;
    Some(theme == DARK)
}

fn store_choice(choice: Option<bool>) {
    let Some(local) = recovery::local_storage() else {
        return;
    };
    _ = match choice {
        Some(is_dark) => local.set_item(THEME_KEY, name(is_dark)),
        None => local.remove_item(THEME_KEY),
    };
}

fn system_is_dark() -> RwSignal<bool> {
    let Ok(Some(query)) = window().match_media("(prefers-color-scheme: dark)") else {
        return RwSignal::new(false);
    };
    let is_dark = RwSignal::new(query.matches());

    let watched = query.clone();
    let listener = Closure::<dyn Fn()>::new(move || is_dark.set(watched.matches()));
    query.set_onchange(Some(&listener.into_js_value().into()));
    is_dark
}

fn is_printing() -> RwSignal<bool> {
    let is_printing = RwSignal::new(false);
    window_event_listener(ev::beforeprint, move |_| is_printing.set(true));
    window_event_listener(ev::afterprint, move |_| is_printing.set(false));
    is_printing
}
