//! A menu of buttons that drops down.

use leptos::ev;
use leptos::html::{Details, Summary};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// It closes on a choice, on Escape, and when the focus leaves.
#[component]
pub fn Menu(
    label: &'static str,
    /// Tells menus with one label apart.
    #[prop(optional)]
    name: String,
    children: Children,
) -> impl IntoView {
    let menu = NodeRef::<Details>::new();
    let summary = NodeRef::<Summary>::new();
    let full_label = (!name.is_empty()).then(|| format!("{label}: {name}"));

    let on_key = move |event: ev::KeyboardEvent| {
        if event.key() == "Escape" {
            close_and_refocus(menu, summary);
        }
    };

    view! {
        <details
            class="menu"
            node_ref=menu
            on:focusout=move |event| close_if_left(menu, &event)
            on:keydown=on_key
        >
            <summary node_ref=summary class="button" aria-label=full_label>
                {label}
            </summary>
            <div on:click=move |_| close_and_refocus(menu, summary)>{children()}</div>
        </details>
    }
}

fn close_and_refocus(menu: NodeRef<Details>, summary: NodeRef<Summary>) {
    if let Some(menu) = menu.try_get_untracked().flatten() {
        menu.set_open(false);
    }
    if let Some(summary) = summary.try_get_untracked().flatten() {
        _ = summary.focus();
    }
}

fn close_if_left(menu: NodeRef<Details>, event: &ev::FocusEvent) {
    if let Some(next) = event.related_target()
        && let Some(menu) = menu.try_get_untracked().flatten()
        && !menu.contains(Some(next.unchecked_ref()))
    {
        menu.set_open(false);
    }
}
