//! Takes a pH meter's result into an entry, with its components.

use super::description::DECLARED;
use crate::engine::chain::short;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::source::{Component, Offer};
use crate::tools::round::{receive, samples};

pub fn with_components(
    form: &mut Study,
    offer: &Offer,
    slot: Option<&str>,
) -> Result<String, String> {
    let slot = receive::as_answer(form, offer, slot)?;
    let sample = samples::in_slot(&slot).unwrap_or_default();
    let others = samples::on_form(form);

    let sheet = form.sheet_mut(DECLARED.key);
    make_room(sheet, sample, &others);
    for component in &offer.components {
        add(sheet, sample, component);
    }
    Ok(slot)
}

/// Removes the sample's rows. One that served all samples goes on to serve each of the others.
fn make_room(sheet: &mut Sheet, sample: &str, all: &[String]) {
    let before = sheet.clone();
    sheet.rows.clear();
    sheet.lines.clear();

    for (index, cells) in before.rows.iter().enumerate() {
        let own = before.cell(index, Role::Measurand);
        if cells.iter().all(String::is_empty) || own == sample {
            continue;
        }

        let served = all.iter().filter(|&name| own.is_empty() && name != sample);
        let mut names: Vec<&str> = served.map(String::as_str).collect();
        if !own.is_empty() {
            names.push(own);
        }
        for name in names {
            let row = sheet.free_row();
            sheet.rows[row][..cells.len()].clone_from_slice(cells);
            sheet.put(row, Role::Measurand, name);
        }
    }
}

fn add(sheet: &mut Sheet, sample: &str, component: &Component) {
    let row = sheet.free_row();
    let write = sheet.number_writer();
    sheet.put(row, Role::Measurand, sample);
    sheet.put(row, Role::Component, &component.source);

    let numbers = [
        (Role::Standard, Some(component.u)),
        (Role::Sensitivity, Some(component.sensitivity)),
        (Role::Dof, component.dof),
    ];
    for (role, number) in numbers {
        sheet.put(
            row,
            role,
            &number.map(short).map(&write).unwrap_or_default(),
        );
    }
}
