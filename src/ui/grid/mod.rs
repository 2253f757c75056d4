//! The editable grid.
//!
//! Only the rows in view exist in the page, so its cost does not grow with the table.

mod cells;
mod clipboard;
mod heads;
mod keys;
mod menus;
mod selection;
mod state;
mod tools;
mod widths;

pub use heads::column_id;
use indexmap::IndexSet;
use leptos::prelude::*;
use selection::Place;
use state::{ROW_HEIGHT, State};
use wasm_bindgen::JsCast;

use super::session::Session;
use crate::language::translate;
use crate::layout::kind::TableKind;
use crate::layout::sheet::Column;

#[component]
pub fn Grid(session: Session, kind: &'static TableKind) -> impl IntoView {
    let state = State::new(session, kind);

    Effect::new(move |_| {
        if let Some(wanted) = session.wanted_cell.get()
            && wanted.table == kind.key
        {
            state.go(Place::new(wanted.row, wanted.column));
        }
    });

    view! {
        <div class="grid" node_ref=state.viewport on:scroll=move |event| state.on_scroll(&event)>
            <table
                role="grid"
                aria-label=translate(kind.title)
                aria-rowcount=move || state.size.get().rows + 1
                aria-describedby=state.id("keys")
            >
                <thead>{heads::rows(state)}</thead>
                {body(state)}
            </table>
        </div>
        {measurand_list(state)}
        <p class="fault">{move || state.fault_to_show()}</p>
        {tools::tools(state)}
    }
}

fn body(state: State) -> impl IntoView {
    let shown = Memo::new(move |_| state.rows_to_show());
    let above = Signal::derive(move || shown.get().start);
    let below = Signal::derive(move || state.size.get().rows - shown.get().end);

    view! {
        <tbody
            on:keydown=move |event| keys::on_key(state, &event)
            on:paste=move |event| clipboard::on_paste(state, event.unchecked_ref())
            on:copy=move |event| clipboard::on_copy(state, event.unchecked_ref())
            on:cut=move |event| clipboard::on_cut(state, event.unchecked_ref())
        >
            {spacer(above)}
            <For
                each=move || shown.get()
                key=|row| *row
                children=move |row| cells::row(state, row)
            />
            {spacer(below)}
        </tbody>
    }
}

/// Stands in for rows that are out of view.
fn spacer(rows: Signal<usize>) -> impl IntoView {
    let height = move || format!("{}px", rows.get() * ROW_HEIGHT);
    view! { <tr class="spacer" aria-hidden="true" style:height=height></tr> }
}

/// What a column's measurand field suggests.
fn measurand_list(state: State) -> impl IntoView {
    let names = Memo::new(move |_| {
        state.sheet.with(|sheet| {
            let groups = sheet.columns.iter().filter_map(Column::group);
            groups.map(String::from).collect::<IndexSet<_>>()
        })
    });
    let options = move || {
        let names = names.get().into_iter();
        names
            .map(|name| view! { <option value=name></option> })
            .collect_view()
    };

    view! { <datalist id=state.id("measurands")>{options}</datalist> }
}
