//! The rows of a table of items.

use crate::layout::role::Role;
use crate::study::reading::{Row, Rows};

/// Without summaries, and rows that are left out.
pub fn of_items<'a>(rows: &'a Rows) -> impl Iterator<Item = Row<'a>> {
    rows.iter()
        .filter(|row| row.is_included() && !row.is_summary(Role::Item))
}

/// An item without a name goes by its place.
pub fn item_name(row: &Row) -> String {
    row.text(Role::Item).map_or(row.place(), String::from)
}
