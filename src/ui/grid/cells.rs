//! The grid's cells, and what the mouse does to them.

use leptos::ev;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::heads::begins_band;
use super::selection::{Place, Selection};
use super::state::State;
use crate::language::{tr, translate};
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;

/// Of `MouseEvent::buttons`.
const MAIN_BUTTON: u16 = 1;

pub fn row(state: State, row: usize) -> impl IntoView {
    let is_left_out = move || state.sheet.with(|sheet| sheet.is_left_out(row));

    view! {
        <tr aria-rowindex=row + 2 class:left-out=is_left_out>
            <th scope="row">{row + 1}</th>
            <For
                each=move || 0..state.size.get().columns
                key=|column| *column
                children=move |column| cell(state, Place { row, column })
            />
        </tr>
    }
}

fn cell(state: State, place: Place) -> impl IntoView {
    let sheet = state.sheet;
    let text = Memo::new(move |_| state.text_at(place));
    let fault = Memo::new(move |_| state.cell_fault(place));
    let role = Memo::new(move |_| sheet.with(|sheet| Some(sheet.columns.get(place.column)?.role)));
    let label = Memo::new(move |_| sheet.with(|sheet| label_of(sheet, place)));

    let is_selected = move || {
        let selection = state.selection.get();
        selection.is_block() && selection.contains(place)
    };

    view! {
        <td
            class:selected=is_selected
            class:edge=move || sheet.with(|sheet| begins_band(sheet, place.column))
            class:unused=move || role.get() == Some(Role::Ignored)
            class:numeric=move || role.get().is_some_and(|role| role.is_numeric())
        >
            <input
                id=state.cell_id(place)
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                tabindex=move || if state.entrance() == place { 0 } else { -1 }
                aria-label=label
                aria-invalid=move || fault.with(Option::is_some).then_some("true")
                title=fault
                prop:value=text
                on:input=move |event| on_input(state, place, &event)
                on:focus=move |event| on_focus(state, place, &event)
                on:mousedown=move |event| on_press(state, place, &event)
                on:mouseenter=move |event| on_enter(state, place, &event)
            />
        </td>
    }
}

/// "Row 3, Value for Sample A".
fn label_of(sheet: &Sheet, place: Place) -> String {
    let Some(column) = sheet.columns.get(place.column) else {
        return String::new();
    };

    let label = tr!(
        "Row {number}, {role}",
        number = place.row + 1,
        role = translate(column.role.label())
    );
    match column.group() {
        Some(measurand) => format!("{label} for {measurand}"),
        None => label,
    }
}

fn on_input(state: State, place: Place, event: &ev::Event) {
    if !state.is_editing() {
        state.start_editing(place);
    }
    state.put(place, event_target_value(event));
}

fn on_focus(state: State, place: Place, event: &ev::FocusEvent) {
    if state.selection.get_untracked().cursor != place {
        state.selection.set(Selection::at(place));
        state.editing.set(None);
    }
    event_target::<HtmlInputElement>(event).select();
}

/// The first click selects the cell; the next places the caret.
fn on_press(state: State, place: Place, event: &ev::MouseEvent) {
    let has_focus = document().active_element() == Some(event_target(event));

    if event.shift_key() {
        event.prevent_default();
        state.extend_to(place);
    } else if has_focus {
        state.selection.set(Selection::at(place));
        state.start_editing(place);
    } else {
        event.prevent_default();
        state.go(place);
    }
}

/// Dragging selects a block.
fn on_enter(state: State, place: Place, event: &ev::MouseEvent) {
    if event.buttons() == MAIN_BUTTON && !state.is_editing() {
        state.extend_to(place);
    }
}
