//! The menus above the grid: each column's role and unit, and the table's decimal mark.

use std::cmp::{Ordering, max_by};

use leptos::prelude::*;

use super::State;
use crate::report::figure::text::text_width;
use crate::study::edit::{Action, Edit};
use crate::study::role::Role;
use crate::study::sheet::{Column, Decimal, Sheet};

/// A header with more characters goes on two lines.
const SHORT_HEADER: usize = 12;

/// A menu of (label, edit), with `chosen` selected.
fn menu(state: State, name: String, options: Vec<(&'static str, Edit)>, chosen: Signal<usize>) -> impl IntoView {
    let labels: Vec<_> = options.iter().enumerate().map(|(index, option)| view! { <option value=index prop:selected=move || chosen.get() == index>{option.0}</option> }).collect();
    let choose = move |event: leptos::ev::Event| {
        if let Some((label, edit)) = event_target_value(&event).parse().ok().and_then(|index: usize| options.get(index))
        {
            state.session.apply(&Action::new(*label, edit.clone()));
        }
    };
    view! { <select aria-label=name on:change=choose>{labels}</select> }
}

pub fn row(state: State) -> impl IntoView {
    let is_long = |column: &Column| column.header.chars().count() > SHORT_HEADER;
    let wraps = Memo::new(move |_| state.sheet.with(|sheet| sheet.columns.iter().any(is_long)));
    view! { <tr aria-rowindex="1"><th scope="col"><span class="unseen">"Row"</span></th><For each=move || 0..state.size.get().1 key=|column| *column children=move |column| head(state, column, wraps) /></tr> }
}

fn head(state: State, index: usize, wraps: Memo<bool>) -> impl IntoView {
    let column = Memo::new(move |_| state.sheet.with(|sheet| sheet.columns.get(index).cloned()));
    let role = Memo::new(move |_| column.get().map_or(Role::Ignored, |column| column.role));
    let table = move || state.kind.key.to_owned();
    let offered: Vec<Role> =
        [Role::Undecided].iter().chain(state.kind.roles).chain(&[Role::Ignored]).copied().collect();
    let options =
        offered.iter().map(|&role| (role.label(), Edit::Role { table: table(), column: index, role })).collect();
    let roles = menu(
        state,
        format!("Role of column {}", index + 1),
        options,
        Signal::derive(move || offered.iter().position(|&offered| offered == role.get()).unwrap_or(0)),
    );
    let units = move || {
        let units = Some(role.get().units()).filter(|units| !units.is_empty())?;
        let options = [None].into_iter().chain(units.iter().copied().map(Some)).map(|unit| {
            (unit.map_or("Unit?", |unit| unit.symbol()), Edit::Unit { table: table(), column: index, unit })
        });
        let chosen = Signal::derive(move || {
            units
                .iter()
                .position(|&unit| column.get().is_some_and(|column| column.unit == Some(unit)))
                .map_or(0, |position| position + 1)
        });
        Some(menu(state, format!("Unit of column {}", index + 1), options.collect(), chosen))
    };
    let header = move || column.get().map(|column| column.header).unwrap_or_default();
    let cell = Memo::new(move |_| state.sheet.with(|sheet| widest_cell(sheet, index).to_owned()));
    let rename = move |event: leptos::ev::Event| {
        state.change(&format!("header {index}"), |sheet| sheet.columns[index].header = event_target_value(&event))
    };
    view! {
        <th scope="col" id=format!("{}-column-{index}", state.kind.key) tabindex="-1" class:faulty=move || state.fault_at(|row, column| row.is_none() && column == index).is_some()>
            <div class="strut" aria-hidden="true" data-header=move || widest_line(&header()).to_owned() data-cell=cell></div>
            <textarea aria-label=format!("Header of column {}", index + 1) title=header spellcheck="false"
                rows=move || if wraps.get() { 2 } else { 1 } prop:value=header on:input=rename
                on:keydown=|event| if event.key() == "Enter" { event.prevent_default() }></textarea>
            {roles}
            {units}
        </th>
    }
}

pub fn decimal_menu(state: State) -> impl IntoView {
    let marks = [
        ("Decimals: as found", None),
        ("Decimal point", Some(Decimal::Point)),
        ("Decimal comma", Some(Decimal::Comma)),
        ("Point and comma", Some(Decimal::Either)),
    ];
    let options = marks.map(|(label, decimal)| (label, Edit::Decimal { table: state.kind.key.into(), decimal })).into();
    menu(
        state,
        "Decimal mark".into(),
        options,
        Signal::derive(move || {
            marks.iter().position(|mark| mark.1 == state.sheet.with(|sheet| sheet.decimal)).unwrap_or(0)
        }),
    )
}

fn by_width(a: &&str, b: &&str) -> Ordering {
    text_width(a).total_cmp(&text_width(b))
}

/// The wider line of a header that is broken at its best space.
fn widest_line(header: &str) -> &str {
    let wider_half = |(at, _)| max_by(&header[..at], &header[at + 1..], by_width);
    let best = header.match_indices(' ').take(20).map(wider_half).min_by(by_width);
    best.filter(|_| header.chars().count() > SHORT_HEADER).unwrap_or(header)
}

/// Among the first rows.
fn widest_cell(sheet: &Sheet, column: usize) -> &str {
    let cells = sheet.rows.iter().take(200).filter_map(|row| row.get(column));
    cells.map(|cell| (text_width(cell), cell)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or("", |widest| widest.1)
}
