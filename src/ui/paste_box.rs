//! The box that a table is pasted or typed into.

use leptos::ev;
use leptos::html::Textarea;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlTextAreaElement;

use super::history::History;
use super::intake::{self, Refusal, Replacing, Target};
use crate::browser::files;
use crate::language::{tr, translate};
use crate::study::Study;

/// Text that cannot be read stays in the box, with the reason under it.
#[component]
pub fn PasteBox(target: Target) -> impl IntoView {
    let kind = target.kind();
    let id = format!("paste-{}", kind.key);
    let label = if target.is_main() {
        tr!("Paste data")
    } else {
        tr!("Paste the table")
    };
    let state = State {
        target,
        area: NodeRef::new(),
        failure: RwSignal::new(None),
        is_behind: StoredValue::new(false),
        last_read: StoredValue::default(),
    };

    let reason = move || state.failure.get().map(|refusal| refusal.reason);
    let insistence = move || {
        let refusal = state.failure.get()?;
        refusal.is_doubt.then(|| {
            view! {
                <div class="actions">
                    <button on:click=move |_| {
                        state.insist()
                    }>{tr!("Replace the table with it")}</button>
                </div>
            }
        })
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
                placeholder=tr!("Cells from a spreadsheet, with headers")
                aria-describedby=format!("{id}-help")
                on:input=move |_| state.on_input()
                on:paste=move |event| state.on_paste(&event)
                on:blur=move |event| state.on_blur(&event)
            ></textarea>
            <p class="fault" role="alert">
                {reason}
            </p>
            {insistence}
            <p class="hint" id=format!("{id}-help")>
                {translate(kind.help)}
            </p>
        </div>
    }
}

#[derive(Clone, Copy)]
struct State {
    target: Target,
    area: NodeRef<Textarea>,
    failure: RwSignal<Option<Refusal>>,
    /// There is text that has not been read yet.
    is_behind: StoredValue<bool>,
    last_read: StoredValue<String>,
}

impl State {
    /// One reading at a time; what is typed meanwhile goes in the next.
    fn on_input(self) {
        self.is_behind.set_value(true);
        if !self.is_reading() {
            self.start_reading(None, Replacing::Tables);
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
            self.start_reading(Some(text), Replacing::Tables);
        }
    }

    /// Takes the text that was refused as doubtful.
    fn insist(self) {
        let Some(area) = self.area.get_untracked() else {
            return;
        };

        // The button is about to go, and the focus must not go with it.
        _ = area.focus();
        self.is_behind.set_value(true);
        self.start_reading(Some(area.value()), Replacing::AlsoDoubtful);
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

    fn start_reading(self, mut pasted: Option<String>, replacing: Replacing) {
        let reading = self.target.session.reading;
        reading.update(|count| *count += 1);

        spawn_local(async move {
            while self.is_behind.try_update_value(std::mem::take) == Some(true)
                && let Some(area) = self.area.try_get_untracked().flatten()
            {
                self.read(&area, pasted.take(), replacing).await;
            }
            reading.try_update(|count| *count -= 1);
        });
    }

    /// Reads what was pasted, or else what the box holds.
    async fn read(self, area: &HtmlTextAreaElement, pasted: Option<String>, replacing: Replacing) {
        let was_pasted = pasted.is_some();
        let text = pasted.unwrap_or_else(|| area.value());

        let is_typed_on = !was_pasted && self.last_read.with_value(|last| goes_on(last, &text));
        if !is_typed_on {
            self.target.session.history.update(History::end_step);
        }
        self.last_read.set_value(text.clone());

        let refusal = if text.trim().is_empty() {
            None
        } else {
            intake::take_text(text.clone(), self.target, replacing)
                .await
                .err()
        };

        // A typed table may go on. A paste or a study is complete.
        if was_pasted || (refusal.is_none() && Study::is_meant(&text)) {
            area.set_value(if refusal.is_some() { &text } else { "" });
            self.target.session.history.try_update(History::end_step);
        }
        self.failure.try_set(refusal);
    }
}

/// Whether `text` still has most of `last`. A phone's keyboard pastes without a paste event.
fn goes_on(last: &str, text: &str) -> bool {
    let from_start = last.bytes().zip(text.bytes());
    let from_end = last.bytes().rev().zip(text.bytes().rev());

    let same_start = from_start.take_while(|(old, new)| old == new).count();
    let same_end = from_end.take_while(|(old, new)| old == new).count();
    2 * (same_start + same_end) >= last.len()
}
