//! What the cells of one row say of it.

use std::collections::HashSet;

use crate::layout::evidence::looks_numeric;

pub fn filled(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

pub fn has_number(row: &[String]) -> bool {
    row.iter().any(|cell| looks_numeric(cell))
}

pub fn has_repeated_cell(row: &[String]) -> bool {
    let mut seen = HashSet::new();
    row.iter()
        .any(|cell| !cell.is_empty() && !seen.insert(cell))
}
