//! What stands above the grid: the measurands, and each column's header, role and unit.

use leptos::ev;
use leptos::prelude::*;

use super::menus::{role_menu, unit_menu};
use super::state::{MOST_COLUMNS, State};
use super::widths::{header_lines, widest_cell, widest_line};
use crate::language::tr;
use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};

pub fn rows(state: State) -> impl IntoView {
    let lines = Memo::new(move |_| {
        state
            .sheet
            .with(|sheet| sheet.columns.iter().map(header_lines).max().unwrap_or(1))
    });

    view! {
        {bands(state)}
        <tr aria-rowindex="1">
            <th scope="col">
                <span class="unseen">"Row"</span>
            </th>
            <For
                each=move || 0..state.size.get().columns
                key=|column| *column
                children=move |column| head(state, column, lines)
            />
        </tr>
    }
}

/// The id of a column's head.
pub fn column_id(table: &str, column: usize) -> String {
    format!("{table}-column-{column}")
}

/// Whether a line is drawn to the left of the column, where one measurand ends or begins.
pub fn begins_band(sheet: &Sheet, column: usize) -> bool {
    let group = |column: usize| sheet.columns.get(column).and_then(Column::group);
    column > 0 && group(column) != group(column - 1)
}

/// Neighbouring columns of one measurand, or of none.
#[derive(Clone, PartialEq)]
struct Band {
    name: String,
    width: usize,
}

/// For the eye only: each cell's own label names its measurand.
fn bands(state: State) -> impl IntoView {
    let bands = Memo::new(move |_| state.sheet.with(|sheet| bands_of(sheet)));

    move || {
        let bands = bands.get();
        if bands.is_empty() {
            return None;
        }
        Some(view! {
            <tr class="bands" aria-hidden="true">
                <td></td>
                {bands.into_iter().map(band_cell).collect_view()}
            </tr>
        })
    }
}

fn band_cell(Band { name, width }: Band) -> impl IntoView {
    view! {
        <td colspan=width class:named=!name.is_empty() title=name.clone()>
            <span>{name.clone()}</span>
        </td>
    }
}

fn bands_of(sheet: &Sheet) -> Vec<Band> {
    if !sheet.is_side_by_side() {
        return Vec::new();
    }

    let shown = &sheet.columns[..sheet.columns.len().min(MOST_COLUMNS)];
    let runs = shown.chunk_by(|first, second| first.group() == second.group());
    runs.map(|run| Band {
        name: run[0].group().unwrap_or_default().into(),
        width: run.len(),
    })
    .collect()
}

fn head(state: State, index: usize, lines: Memo<usize>) -> impl IntoView {
    let column = Memo::new(move |_| state.sheet.with(|sheet| sheet.columns.get(index).cloned()));
    let role = Memo::new(move |_| column.get().map_or(Role::Ignored, |column| column.role));
    let cell = Memo::new(move |_| {
        state
            .sheet
            .with(|sheet| widest_cell(sheet, index).to_owned())
    });

    let takes_measurand = Memo::new(move |_| {
        state.session.opened.get() == Some(state.kind.key)
            && state.kind.may_be_side_by_side()
            && role.get().may_be_grouped()
    });

    view! {
        <th
            scope="col"
            id=column_id(state.kind.key, index)
            tabindex="-1"
            class:faulty=move || state.column_fault(index).is_some()
            class:unused=move || role.get() == Role::Ignored
            class:edge=move || state.sheet.with(|sheet| begins_band(sheet, index))
        >
            <div
                class="strut"
                aria-hidden="true"
                data-header=move || widest_line(&header_of(column)).to_owned()
                data-cell=cell
            ></div>
            {header_field(state, index, column, lines)}
            {role_menu(state, index, role)}
            {move || unit_menu(state, index, role.get(), column)}
            {move || takes_measurand.get().then(|| measurand_field(state, index, column))}
            {move || column.get()?.factor.map(|factor| factor_button(state, index, factor))}
        </th>
    }
}

fn header_field(
    state: State,
    index: usize,
    column: Memo<Option<Column>>,
    lines: Memo<usize>,
) -> impl IntoView {
    let header = move || header_of(column);
    let rename = move |event: ev::Event| {
        state.change_at(&format!("header {index}"), |sheet| {
            sheet.columns[index].header = event_target_value(&event);
        });
    };
    let refuse_new_line = |event: ev::KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
        }
    };

    view! {
        <textarea
            aria-label=tr!("Header of column {number}", number = index + 1)
            title=header
            spellcheck="false"
            rows=lines
            prop:value=header
            on:input=rename
            on:keydown=refuse_new_line
        ></textarea>
    }
}

fn header_of(column: Memo<Option<Column>>) -> String {
    column.get().map(|column| column.header).unwrap_or_default()
}

fn measurand_field(state: State, index: usize, column: Memo<Option<Column>>) -> impl IntoView {
    let rename = move |event: ev::Event| {
        let change = Change::Measurand {
            column: index,
            name: event_target_value(&event),
        };
        state.change(|sheet| change.apply(sheet));
    };

    view! {
        <input
            class="measurand"
            aria-label=format!("Measurand of column {}", index + 1)
            placeholder="for all"
            list=state.id("measurands")
            autocomplete="off"
            spellcheck="false"
            prop:value=move || column.get().map(|column| column.measurand).unwrap_or_default()
            on:change=rename
        />
    }
}

/// Shows the factor that the user gave in answer to a question, and takes it back.
fn factor_button(state: State, index: usize, factor: f64) -> impl IntoView {
    let forget = move |_| state.change(|sheet| sheet.columns[index].factor = None);
    let label = format!("Remove the factor {factor} of column {}", index + 1);

    view! {
        <button class="quiet factor" aria-label=label.clone() title=label on:click=forget>
            {format!("× {factor}")}
        </button>
    }
}
