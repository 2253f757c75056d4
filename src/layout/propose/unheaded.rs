//! Columns of numbers that have no header: working cells, replicates under a spanning header, or
//! split decimals.

use super::draft::Draft;
use super::guess::Guess;
use super::means::is_mean_of;
use super::set::Set;
use crate::layout::heading::Heading;
use crate::layout::role::Role;

/// In "Sample A, , Sample B, ," each header spans its replicates.
pub fn inherit_headers(draft: &mut Draft) {
    if !draft.kind.has_replicates() {
        return;
    }

    // It takes several spanning headers to make a pattern.
    let heirs = heirs(draft);
    if heirs.iter().all(|heir| heir.head == heirs[0].head) {
        return;
    }

    for Heir { column, head } in heirs {
        let text = draft.guesses[head].text.clone();
        draft.guesses[column].heading = Heading::of(&text);
        draft.guesses[column].role = draft.guesses[head].role;
        draft.guesses[column].text = text;
    }
}

/// Working cells go unused. A column that could be part of the results is a question.
pub fn settle(draft: &mut Draft, sets: &[Set]) {
    let unheaded = draft
        .columns_where(|guess| !guess.has_header() && guess.is_free() && guess.evidence.is_numeric);

    for &column in &unheaded {
        let is_row_number = column == 0 && draft.guesses[0].evidence.is_whole;
        let is_working = is_row_number || is_working(draft, column, sets, unheaded.len());
        let role = if is_working {
            Role::Ignored
        } else {
            Role::Undecided
        };
        draft.guesses[column].role = Some(role);
    }
}

/// A column without a header, and the one whose header spans it.
struct Heir {
    column: usize,
    head: usize,
}

/// A span ends at the first column that does not agree with its head.
fn heirs(draft: &Draft) -> Vec<Heir> {
    let mut heirs = Vec::new();
    let mut open_head = None;

    for (column, guess) in draft.guesses.iter().enumerate() {
        if guess.has_header() {
            let is_result = guess.role.is_none_or(Role::is_value) && guess.heading.is_result();
            open_head = (is_result && guess.evidence.is_numeric).then_some(column);
        } else if let Some(head) = open_head
            && guess.evidence.is_numeric
            && !draft.contrast(head, column).is_apart()
        {
            heirs.push(Heir { column, head });
        } else {
            open_head = None;
        }
    }
    heirs
}

fn is_working(draft: &Draft, column: usize, sets: &[Set], unheaded_count: usize) -> bool {
    if let Some(before) = draft.guesses[..column].last() {
        if holds_labels(before) {
            return true;
        }
        // What a decimal comma leaves of a number that it splits.
        if before.evidence.is_whole && draft.guesses[column].evidence.is_whole {
            return false;
        }
    }

    let Some(last) = sets.last() else {
        return false;
    };
    if !last.has_replicates() {
        return false;
    }

    let is_in_block = unheaded_count > 1 && draft.kind.has_replicates();
    is_mean_of(draft, column, &last.columns)
        || (is_in_block && draft.contrast(last.first(), column).is_apart())
}

/// As a block of summaries has beside it.
fn holds_labels(guess: &Guess) -> bool {
    !guess.has_header() && guess.evidence.is_text() && guess.role.is_none()
}
