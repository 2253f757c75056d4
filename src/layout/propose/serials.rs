//! Tells the serial numbers of bottles from results.

use super::draft::Draft;
use crate::layout::vocabulary::{self, CONTAINERS, SAMPLES, SERIALS};
use crate::table::header::words;

/// Those `candidates` that hold whole numbers under "Bottle no.", or under "Bottle A" where each
/// such column stands before a column of other results.
pub fn among(draft: &Draft, candidates: &[usize]) -> Vec<usize> {
    let mut serials = Vec::new();
    let mut bottles = Vec::new();

    for &column in candidates {
        let guess = &draft.guesses[column];
        if !guess.evidence.is_whole || guess.evidence.is_empty() {
            continue;
        }

        let header = words(&guess.text);
        let names_bottle = vocabulary::has_word(&header, CONTAINERS);
        let ends_in_number = header
            .last()
            .is_some_and(|last| vocabulary::is_in(SERIALS, last));

        if ends_in_number && (names_bottle || vocabulary::has_word(&header, SAMPLES)) {
            serials.push(column);
        } else if names_bottle {
            bottles.push(column);
        }
    }

    // All or none, so that no replicate is parted from its fellows.
    if bottles
        .iter()
        .all(|&column| stands_before_results(draft, column, candidates))
    {
        serials.extend(bottles);
    }
    serials
}

fn stands_before_results(draft: &Draft, column: usize, candidates: &[usize]) -> bool {
    let next = column + 1;
    candidates.binary_search(&next).is_ok()
        && !draft.guesses[next].evidence.is_whole
        && draft.contrast(column, next).is_apart()
}
