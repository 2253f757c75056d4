//! Takes cells that are pasted anywhere on a form.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Element, Event, HtmlInputElement, HtmlTextAreaElement};

use super::placements::{self, Shown};
use crate::browser::files;
use crate::browser::protocol::ReadPaste;
use crate::browser::remote::with_forms;
use crate::language::tr;
use crate::ui::focus::reveal;
use crate::ui::session::Session;

const BOX_ID: &str = "paste-form";

#[component]
pub fn Paste(session: Session) -> impl IntoView {
    let shown = RwSignal::new(None);

    let pasting = window_event_listener(ev::paste, move |event| {
        intercept(session, shown, &event, files::pasted_text(&event));
    });
    // A phone's keyboard pastes without a paste event.
    let inserting = window_event_listener(ev::beforeinput, move |event| {
        let text = event.data().filter(|text| has_cells(text));
        intercept(session, shown, &event, text);
    });
    on_cleanup(move || {
        pasting.remove();
        inserting.remove();
    });

    let typed = move |event| {
        let area: HtmlTextAreaElement = event_target(&event);
        take(session, shown, area.value(), None);
        area.set_value("");
    };

    view! {
        <div class="field">
            <label for=BOX_ID>{tr!("Paste data")}</label>
            <textarea
                class="paste"
                id=BOX_ID
                rows="1"
                spellcheck="false"
                placeholder=tr!("Cells from a spreadsheet, or type below")
                on:change=typed
            ></textarea>
        </div>
        <div id="pasted" tabindex="-1" aria-live="polite">
            {move || shown.get().map(|own| placements::view(session, shown, own))}
        </div>
    }
}

fn intercept(
    session: Session,
    shown: RwSignal<Option<Shown>>,
    event: &Event,
    text: Option<String>,
) {
    let target: Element = event_target(event);

    if let Some(text) = text.filter(|text| is_for_form(&target, text)) {
        event.prevent_default();
        take(session, shown, text, target.get_attribute("data-setting"));
    }
}

/// One number, a name, or an addition to what is typed goes where it is pasted.
fn is_for_form(target: &Element, text: &str) -> bool {
    let has_own_use = target.closest(".table-input, .about, .to-send");
    if matches!(has_own_use, Ok(Some(_))) {
        return false;
    }

    let Some(input) = wasm_bindgen::JsCast::dyn_ref::<HtmlInputElement>(target) else {
        return true;
    };
    if input.input_mode() != "decimal" {
        return has_cells(text) && text.contains(|c: char| c.is_ascii_digit());
    }

    let is_replaced = input.selection_start() == Ok(Some(0))
        && input.selection_end() == Ok(Some(input.value().encode_utf16().count() as u32));
    has_cells(text) || (is_replaced && text.trim().contains([' ', ';', '±', '(']))
}

fn has_cells(text: &str) -> bool {
    text.trim().contains(['\t', '\n', '\r'])
}

fn take(session: Session, shown: RwSignal<Option<Shown>>, text: String, field: Option<String>) {
    let Some(form) = session.now().filter(|_| !text.trim().is_empty()) else {
        return;
    };
    let text = String::from(js_sys::JsString::from(text).normalize("NFC"));
    session.reading.update(|count| *count += 1);

    spawn_local(async move {
        let next = match with_forms(ReadPaste { form, text, field }).await {
            Ok(pasted) => Shown::of(session, pasted),
            Err(reason) => Shown::Refusal(reason),
        };

        shown.try_set(Some(next));
        session.reading.try_update(|count| *count -= 1);
        request_animation_frame(|| _ = reveal("pasted"));
    });
}
