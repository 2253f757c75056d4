//! Writes an entry into a round's tables, whatever their layout.

use crate::layout::group::Groups;
use crate::layout::measurand::Measurand;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::layout::size::Size;
use crate::stats::rounded;
use crate::study::Study;
use crate::table::single_spaced;
use crate::tools::entry::contents::{Component, Entry};
use crate::tools::round::answer::Answer;
use crate::tools::round::fields::{METHOD, TEMPERATURE};
use crate::tools::score::description::{AUDITED, SCORED};

/// A measurand's name, divided as a side-by-side table divides it.
struct Address {
    /// The name of a group of columns.
    group: String,
    /// The rest, which the row's cells give.
    in_cells: Measurand,
}

pub fn add(round: &mut Study, entry: &Entry) {
    let sheet = round.sheet_mut(SCORED.key);
    for answer in &entry.answers {
        if sheet.is_side_by_side() {
            add_beside(sheet, entry, answer);
        } else {
            add_rows(sheet, entry, answer);
        }
    }

    for component in &entry.components {
        add_component(round.sheet_mut(AUDITED.key), &entry.lab, component);
    }
}

/// The same for every way to type one laboratory's name.
pub fn identity(lab: &str) -> String {
    single_spaced(lab).to_lowercase()
}

/// A row for each reading.
fn add_rows(sheet: &mut Sheet, entry: &Entry, answer: &Answer) {
    let write = sheet.number_writer();
    let uncertainty = uncertainty_cells(sheet, answer);

    for &reading in &answer.readings {
        let row = sheet.free_row();
        sheet.put(row, Role::Lab, &entry.lab);
        put_measurand(sheet, row, &Measurand::parse(&answer.measurand));

        sheet.put(row, Role::Value, &write(reading));
        for &(role, number) in &uncertainty {
            sheet.put(row, role, &write(number));
        }
        put_circumstances(sheet, row, entry, answer, "");
    }
}

/// Into the measurand's columns, in the laboratory's row.
fn add_beside(sheet: &mut Sheet, entry: &Entry, answer: &Answer) {
    let lab = &entry.lab;
    let Address { group, in_cells } = address(sheet, &answer.measurand);

    let own_row =
        (0..sheet.rows.len()).find(|&row| identity(sheet.cell(row, Role::Lab)) == identity(lab));
    let row = match own_row {
        Some(row) if in_cells == Measurand::default() => row,
        Some(_) | None => sheet.free_row(),
    };
    sheet.put(row, Role::Lab, lab);
    put_measurand(sheet, row, &in_cells);

    let write = sheet.number_writer();
    for &reading in &answer.readings {
        sheet.put_beside(row, &group, Role::Value, &write(reading));
    }
    for (role, number) in uncertainty_cells(sheet, answer) {
        sheet.put_beside(row, &group, role, &write(number));
    }
    put_circumstances(sheet, row, entry, answer, &group);
}

/// The method and the measured temperature, in columns that no score depends on.
fn put_circumstances(sheet: &mut Sheet, row: usize, entry: &Entry, answer: &Answer, group: &str) {
    if let Some(method) = &entry.method {
        put_method(sheet, row, method);
    }

    if let Some(&celsius) = entry.temperatures.get(&answer.measurand) {
        let header = format!("{group}\n{}", TEMPERATURE.label);
        let text = sheet.number_writer()(celsius);
        put_aside(sheet, row, header.trim_start(), text);
    }
}

fn put_method(sheet: &mut Sheet, row: usize, method: &str) {
    if sheet.column(Role::Method).is_none() {
        sheet.add_column(Column::new(METHOD.label, Role::Method));
    }
    sheet.put(row, Role::Method, method);
}

fn put_aside(sheet: &mut Sheet, row: usize, header: &str, text: String) {
    let known = sheet.columns.iter().position(|own| own.header == header);
    let column = known.unwrap_or_else(|| sheet.add_column(Column::new(header, Role::Ignored)));
    sheet.rows[row][column] = text;
}

fn add_component(sheet: &mut Sheet, lab: &str, component: &Component) {
    let declared = &component.declared;
    let row = sheet.free_row();
    let write = sheet.number_writer();

    sheet.put(row, Role::Lab, lab);
    put_measurand(sheet, row, &Measurand::parse(&component.measurand));
    sheet.put(row, Role::Component, &declared.source);

    let numbers = [
        (Role::Standard, Some(declared.u)),
        (Role::Sensitivity, Some(declared.sensitivity)),
        (Role::Dof, declared.dof.is_finite().then_some(declared.dof)),
        (Role::Contribution, declared.contribution),
    ];
    for (role, number) in numbers {
        sheet.put(row, role, &number.map(&write).unwrap_or_default());
    }
}

/// The group that the name ends with, else the leading one, else a new one.
fn address(sheet: &Sheet, name: &str) -> Address {
    let wanted = Measurand::parse(name);
    for group in Groups::of(sheet).all {
        if let Some(in_cells) = remainder(&wanted, &group.measurand) {
            return Address {
                group: group.name,
                in_cells,
            };
        }
    }

    let has_keys =
        sheet.column(Role::Measurand).is_some() || sheet.column(Role::Temperature).is_some();
    if has_keys && !sheet.leading.is_empty() {
        return Address {
            group: sheet.leading.clone(),
            in_cells: wanted,
        };
    }

    let group = if name.is_empty() { "Entered" } else { name };
    Address {
        group: group.into(),
        in_cells: Measurand::default(),
    }
}

/// What `wanted` says beyond a group's header. None if it is not of that group.
fn remainder(wanted: &Measurand, in_header: &Measurand) -> Option<Measurand> {
    let text = wanted.text.strip_suffix(&in_header.text)?;
    let is_whole_part = text.is_empty() || text.ends_with(", ") || in_header.text.is_empty();
    let is_at_temperature = in_header.celsius.is_none() || in_header.celsius == wanted.celsius;
    if !is_whole_part || !is_at_temperature {
        return None;
    }

    Some(Measurand {
        text: text.trim_end_matches(", ").into(),
        celsius: wanted.celsius.filter(|_| in_header.celsius.is_none()),
    })
}

/// U and k; or u and k where the table's U is in per cent or scaled, which an entry's is not.
fn uncertainty_cells(sheet: &Sheet, answer: &Answer) -> Vec<(Role, f64)> {
    let Some(stated) = answer.uncertainty else {
        return Vec::new();
    };

    let size = if sheet.columns.iter().any(is_scaled_expanded) {
        (Role::Standard, stated.u)
    } else {
        // Twelve digits undo the rounding of U/k × k.
        (Role::Expanded, rounded(stated.expanded(), 12))
    };
    vec![size, (Role::CoverageFactor, stated.k)]
}

fn is_scaled_expanded(column: &Column) -> bool {
    column.role == Role::Expanded && !Size::of(column, "").is_plain()
}

/// The reverse of `measurands::of_row`.
fn put_measurand(sheet: &mut Sheet, row: usize, measurand: &Measurand) {
    sheet.put(row, Role::Measurand, &measurand.text);
    if let Some(celsius) = measurand.celsius {
        sheet.put_temperature(row, celsius);
    }
}
