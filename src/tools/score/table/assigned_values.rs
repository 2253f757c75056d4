//! The table of assigned values.

use super::contents::Round;
use crate::layout::measurand::are_alike;
use crate::layout::role::Role;
use crate::study::reading::{Read, Reader, Row, Rows, gather};
use crate::tools::round::measurands;
use crate::tools::round::samples::MOST_MEASURANDS;
use crate::tools::score::description::ASSIGNED_VALUES;

/// Gives each measurand its value. An empty round gets its measurands from here.
pub fn add(reader: &Reader, round: &mut Round) -> Read<()> {
    let Some(rows) = Rows::of(reader, &ASSIGNED_VALUES)? else {
        return Ok(());
    };
    rows.require(&[&Role::VALUES])?;

    let adds_measurands = round.is_empty();
    gather(
        rows.iter()
            .take(MOST_MEASURANDS)
            .map(|row| add_row(&row, round, adds_measurands)),
    )?;
    Ok(())
}

fn add_row(row: &Row, round: &mut Round, adds_measurands: bool) -> Read<()> {
    let name = measurands::of_row(row)?;

    let returns = match position(row, round, &name) {
        Some(position) => &mut round[position],
        None if adds_measurands => round.entry(name).or_default(),
        None => {
            let remark = format!(
                "The assigned value in {} matches no measurand of the round.",
                row.name()
            );
            row.rows.reader.remark(remark);
            return Ok(());
        }
    };
    returns.set_reference(row, &row.observation()?)
}

/// Of the measurand that the row is for.
fn position(row: &Row, round: &Round, name: &str) -> Option<usize> {
    if let Some(position) = round.get_index_of(name) {
        return Some(position);
    }

    // One value and one measurand belong together, unless both have a name.
    let is_only_row = row.rows.iter().nth(1).is_none();
    if is_only_row && round.len() == 1 && (name.is_empty() || round.contains_key("")) {
        return Some(0);
    }
    round.keys().position(|known| are_alike(known, name))
}
