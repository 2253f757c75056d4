//! The buttons and the hint under the grid.

use leptos::prelude::*;

use super::menus::decimal_menu;
use super::selection::{Place, Selection};
use super::state::{MOST_COLUMNS, State};
use crate::language::tr;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::ui::overwriting::Cause;

pub fn tools(state: State) -> impl IntoView {
    let may_leave_out = state.kind.roles.contains(&Role::Include);
    let leave_out = move || button(state, "Leave out / take in", Selection::toggle_inclusion);

    let has_answers = Memo::new(move |_| {
        state
            .sheet
            .with(|sheet| !sheet.accepted.is_empty() || !sheet.not_reported.is_empty())
    });
    let ask_again = move || button(state, tr!("Ask again"), |_, sheet| sheet.forget_answers());

    view! {
        <div class="actions" id=state.id("tools") tabindex="-1">
            <button class="quiet" on:click=move |_| add_row(state)>
                {tr!("Add row")}
            </button>
            <button class="quiet" on:click=move |_| delete_rows(state)>
                {tr!("Delete rows")}
            </button>
            {may_leave_out.then(leave_out)}
            {button(state, tr!("Add column"), |_, sheet| add_column(sheet))}
            {decimal_menu(state)}
            {move || has_answers.get().then(ask_again)}
        </div>
        <p class="hint" id=state.id("keys")>
            {move || state.sheet.with(|sheet| row_count(sheet))}
            {tr!("Arrows and Tab move, Shift selects, F2 edits, Escape leaves the grid.")}
        </p>
    }
}

fn button(state: State, label: &'static str, change: fn(Selection, &mut Sheet)) -> impl IntoView {
    let run = move |_| state.change(|sheet| change(state.selection.get_untracked(), sheet));

    view! {
        <button class="quiet" on:click=run>
            {label}
        </button>
    }
}

fn add_row(state: State) {
    let cursor = state.selection.get_untracked().cursor;
    let below = (cursor.row + 1).min(state.size.get_untracked().rows);

    state.change(|sheet| {
        let blank = vec![String::new(); sheet.columns.len()];
        sheet.rows.insert(below, blank);
    });
    state.go(Place::new(below, 0));
}

fn delete_rows(state: State) {
    let selection = state.selection.get_untracked();
    state.overwrite(Cause::Deletion, |sheet| selection.delete_rows(sheet));
}

fn add_column(sheet: &mut Sheet) {
    sheet.add_column(Column::new("", Role::Undecided));
}

fn row_count(sheet: &Sheet) -> String {
    let rows = sheet.rows.len();
    if sheet.columns.len() > MOST_COLUMNS {
        format!("{rows} rows, of which the first {MOST_COLUMNS} columns are shown. ")
    } else {
        format!("{rows} {}. ", if rows == 1 { "row" } else { "rows" })
    }
}
