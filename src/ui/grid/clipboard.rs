//! Copy, cut and paste of cells. Within a cell that is being typed in, the browser does its own.

use leptos::prelude::*;
use web_sys::ClipboardEvent;

use super::state::State;
use crate::browser::files;
use crate::study::link;
use crate::table::delimited;
use crate::ui::intake::{self, Replacing, Target};
use crate::ui::notices::{self, attempt};
use crate::ui::overwriting::Cause;

pub fn on_paste(state: State, event: &ClipboardEvent) {
    let text = files::pasted_text(event).unwrap_or_default();
    if link::is_in(&text) {
        event.prevent_default();
        return attempt(take_links(state, text));
    }

    let is_one_cell = !text.contains(['\t', '\n']);
    if text.is_empty() || (is_one_cell && state.is_editing()) {
        return;
    }
    event.prevent_default();

    let selection = state.selection.get_untracked();
    state.overwrite(Cause::Paste, |sheet| {
        if let Err(error) = selection.paste(sheet, delimited::block(&text)) {
            notices::complain(error.to_string());
        }
    });
}

pub fn on_copy(state: State, event: &ClipboardEvent) {
    copy_selection(state, event);
}

pub fn on_cut(state: State, event: &ClipboardEvent) {
    if copy_selection(state, event) {
        let selection = state.selection.get_untracked();
        state.overwrite(Cause::Deletion, |sheet| selection.clear(sheet));
    }
}

/// A mail with entries is meant for the study, and not for the cells.
async fn take_links(state: State, text: String) -> Result<(), String> {
    let target = Target {
        session: state.session,
        table: 0,
    };
    let taken = intake::take_text(text, target, Replacing::Tables).await;
    taken.map_err(|refusal| refusal.reason)
}

/// Whether the selected cells are now on the clipboard.
fn copy_selection(state: State, event: &ClipboardEvent) -> bool {
    if state.is_editing() {
        return false;
    }
    let Some(clipboard) = event.clipboard_data() else {
        return false;
    };
    event.prevent_default();

    let selection = state.selection.get_untracked();
    let text = state.sheet.with_untracked(|sheet| selection.copied(sheet));
    let text = text.trim_end_matches(['\r', '\n']);
    clipboard.set_data("text/plain", text).is_ok()
}
