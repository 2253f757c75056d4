//! Puts a laboratory's second entry in place of its first.

use super::writing::{self, identity};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::study::Study;
use crate::study::reading::{Read, Reader, Row, Rows};
use crate::tools::entry::contents::Entry;
use crate::tools::round::measurands;
use crate::tools::score::description::{AUDITED, SCORED};

pub struct Replaced {
    pub round: Study,
    /// No result had to make way.
    pub is_addition: bool,
}

/// The round with the entry in place of its laboratory's rows for the same measurands; its other
/// rows stay. An error while the round's columns raise a question.
pub fn replaced(round: &Study, entry: &Entry) -> Read<Replaced> {
    let answered: Vec<&String> = entry
        .answers
        .iter()
        .map(|answer| &answer.measurand)
        .collect();
    let declared: Vec<&String> = entry
        .components
        .iter()
        .map(|part| &part.measurand)
        .collect();

    let mut changed = round.clone();
    let had_results = remove(&mut changed, &SCORED, &entry.lab, &answered)?;
    remove(&mut changed, &AUDITED, &entry.lab, &declared)?;

    writing::add(&mut changed, entry);
    Ok(Replaced {
        round: changed,
        is_addition: !had_results,
    })
}

/// In any order.
pub fn has_same_rows(first: &Study, second: &Study) -> bool {
    let mut kinds = [SCORED, AUDITED].into_iter();
    kinds.all(|kind| sorted_rows(first, &kind) == sorted_rows(second, &kind))
}

/// Whether any of the rows had a value.
fn remove(round: &mut Study, kind: &TableKind, lab: &str, measurands: &[&String]) -> Read<bool> {
    let before = round.clone();
    let reader = Reader::new(&before);
    let Some(rows) = Rows::of(&reader, kind)? else {
        return Ok(false);
    };

    let mut outdated = Vec::new();
    for row in rows.iter() {
        if is_outdated(&row, lab, measurands)? {
            outdated.push(row);
        }
    }

    let had_values = outdated.iter().any(Row::has_value);
    let sheet = round.sheet_mut(kind.key);
    for row in outdated.into_iter().rev() {
        if rows.groups.is_side_by_side() {
            sheet.clear_beside(row.index, &row.group().name);
        } else {
            sheet.rows.remove(row.index);
        }
    }
    Ok(had_values)
}

/// A measurand without a name stands for any.
fn is_outdated(row: &Row, lab: &str, given: &[&String]) -> Read<bool> {
    if row.text(Role::Lab).map(identity) != Some(identity(lab)) {
        return Ok(false);
    }

    let name = measurands::of_row(row)?;
    Ok(given
        .iter()
        .any(|given| **given == name || given.is_empty() || name.is_empty()))
}

fn sorted_rows<'a>(study: &'a Study, kind: &TableKind) -> Vec<&'a Vec<String>> {
    let Some(sheet) = study.tables.get(kind.key) else {
        return Vec::new();
    };

    let mut rows: Vec<_> = sheet
        .rows
        .iter()
        .filter(|row| row.iter().any(|cell| !cell.is_empty()))
        .collect();
    rows.sort_unstable();
    rows
}
