//! What a solution's name says of it, and the names in the headers of a column for each cell.

use std::collections::HashMap;

use crate::layout::role::Role;
use crate::layout::vocabulary;
use crate::ph::buffers;
use crate::table::header::words;

/// Before "HCl", these leave it the acid.
const OF_ACID: &str = "acid* saure saeure";

/// A header's words for its solution.
struct Named<'a> {
    /// The acid's or a primary buffer's, with any word that makes it another substance.
    short: &'a str,
    /// The same up to the molality, as in "borax lot B".
    long: &'a str,
}

pub fn is_acid(solution: &str) -> bool {
    solution
        .get(..3)
        .is_some_and(|start| start.eq_ignore_ascii_case("HCl"))
}

/// One for each header. Further words tell buffers apart, unless they tell the cells apart.
pub fn named_in<'a>(headers: &[&'a str]) -> Vec<Option<&'a str>> {
    let all: Vec<Option<Named>> = headers.iter().map(|header| Named::of(header)).collect();

    let mut holders: HashMap<&str, usize> = HashMap::new();
    for named in all.iter().flatten() {
        *holders.entry(named.long).or_default() += 1;
    }

    let name = |named: &Named<'a>| {
        let is_shared = holders[named.long] > 1 && !is_acid(named.short);
        if is_shared { named.long } else { named.short }
    };
    all.iter().map(|named| named.as_ref().map(name)).collect()
}

impl<'a> Named<'a> {
    fn of(header: &'a str) -> Option<Self> {
        let mut before = "";
        let mut start_before = 0;

        let mut start = 0;
        for piece in header.split_inclusive(|c: char| !c.is_alphabetic()) {
            let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
            if is_known(word) {
                let end = start + word.len();
                if is_acid(word) && names_substance(before) {
                    start = start_before;
                }
                return Some(Self {
                    short: &header[start..end],
                    long: &header[start..end + further_words(&header[end..]).len()],
                });
            }

            (before, start_before) = (word, start);
            start += piece.len();
        }
        None
    }
}

fn is_known(word: &str) -> bool {
    is_acid(word) || buffers::ALL.iter().any(|own| own.is_named_by(&words(word)))
}

/// As "Tris" does in "Tris-HCl".
fn names_substance(word: &str) -> bool {
    let is_label = [Role::Cell, Role::Potential, Role::Solution]
        .into_iter()
        .any(|role| vocabulary::may_name(word, role));
    word.len() > 2 && !is_label && !vocabulary::has_word(&words(word), OF_ACID)
}

/// Up to the molality, or to a parenthesis.
fn further_words(rest: &str) -> &str {
    let ends = ["0.", "0,", "(", "[", "="].map(|end| rest.find(end));
    let words = &rest[..ends.into_iter().flatten().min().unwrap_or(rest.len())];

    // "5 mmol/kg" is a molality too.
    let words = match words.split_once("mmol") {
        Some((before, _)) => before
            .trim_end()
            .trim_end_matches(|c: char| c.is_ascii_digit()),
        None => words,
    };
    words.trim_end_matches(|c: char| !c.is_alphanumeric())
}
