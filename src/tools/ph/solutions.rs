//! What a solution's name says of it.

use crate::ph::buffers;
use crate::table::header::words;

pub fn is_acid(solution: &str) -> bool {
    solution
        .get(..3)
        .is_some_and(|start| start.eq_ignore_ascii_case("HCl"))
}

/// The word of a header that names the acid or a primary buffer.
pub fn named_in(header: &str) -> Option<&str> {
    let mut parts = header.split(|c: char| !c.is_alphabetic());
    parts.find(|part| is_acid(part) || buffers::ALL.iter().any(|own| own.is_named_by(&words(part))))
}
