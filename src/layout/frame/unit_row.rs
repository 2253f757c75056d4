//! A row of units under the header.

use super::header_row::role_named;
use crate::layout::evidence::looks_numeric;
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::si::is_known_unit;
use crate::layout::vocabulary;
use crate::table::header::{Header, words};
use crate::table::number;
use crate::table::quantity::is_unit;

pub fn is_unit_row(row: &[String], kind: &TableKind) -> bool {
    let all_are_units = row.iter().skip(1).all(|cell| is_unit_cell(cell, kind));
    let is_labelled =
        role_named(&row[0], kind) == Some(Role::Unit) || ["", "-", "–"].contains(&row[0].as_str());
    let begins_with_unit =
        is_unit_cell(&row[0], kind) && row.iter().filter(|cell| cell.len() > 1).count() > 1;

    all_are_units
        && (is_labelled || begins_with_unit)
        && !row.iter().any(|cell| looks_numeric(cell) && cell != "1")
}

pub fn add_unit(header: &mut String, unit: &str) {
    let says_something =
        unit.contains(char::is_alphabetic) || unit.contains(['%', '‰']) || unit.contains("10");
    if says_something && !vocabulary::is_in("unit* einheit unidad*", &words(unit).concat()) {
        *header = format!("{header} ({})", unit.trim_matches(['(', ')', '[', ']']));
    }
}

fn is_unit_cell(cell: &str, kind: &TableKind) -> bool {
    let has_role = kind
        .roles
        .iter()
        .flat_map(|role| role.units())
        .any(|unit| unit.is_written(cell));
    let is_other_unit =
        is_unit(cell) && cell.len() > 1 && (cell.contains('/') || is_known_unit(cell));

    has_role
        || (is_other_unit && !number::is_missing(cell))
        || cell.starts_with(['[', '('])
        || ["", "-", "–", "pH", "pH units", "1", "%", "‰"].contains(&cell)
        || (cell.starts_with('k') && Header::parse(cell).coverage_factor.is_some())
}
