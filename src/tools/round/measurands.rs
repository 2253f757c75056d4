//! The names of a round's measurands. The only one of a round may have the empty name.

use indexmap::IndexSet;

use super::fields::MEASURANDS;
use crate::layout::measurand::{Measurand, nearest_tenth, temperature_label};
use crate::layout::role::Role;
use crate::study::Study;
use crate::study::reading::{Range, Read, Row};
use crate::table::number;

pub const MOST_MEASURANDS: usize = 200;

/// A measurand's place in a side-by-side table that is mainly about one of them.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Rank {
    /// The table is about all alike.
    #[default]
    Equal,
    Leading,
    Further,
}

/// Those that the study's settings name. A bare number is a temperature.
pub fn declared(study: &Study) -> Vec<String> {
    let text = study.setting(MEASURANDS.key).unwrap_or_default();
    let names = text.split([';', '\n']).map(str::trim);

    let mut declared = IndexSet::new();
    for name in names.filter(|name| !name.is_empty()).take(MOST_MEASURANDS) {
        let celsius = number::plain(name.trim_end_matches(['°', 'º', 'C', ' ']));
        declared.insert(celsius.map_or(name.into(), temperature_label));
    }
    declared.into_iter().collect()
}

pub fn declare(study: &mut Study, names: &[String]) {
    study.set(MEASURANDS.key, names.join("; "));
}

/// Those that a participant's form asks for.
pub fn on_form(study: &Study) -> Vec<String> {
    let names = declared(study);
    if names.is_empty() {
        vec![String::new()]
    } else {
        names
    }
}

/// "phosphate, 25 °C", either part alone, or nothing.
pub fn of_row(row: &Row) -> Read<String> {
    let celsius = row
        .number(Role::Temperature, Range::Any)?
        .map(nearest_tenth);

    // The leading measurand has the name that it would have without the others.
    let in_cells = Measurand {
        text: row.key_in_cells(),
        celsius,
    };
    if rank(row) == Rank::Leading && in_cells != Measurand::default() {
        return Ok(in_cells.to_string());
    }

    let text = row.key().unwrap_or_default();
    Ok(Measurand { text, celsius }.to_string())
}

pub fn rank(row: &Row) -> Rank {
    let leading = &row.rows.sheet.leading;
    if leading.is_empty() || row.rows.groups.all[0].name != *leading {
        Rank::Equal
    } else if row.group == 0 {
        Rank::Leading
    } else {
        Rank::Further
    }
}

/// "25 °C: " to begin a sentence with, or nothing.
pub fn about(name: &str) -> String {
    if name.is_empty() {
        String::new()
    } else {
        format!("{name}: ")
    }
}

/// " for 25 °C" to end one with, or nothing.
pub fn for_name(name: &str) -> String {
    if name.is_empty() {
        String::new()
    } else {
        format!(" for {name}")
    }
}
