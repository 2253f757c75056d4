//! The menus that say how to read cells: a column's role and unit, and the table's decimal mark.

use leptos::ev;
use leptos::prelude::*;

use super::state::State;
use crate::language::{marked, tr, translate};
use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Decimal};
use crate::study::edit::Action;

const DECIMALS: [(&str, Option<Decimal>); 4] = [
    (marked("Decimals: as found"), None),
    (marked("Decimal point"), Some(Decimal::Point)),
    (marked("Decimal comma"), Some(Decimal::Comma)),
    (marked("Point and comma"), Some(Decimal::Either)),
];

pub fn decimal_menu(state: State) -> impl IntoView {
    let entries = DECIMALS.map(|(label, decimal)| Entry {
        label: translate(label),
        change: Change::Decimal(decimal),
    });

    let chosen = Signal::derive(move || {
        let present = state.sheet.with(|sheet| sheet.decimal);
        DECIMALS
            .iter()
            .position(|&(_, decimal)| decimal == present)
            .unwrap_or(0)
    });
    menu(state, tr!("Decimal mark").into(), entries.into(), chosen)
}

pub fn role_menu(state: State, column: usize, role: Memo<Role>) -> impl IntoView {
    let offered = [&[Role::Undecided], state.kind.roles, &[Role::Ignored]].concat();
    let mut entries = Vec::new();
    for &role in &offered {
        entries.push(Entry {
            label: translate(role.label()),
            change: Change::Role { column, role },
        });
    }

    let chosen = Signal::derive(move || {
        let present = role.get();
        offered
            .iter()
            .position(|&role| role == present)
            .unwrap_or(0)
    });
    let name = tr!("Role of column {number}", number = column + 1);
    menu(state, name, entries, chosen)
}

pub fn unit_menu(
    state: State,
    index: usize,
    role: Role,
    column: Memo<Option<Column>>,
) -> Option<impl IntoView> {
    if role.units().is_empty() {
        return None;
    }

    let mut offered = vec![None];
    offered.extend(role.units().iter().copied().map(Some));
    let mut entries = Vec::new();
    for &unit in &offered {
        entries.push(Entry {
            label: unit.map_or("Unit?", |unit| unit.symbol()),
            change: Change::Unit {
                column: index,
                unit,
            },
        });
    }

    let chosen = Signal::derive(move || {
        let present = column.get().and_then(|column| column.unit);
        offered
            .iter()
            .position(|&unit| unit == present)
            .unwrap_or(0)
    });
    let name = format!("Unit of column {}", index + 1);
    Some(menu(state, name, entries, chosen))
}

struct Entry {
    label: &'static str,
    change: Change,
}

fn menu(state: State, name: String, entries: Vec<Entry>, chosen: Signal<usize>) -> impl IntoView {
    let mut options = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        options.push(view! {
            <option value=index prop:selected=move || chosen.get() == index>
                {entry.label}
            </option>
        });
    }

    let choose = move |event: ev::Event| {
        if let Ok(index) = event_target_value(&event).parse::<usize>()
            && let Some(entry) = entries.get(index)
        {
            let action = Action::in_table(entry.label, state.kind.key, [entry.change.clone()]);
            state.session.apply(&action);
        }
    };

    view! {
        <select aria-label=name on:change=choose>
            {options}
        </select>
    }
}
