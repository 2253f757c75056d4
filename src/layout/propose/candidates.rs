//! Finds the columns that could be results.

use super::draft::Draft;
use super::guess::Guess;
use super::serials;
use crate::layout::heading::Statistic;
use crate::layout::role::Role;
use crate::layout::vocabulary;

/// Among more measurands than this, unknown columns are not compared in pairs.
pub const MOST_COMPARED: usize = 30;

/// Counters, dates, constants, keys and bottle numbers count only if nothing else can.
pub fn find(draft: &mut Draft) -> Vec<usize> {
    if !draft.guesses.iter().any(Guess::is_value) {
        let corrected = draft.with_role(Role::Corrected);
        draft.give(&corrected, Role::Value);
    }

    let mut candidates = draft.columns_where(|guess| guess.is_value() || may_be_result(guess));
    if candidates.is_empty() && !draft.has_role(Role::Lab) {
        candidates = draft.columns_where(|guess| {
            guess.role.is_none() && guess.heading.statistic == Statistic::Given
        });
    }

    let guesses = &draft.guesses;
    let names = draft.first_with_role(draft.kind.naming());
    let name_count = names.map_or(0, |column| guesses[column].evidence.distinct);
    prefer(&mut candidates, |&column| {
        !guesses[column].evidence.is_text()
    });
    prefer(&mut candidates, |&column| {
        is_plausible(&guesses[column], name_count)
    });

    let serials = serials::among(draft, &candidates);
    prefer(&mut candidates, |column| !serials.contains(column));
    candidates
}

/// Keeps those that fit, if any do.
pub fn prefer<T>(items: &mut Vec<T>, fits: impl Fn(&T) -> bool) {
    if items.iter().any(&fits) {
        items.retain(fits);
    }
}

fn may_be_result(guess: &Guess) -> bool {
    let has_results =
        guess.evidence.is_numeric || (guess.evidence.is_empty() && is_expected(guess));
    guess.role.is_none() && has_results && guess.heading.is_result() && guess.has_header()
}

/// Its header calls for results, whatever its cells hold.
fn is_expected(guess: &Guess) -> bool {
    guess.names_replicate_or_sample() || guess.heading.celsius.is_some()
}

fn is_plausible(guess: &Guess, name_count: usize) -> bool {
    let evidence = &guess.evidence;
    let is_one_of_series = is_expected(guess) || guess.header.is_numbered;
    let counts_replicates =
        vocabulary::has_word(&guess.header.words, vocabulary::REPLICATES) && evidence.is_counter;
    if is_one_of_series || (guess.is_value() && !counts_replicates) {
        return true;
    }

    // A key takes the same few values for every laboratory.
    let is_key = name_count > 1
        && evidence.distinct > 1
        && 3 * evidence.distinct * name_count <= 4 * evidence.filled;
    evidence.is_measured() && !is_key
}
