//! Tells a table that has its laboratories or items across the top.

use indexmap::IndexSet;

use super::draft::Draft;
use super::guess::Guess;
use super::turning::{counts_replicates, end_of_name, side_columns};
use crate::layout::contrast::{Contrast, Series};
use crate::layout::heading::{Heading, Statistic};
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, CONTAINERS, Fit};
use crate::table::time::Duration;

pub fn is_likely(draft: &Draft) -> bool {
    draft.has_headers()
        && (headers_are_times(draft)
            || headers_name_rows(draft)
            || has_headers_down_the_side(draft)
            || has_names_over_agreeing_columns(draft))
}

/// "Month 0, Month 3, …" over numbers.
fn headers_are_times(draft: &Draft) -> bool {
    let times = draft.columns_where(|guess| {
        let has_unit = Duration::alone(&guess.text).is_some_and(|own| own.unit.is_some());
        has_unit && guess.evidence.is_numeric
    });
    draft.kind.naming() == Role::Time && times.len() > 1
}

/// "Lab 1, Lab 2, …" over numbers. Bottles count only if there are more of them than rows, or the
/// rows are replicates: "Flask 1, Flask 2" beside ten items are replicates themselves.
fn headers_name_rows(draft: &Draft) -> bool {
    let names: IndexSet<&str> = draft
        .guesses
        .iter()
        .filter(|guess| guess.evidence.is_numeric)
        .filter_map(|guess| Some(&guess.text[..end_of_name(draft, &guess.text)?]))
        .collect();
    if names.len() < 2 {
        return false;
    }

    let naming = draft.with_role(draft.kind.naming());
    if draft.kind.subject != Subject::Items {
        return names.len() > 2
            || naming
                .iter()
                .all(|&column| draft.guesses[column].fit == Fit::Vague);
    }
    let has_containers = naming
        .iter()
        .any(|&column| vocabulary::has_word(&draft.guesses[column].header.words, CONTAINERS));
    counts_replicates(&draft.guesses[0])
        || (!has_containers && names.len() > draft.frame.rows.len().max(3))
}

/// The first column reads "pH", "U (k = 2)", or "Rep 1", "Rep 2".
fn has_headers_down_the_side(draft: &Draft) -> bool {
    let first = &draft.guesses[0];
    if !first.evidence.is_text() || draft.guesses.len() < 3 || draft.frame.rows.len() > 100 {
        return false;
    }
    if draft.guesses.iter().any(is_called_value) {
        return false;
    }

    let headings: Vec<Heading> = draft.frame.cells(0).map(Heading::of).collect();
    let has_uncertainty = headings
        .iter()
        .any(|heading| heading.statistic.is_uncertainty());
    let has_value = draft
        .frame
        .cells(0)
        .any(|cell| cell.len() > 1 && vocabulary::may_name(cell, Role::Value));
    let are_replicates = headings
        .iter()
        .all(|heading| heading.statistic == Statistic::Replicate && heading.label.is_empty());

    // Under "Lab" or "Bottle", such cells cannot be what their header says, which must then be
    // meant for its row.
    let are_no_laboratories =
        first.role == Some(Role::Lab) && draft.frame.cells(0).all(is_header_of_results);
    let are_no_items = first.role == Some(Role::Item)
        && are_replicates
        && draft.guesses.len() - 1 > draft.frame.rows.len();

    (has_value && has_uncertainty)
        || (are_replicates && first.role != Some(draft.kind.naming()))
        || are_no_laboratories
        || are_no_items
}

fn is_header_of_results(cell: &str) -> bool {
    let heading = Heading::of(cell);
    let is_word = cell.len() > 1 && cell.contains(char::is_lowercase);
    let is_value = is_word && vocabulary::may_name(cell, Role::Value);
    let is_replicate = is_word && heading.statistic == Statistic::Replicate;

    is_value || is_replicate || heading.names_sample() || heading.statistic.is_companion()
}

/// Rows named as measurands or replicates, no column of laboratories, and three or more unknown
/// headers over numbers that agree.
fn has_names_over_agreeing_columns(draft: &Draft) -> bool {
    let first = &draft.guesses[0];
    let names_measurands = matches!(
        first.role,
        Some(Role::Measurand | Role::Temperature | Role::Buffer)
    ) || counts_replicates(first);
    let may_be_items = draft.kind.naming() == Role::Item && counts_replicates(first);
    if (draft.kind.subject == Subject::Items && !may_be_items)
        || !names_measurands
        || draft.has_role(Role::Lab)
    {
        return false;
    }

    let side = side_columns(draft);
    let mut names = draft.columns_where(may_be_laboratory);
    names.retain(|&column| column >= side);

    let series: Vec<Series> = names.iter().map(|&column| draft.series(column)).collect();
    let has_own_results = draft.guesses[side..].iter().any(is_called_value);
    names.len() > 2 && !has_own_results && Contrast::among(&series) < Contrast::Differ
}

/// Numbers under a header that says nothing known.
fn may_be_laboratory(guess: &Guess) -> bool {
    let heading = &guess.heading;
    let is_unknown = heading.statistic == Statistic::Plain
        && heading.celsius.is_none()
        && !heading.is_generic()
        && !heading.names_sample();
    guess.role.is_none() && guess.evidence.is_numeric && is_unknown
}

/// "X" or "Y" may as well be a laboratory's code.
fn is_called_value(guess: &Guess) -> bool {
    guess.is_value() && guess.text.len() > 1
}
