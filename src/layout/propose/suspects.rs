//! An unknown column may be the uncertainty, under a word that is not in the vocabulary.

use std::collections::HashSet;

use super::candidates::MOST_COMPARED;
use super::draft::Draft;
use super::guess::Guess;
use super::set::Set;
use crate::layout::heading::Statistic;
use crate::layout::role::Role;
use crate::table::header::words;

/// Where the results have no uncertainty and each has such a column, the user must say. `known` are
/// the columns whose headers call them values.
pub fn question(draft: &mut Draft, sets: &mut Vec<Set>, known: &HashSet<usize>) {
    if sets.len() > MOST_COMPARED || !draft.kind.takes(Role::Standard) || draft.has_uncertainty() {
        return;
    }

    let suspects = find(draft, sets, known);
    let others = sets
        .iter()
        .filter(|set| !suspects.contains(&set.first()))
        .count();
    if others > 0 && suspects.len() >= others {
        sets.retain(|set| !suspects.contains(&set.first()));
        draft.give(&suspects, Role::Undecided);
    }
}

/// Positive, small beside the values, of the size of their spread, and rough or scattered as
/// uncertainties are.
pub fn could_be_uncertainty(draft: &Draft, column: usize, value: usize) -> bool {
    let sizes = draft.series(column);
    let values = draft.series(value);
    let (Some(size), Some(level)) = (sizes.median(), values.median()) else {
        return false;
    };

    let are_positive = sizes.values().iter().all(|&size| size > 0.0);
    let is_small = size < 0.25 * level.abs();
    let least = (0.1 * values.spread()).min(values.local_spread());
    let is_like_spread = (least..40.0 * values.spread()).contains(&size);
    let is_rough = size < 100.0 * sizes.last_place.unwrap_or(0.0) || sizes.spread() > 0.12 * size;

    are_positive && is_small && is_like_spread && is_rough
}

fn find(draft: &Draft, sets: &[Set], known: &HashSet<usize>) -> Vec<usize> {
    let explicit = sets.iter().filter(|set| set.is_explicit);
    let replicates: HashSet<&usize> = explicit.flat_map(|set| &set.columns).collect();

    let mut suspects = draft.columns_where(holds_unknown_numbers);
    suspects.retain(|column| {
        !replicates.contains(column)
            && !is_plain_result(&draft.guesses[*column], known.contains(column))
    });
    suspects.truncate(MOST_COMPARED);

    suspects.retain(|&column| {
        let mut others = sets.iter().filter(|set| !set.columns.contains(&column));
        others.any(|set| could_be_uncertainty(draft, column, set.first()))
    });
    suspects
}

/// "Pb" or "K" is the symbol of an analyte, and so not unknown.
fn holds_unknown_numbers(guess: &Guess) -> bool {
    let label = &guess.heading.label;
    let is_symbol = label.len() <= 2 && label.starts_with(char::is_uppercase);
    let is_unknown =
        guess.role.is_none() && guess.heading.statistic == Statistic::Plain && !is_symbol;

    guess.has_header() && is_unknown && guess.evidence.is_numeric && !guess.evidence.is_counter
}

/// "pH" or "Sample 2", with no further word.
fn is_plain_result(guess: &Guess, is_known: bool) -> bool {
    (is_known || guess.heading.names_sample()) && words(&guess.heading.label).len() <= 2
}
