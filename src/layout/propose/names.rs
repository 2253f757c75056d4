//! Finds the column that names the rows: laboratories, items, solutions or inputs.

use indexmap::IndexMap;

use super::draft::Draft;
use super::guess::Guess;
use super::set::Set;
use crate::layout::change::fill_down;
use crate::layout::contrast::{Contrast, Series};
use crate::layout::heading::Statistic;
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, CONTAINERS, Fit};

pub fn settle(draft: &mut Draft) {
    let naming = draft.kind.naming();
    // A bottle's number must never pass for a time.
    if draft.kind.subject == Subject::AssignedValues || naming == Role::Time {
        return;
    }

    let claimants = draft.with_role(naming);
    match best_named(draft, &claimants).or_else(|| by_cells(draft)) {
        Some(chosen) => {
            for &column in claimants.iter().filter(|&&column| column != chosen) {
                draft.guesses[column].role = Some(role_of_loser(draft, column));
            }
            draft.guesses[chosen].role = Some(naming);
        }
        None => name_inputs_by_source(draft),
    }
    fill_regular_gaps(draft);
}

/// A table of reference values alone, such as a certificate's, is the start of a round.
pub fn mark_assigned_values(draft: &mut Draft, sets: &[Set]) {
    let are_given = sets
        .iter()
        .all(|set| draft.guesses[set.first()].heading.statistic == Statistic::Given);
    let lacks_names = draft.kind.subject == Subject::Round && !draft.has_role(Role::Lab);

    if lacks_names && !sets.is_empty() && are_given {
        let names = std::iter::repeat("Reference".to_owned());
        draft.add_column(Role::Lab.label(), Role::Lab, names);
    }
}

/// The first of the surest. A bottle goes before a sample, and a column with gaps after one
/// without.
fn best_named(draft: &Draft, claimants: &[usize]) -> Option<usize> {
    claimants.iter().copied().rev().max_by_key(|&column| {
        let guess = &draft.guesses[column];
        let is_container =
            guess.evidence.distinct > 1 && vocabulary::has_word(&guess.header.words, CONTAINERS);
        let is_filled = !guess.evidence.is_empty();
        (is_filled, guess.is_own(), is_container, guess.claim())
    })
}

/// "Sample" beside "Bottle" may tell measurands apart.
fn role_of_loser(draft: &Draft, column: usize) -> Role {
    for reading in vocabulary::readings(&draft.guesses[column].header, draft.kind.roles) {
        if matches!(reading.role, Role::Measurand | Role::Unit) && reading.fit != Fit::InPart {
            return reading.role;
        }
    }
    Role::Ignored
}

/// The first column of text, else one of codes; but not one whose entries differ as measurands do,
/// if there is another.
fn by_cells(draft: &Draft) -> Option<usize> {
    let is_input = draft.kind.subject == Subject::Inputs;
    if is_input && draft.has_role(Role::Component) && !draft.guesses[0].is_free() {
        return None;
    }

    let mut candidates = draft.columns_where(|guess| guess.is_free() && guess.evidence.is_text());
    candidates.retain(|&column| is_mostly_filled(draft, column));

    // A method or an operator names the rows only if nothing else does, and if it can.
    candidates.retain(|&column| {
        !is_aside(&draft.guesses[column])
            || draft.guesses[column].evidence.distinct == draft.frame.rows.len()
    });
    candidates.sort_by_key(|&column| is_aside(&draft.guesses[column]));
    candidates.extend(codes(draft));

    let Some(value) = likeliest_value(draft, &candidates) else {
        return candidates.first().copied();
    };
    let mut sound = candidates.iter().filter(|&&column| {
        let evidence = &draft.guesses[column].evidence;
        (evidence.distinct > 1 || evidence.filled == 1) && !separates_values(draft, column, value)
    });
    sound.next().or(candidates.first()).copied()
}

fn is_aside(guess: &Guess) -> bool {
    guess.heading.statistic == Statistic::Aside
}

/// A column with names for only the first of several rows counts too.
fn is_mostly_filled(draft: &Draft, column: usize) -> bool {
    let has_first = draft
        .frame
        .cells(column)
        .next()
        .is_some_and(|cell| !cell.is_empty());
    has_first && (draft.guesses[column].has_header() || column == 0)
}

/// Whole numbers in the first column, or counting in another, where other numbers are left to be
/// the results.
fn codes(draft: &Draft) -> Vec<usize> {
    let numbers = draft
        .columns_where(|guess| guess.evidence.is_numeric && guess.role.is_none_or(Role::is_value));
    let is_differential = draft.has_role(Role::PotentialDifference);
    if numbers.len() + usize::from(is_differential) < 2 {
        return Vec::new();
    }

    let mut columns = draft.columns_where(|guess| {
        guess.is_free() && guess.evidence.is_whole && !guess.evidence.is_date
    });
    columns.retain(|&column| {
        let guess = &draft.guesses[column];
        let is_result = guess.names_replicate_or_sample() || guess.header.is_numbered;
        !is_result && (column == 0 || (guess.evidence.is_counter && !is_aside(guess)))
    });
    columns
}

fn likeliest_value(draft: &Draft, names: &[usize]) -> Option<usize> {
    let named = draft.columns_where(|guess| guess.is_value() && guess.evidence.is_measured());
    let free = draft.columns_where(|guess| guess.is_free() && guess.evidence.is_measured());
    named
        .into_iter()
        .chain(free)
        .find(|column| !names.contains(column))
}

/// Whether the rows that share an entry of `column` lie close together, and far from those of
/// another.
fn separates_values(draft: &Draft, column: usize, value: usize) -> bool {
    let values = draft.series(value);
    let mut by_entry: IndexMap<&str, Vec<f64>> = IndexMap::new();
    for (entry, reading) in draft.frame.cells(column).zip(&values.readings) {
        by_entry.entry(entry).or_default().extend(*reading);
    }

    let levels: Vec<Series> = by_entry
        .into_values()
        .filter(|readings| readings.len() > 2)
        .map(|readings| Series {
            readings: readings.into_iter().map(Some).collect(),
            ..values.clone()
        })
        .take(50)
        .collect();
    Contrast::among(&levels).is_apart()
}

/// A budget's rows may be named under "Source".
fn name_inputs_by_source(draft: &mut Draft) {
    if draft.kind.subject == Subject::Inputs
        && let Some(source) = draft.first_with_role(Role::Component)
    {
        draft.guesses[source].role = Some(Role::Name);
    }
}

/// A name or measurand that stands only in the first row of each block holds for the block, if all
/// are equally long.
fn fill_regular_gaps(draft: &mut Draft) {
    if !draft.kind.may_be_side_by_side() {
        return;
    }

    let keys = [
        draft.kind.naming(),
        draft.kind.key_role(),
        Role::Temperature,
    ];
    let columns = draft.columns_where(|guess| guess.role.is_some_and(|role| keys.contains(&role)));

    for column in columns {
        if let Some(length) = block_length(&draft.frame.rows, column) {
            fill_down(&mut draft.frame.rows, column);
            draft.frame.add_note(format!(
                "Each entry of column {} was taken to hold for {length} rows.",
                column + 1
            ));
        }
    }
}

/// The n of a column that is filled in every n-th row from the first, and in no other.
fn block_length(rows: &[Vec<String>], column: usize) -> Option<usize> {
    let filled: Vec<usize> = (0..rows.len())
        .filter(|&row| !rows[row][column].is_empty())
        .collect();
    let [0, length, ..] = filled[..] else {
        return None;
    };

    let is_regular = filled
        .iter()
        .enumerate()
        .all(|(block, &row)| row == block * length);
    (length > 1 && is_regular && rows.len() == filled.len() * length).then_some(length)
}
