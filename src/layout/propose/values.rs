//! Settles which columns hold the results.

use std::collections::HashSet;

use super::draft::Draft;
use super::set::Set;
use super::{candidates, choice, labels, means, replicates, suspects};
use crate::layout::change::Layout;
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::vocabulary;

/// Gives the results their role, and their measurands if there are several.
pub fn settle(draft: &mut Draft, wanted: Option<Layout>) -> Vec<Set> {
    let mut sets = match draft.kind.subject {
        Subject::Cells => potentials(draft),
        Subject::Components | Subject::Scores => Vec::new(),
        Subject::Items if draft.has_role(Role::PotentialDifference) => Vec::new(),
        Subject::Round
        | Subject::Items
        | Subject::Comparison
        | Subject::AssignedValues
        | Subject::Inputs => results(draft, wanted),
    };

    if wanted == Some(Layout::Long) && draft.kind.has_replicates() {
        sets = Vec::from_iter(as_one(draft, sets));
    }
    labels::give(draft, &mut sets);
    sets
}

/// A column of potentials for each temperature.
fn potentials(draft: &mut Draft) -> Vec<Set> {
    if draft.has_role(Role::Temperature) {
        return Vec::new();
    }

    let columns = draft.columns_where(|guess| {
        let is_bare = guess.role.is_none() && guess.heading.label.is_empty();
        guess.heading.celsius.is_some() && (guess.role == Some(Role::Potential) || is_bare)
    });
    draft.give(&columns, Role::Potential);
    columns
        .into_iter()
        .map(|column| Set::of(draft, column))
        .collect()
}

fn results(draft: &mut Draft, wanted: Option<Layout>) -> Vec<Set> {
    let candidates = candidates::find(draft);

    // A header that calls its column a value gives it no more than a better chance.
    let known: HashSet<usize> = candidates
        .iter()
        .copied()
        .filter(|&column| draft.guesses[column].is_value())
        .collect();
    for guess in &mut draft.guesses {
        if guess.is_value() {
            guess.role = None;
        }
    }

    let mut sets = replicates::gather(draft, &candidates, wanted == Some(Layout::SideBySide));
    means::set_aside(draft, &mut sets);
    suspects::question(draft, &mut sets, &known);
    let sets = choice::among(draft, sets, &known, wanted);

    for &column in sets.iter().flat_map(|set| &set.columns) {
        let guess = &mut draft.guesses[column];
        guess.role = Some(vocabulary::value_role(&guess.header));
    }
    sets
}

/// The user's word that no measurands stand side by side: the leading one alone counts, or else all
/// are replicates.
fn as_one(draft: &mut Draft, mut sets: Vec<Set>) -> Option<Set> {
    if let Some(leading) = sets.iter().position(|set| set.is_leading) {
        let main = sets.remove(leading);
        for other in &sets {
            draft.pass_over(&other.columns);
        }
        return Some(main);
    }

    let columns = sets.iter().flat_map(|set| set.columns.clone()).collect();
    let first = sets.into_iter().next()?;
    Some(Set {
        columns,
        celsius: None,
        ..first
    })
}
