//! The box that a table is pasted or typed into.

use leptos::ev;
use leptos::html::Textarea;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlTextAreaElement;

use super::history::History;
use super::intake::{self, Target};
use crate::browser::files;
use crate::study::Study;

/// Text that cannot be read stays in the box, with the reason under it.
#[component]
pub fn PasteBox(target: Target) -> impl IntoView {
    let kind = target.kind();
    let id = format!("paste-{}", kind.key);
    let label = if target.is_main() {
        "Paste data"
    } else {
        "Paste the table"
    };
    let state = State {
        target,
        area: NodeRef::new(),
        failure: RwSignal::new(None),
        is_behind: StoredValue::new(false),
    };

    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <textarea
                class="paste"
                node_ref=state.area
                id=id.clone()
                rows="2"
                wrap="off"
                spellcheck="false"
                placeholder="Cells from a spreadsheet, with headers"
                aria-describedby=format!("{id}-help")
                on:input=move |_| state.on_input()
                on:paste=move |event| state.on_paste(&event)
                on:blur=move |event| state.on_blur(&event)
            ></textarea>
            <p class="fault" role="alert">
                {state.failure}
            </p>
            <p class="hint" id=format!("{id}-help")>
                {kind.help}
            </p>
        </div>
    }
}

#[derive(Clone, Copy)]
struct State {
    target: Target,
    area: NodeRef<Textarea>,
    failure: RwSignal<Option<String>>,
    /// There is text that has not been read yet.
    is_behind: StoredValue<bool>,
}

impl State {
    /// One reading at a time; what is typed meanwhile goes in the next.
    fn on_input(self) {
        self.is_behind.set_value(true);
        if !self.is_reading() {
            self.start_reading(None);
        }
    }

    /// A paste goes past the box, which would be slow to lay out a large table.
    fn on_paste(self, event: &ev::ClipboardEvent) {
        let Some(text) = files::pasted_text(event) else {
            return;
        };

        let has_cells = text.trim().contains(['\n', '\r', '\t']);
        if has_cells || Study::is_meant(&text) {
            event.prevent_default();
            self.is_behind.set_value(true);
            self.start_reading(Some(text));
        }
    }

    /// Empties the box if its text is in the grid by now.
    fn on_blur(self, event: &ev::FocusEvent) {
        let was_read = self.failure.try_with_untracked(Option::is_none) == Some(true);
        if was_read && !self.is_reading() {
            event_target::<HtmlTextAreaElement>(event).set_value("");
            self.target.session.history.update(History::end_step);
        }
    }

    fn is_reading(self) -> bool {
        self.target.session.reading.get_untracked() > 0
    }

    fn start_reading(self, mut pasted: Option<String>) {
        let reading = self.target.session.reading;
        reading.update(|count| *count += 1);

        spawn_local(async move {
            while self.is_behind.try_update_value(std::mem::take) == Some(true)
                && let Some(area) = self.area.try_get_untracked().flatten()
            {
                self.read(&area, pasted.take()).await;
            }
            reading.try_update(|count| *count -= 1);
        });
    }

    /// Reads what was pasted, or else what the box holds.
    async fn read(self, area: &HtmlTextAreaElement, pasted: Option<String>) {
        let was_pasted = pasted.is_some();
        let text = pasted.unwrap_or_else(|| area.value());

        let refusal = if text.trim().is_empty() {
            None
        } else {
            intake::take_text(text.clone(), self.target).await.err()
        };

        // A typed table may go on. A paste or a study is complete.
        if was_pasted || (refusal.is_none() && Study::is_meant(&text)) {
            area.set_value(if refusal.is_some() { &text } else { "" });
            self.target.session.history.try_update(History::end_step);
        }
        self.failure.try_set(refusal);
    }
}
