//! The keys that work on the grid as in a spreadsheet.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::selection::{Place, Selection};
use super::state::{ROWS_IN_VIEW, Size, State};
use crate::ui::focus::reveal;
use crate::ui::overwriting::Cause;

/// A step that passes the edge of any grid, and cannot overflow.
const TO_THE_EDGE: usize = usize::MAX / 2;

pub fn on_key(state: State, event: &KeyboardEvent) {
    if event.is_composing() {
        return;
    }
    let selection = state.selection.get_untracked();

    match event.key().as_str() {
        "Tab" => match after_tab(state, event) {
            Some(place) => state.go(place),
            None => return,
        },
        "Enter" if event.shift_key() => state.go(selection.cursor.up(1)),
        "Enter" => go_down(state),
        "F2" => {
            state.start_editing(selection.cursor);
            _ = event_target::<HtmlInputElement>(event).set_selection_range(u32::MAX, u32::MAX);
        }
        "Escape" => escape(state),
        "Delete" | "Backspace" if selection.is_block() => {
            state.overwrite(Cause::Deletion, |sheet| selection.clear(sheet))
        }
        "a" if has_control(event) && !state.is_editing() => select_all(state),
        _ => match destination(state, event) {
            Some(place) if event.shift_key() => state.extend_to(place),
            Some(place) => state.go(place),
            None => return,
        },
    }
    event.prevent_default();
}

/// Control, or Command on a Mac.
fn has_control(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key()
}

/// Where a key that moves the cursor leads. It may be beyond the grid.
fn destination(state: State, event: &KeyboardEvent) -> Option<Place> {
    let cursor = state.selection.get_untracked().cursor;
    let step = if has_control(event) { TO_THE_EDGE } else { 1 };

    Some(match event.key().as_str() {
        "ArrowUp" => cursor.up(step),
        "ArrowDown" => cursor.down(step),
        "PageUp" => cursor.up(ROWS_IN_VIEW),
        "PageDown" => cursor.down(ROWS_IN_VIEW),

        // The rest move the caret while a cell is being typed in.
        _ if state.is_editing() => return None,
        "ArrowLeft" => cursor.left(step),
        "ArrowRight" => cursor.right(step),
        "Home" if has_control(event) => Place::new(0, 0),
        "Home" => cursor.left(TO_THE_EDGE),
        "End" if has_control(event) => cursor.down(TO_THE_EDGE).right(TO_THE_EDGE),
        "End" => cursor.right(TO_THE_EDGE),
        _ => return None,
    })
}

/// The next or the previous cell in reading order. None where Tab leaves the grid.
fn after_tab(state: State, event: &KeyboardEvent) -> Option<Place> {
    let Size { rows, columns } = state.size.get_untracked();
    let cursor = state.selection.get_untracked().cursor;
    let position = cursor.row * columns + cursor.column;

    let next = if event.shift_key() {
        position.checked_sub(1)?
    } else if position + 1 < rows * columns {
        position + 1
    } else {
        return None;
    };
    Some(Place::new(next / columns, next % columns))
}

/// From the last row, into a new one.
fn go_down(state: State) {
    let cursor = state.selection.get_untracked().cursor;
    if cursor.row + 1 == state.size.get_untracked().rows {
        state.change(|sheet| _ = sheet.free_row());
    }
    state.go(cursor.down(1));
}

/// Takes back what was typed in the cell, or else leaves the grid.
fn escape(state: State) {
    if let Some(before) = state.editing.get_untracked() {
        state.put(state.selection.get_untracked().cursor, before);
        state.editing.set(None);
    } else {
        reveal(&state.id("tools"));
    }
}

fn select_all(state: State) {
    let Size { rows, columns } = state.size.get_untracked();
    state.selection.set(Selection {
        anchor: Place::new(rows - 1, columns - 1),
        cursor: Place::new(0, 0),
    });
}
