//! The name of the measurand that a table's row is for, and names within sentences.

use crate::language::tr;
use crate::layout::measurand::{Measurand, nearest_tenth};
use crate::layout::role::Role;
use crate::study::reading::{Range, Read, Row};

/// A measurand's place in a side-by-side table that is mainly about one of them.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Rank {
    /// The table is about all alike.
    #[default]
    Equal,
    Leading,
    Further,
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
        tr!("{place}: {text}", place = name, text = "")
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
