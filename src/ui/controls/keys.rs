//! The keys that a phone's number keypad may lack: one between readings, and a minus sign.

use leptos::ev;
use leptos::html::Input;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use crate::language::tr;

type Field = NodeRef<Input>;

/// `set` stores what the field then holds.
pub fn keys(field: Field, takes_several: bool, set: Callback<String>) -> AnyView {
    let next = takes_several.then(|| key(field, set, "+", tr!("Add a reading"), begin_another));
    let minus = key(field, set, "−", tr!("Minus sign"), turn_sign);

    view! { <span class="keys">{minus} {next}</span> }.into_any()
}

fn key(
    field: Field,
    set: Callback<String>,
    symbol: &'static str,
    name: &'static str,
    change: fn(&str) -> String,
) -> AnyView {
    let press = move |_| {
        if let Some(input) = field.get_untracked() {
            let text = change(&input.value());
            put(&input, &text);
            set.run(text);
        }
    };

    // The focus stays in the field, so that the keypad stays up.
    view! {
        <button
            type="button"
            tabindex="-1"
            aria-label=name
            on:mousedown=|event: ev::MouseEvent| event.prevent_default()
            on:click=press
        >
            {symbol}
        </button>
    }
    .into_any()
}

fn put(input: &HtmlInputElement, text: &str) {
    _ = input.focus();
    input.set_value(text);
}

fn begin_another(typed: &str) -> String {
    format!("{} ", typed.trim_end()).trim_start().into()
}

/// Of the last number, or of the one to come.
fn turn_sign(typed: &str) -> String {
    let start = typed.rfind(' ').map_or(0, |space| space + 1);
    let (before, last) = typed.split_at(start);

    match last.strip_prefix(['-', '−']) {
        Some(unsigned) => format!("{before}{unsigned}"),
        None => format!("{before}-{last}"),
    }
}
