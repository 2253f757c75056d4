//! Finds the measurand that each companion column belongs to: by temperature and label where its
//! header has them, and among the measurands that then remain, by position.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::draft::Draft;
use super::guess::Guess;
use super::set::Set;
use super::suspects::could_be_uncertainty;
use crate::layout::heading::Statistic;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, RESULTS};
use crate::table::header::words;

/// Among more measurands than this, a label must match whole.
pub const MOST_SEARCHED: usize = 200;

/// Gives each companion column the name of its measurand, or none if it serves all.
pub fn attach(draft: &mut Draft, sets: &[Set]) {
    let batches = batches(draft, sets);
    let unnamed_uncertainties = batches
        .keys()
        .filter(|batch| batch.role.is_uncertainty() && batch.candidates.is_empty());

    // With both u and U among the headers, no lone uncertainty serves all measurands.
    let has_several_forms = unnamed_uncertainties.count() > 1;

    for (batch, columns) in batches {
        let found = batch.owner_of_each(draft, &columns, sets, has_several_forms);
        for (column, owner) in columns.into_iter().zip(found) {
            draft.guesses[column].measurand = owner.map(|set| set.name.clone()).unwrap_or_default();
        }
    }
}

pub fn has_all(header: &[String], wanted: &[String]) -> bool {
    wanted.iter().all(|word| header.contains(word))
}

/// Columns of one kind that may belong to the same measurands.
#[derive(PartialEq, Eq, Hash)]
struct Batch {
    role: Role,
    /// Tells diagnostics apart; empty for any other role.
    label: String,
    /// Positions among the sets; none if the header names none.
    candidates: Vec<usize>,
}

impl Batch {
    /// None for a column that serves all measurands.
    fn owner_of_each<'a>(
        &self,
        draft: &Draft,
        columns: &[usize],
        sets: &'a [Set],
        has_several_forms: bool,
    ) -> Vec<Option<&'a Set>> {
        let candidates: Vec<&Set> = match &self.candidates[..] {
            [] => sets.iter().collect(),
            &[only] => return vec![Some(&sets[only]); columns.len()],
            several => several.iter().map(|&position| &sets[position]).collect(),
        };
        let &[column] = columns else {
            return owners_in_order(columns, &candidates);
        };

        let is_k_or_dof = matches!(self.role, Role::CoverageFactor | Role::Dof);
        let owner = if self.role.is_uncertainty() {
            owner_of_one(draft, column, &candidates, has_several_forms)
        } else if is_k_or_dof && is_between(column, &candidates) {
            owner_before(column, &candidates)
        } else {
            None
        };
        vec![owner]
    }
}

/// The columns of each batch, among those that have no measurand yet and may have one.
fn batches(draft: &Draft, sets: &[Set]) -> IndexMap<Batch, Vec<usize>> {
    let labels = Labels::of(draft, sets);

    let mut batches: IndexMap<Batch, Vec<usize>> = IndexMap::new();
    for (column, guess) in draft.guesses.iter().enumerate() {
        let role = guess.role.unwrap_or(guess.spare_role(draft.kind));
        if !role.may_be_grouped() || !guess.measurand.is_empty() || role == draft.kind.key_role() {
            continue;
        }

        let mut candidates = labels.matching(&label_of(guess));
        if let Some(celsius) = guess.heading.celsius {
            if candidates.is_empty() {
                candidates = (0..sets.len()).collect();
            }
            candidates.retain(|&position| sets[position].celsius == Some(celsius));
        }

        let label = if role == Role::Diagnostic {
            guess.heading.label.clone()
        } else {
            String::new()
        };
        let batch = Batch {
            role,
            label,
            candidates,
        };
        batches.entry(batch).or_default().push(column);
    }
    batches
}

/// The words of the sets' headers.
struct Labels {
    of_each: Vec<Vec<String>>,
    positions: HashMap<Vec<String>, Vec<usize>>,
}

impl Labels {
    fn of(draft: &Draft, sets: &[Set]) -> Self {
        let of_each: Vec<Vec<String>> = sets.iter().map(|set| set.header_words(draft)).collect();

        let mut positions: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
        for (position, label) in of_each.iter().enumerate() {
            positions.entry(label.clone()).or_default().push(position);
        }
        Self { of_each, positions }
    }

    /// The positions of the sets with just these words, or else of those that have them among
    /// others.
    fn matching(&self, label: &[String]) -> Vec<usize> {
        if label.is_empty() {
            return Vec::new();
        }
        if let Some(positions) = self.positions.get(label) {
            return positions.clone();
        }
        if self.of_each.len() > MOST_SEARCHED {
            return Vec::new();
        }

        (0..self.of_each.len())
            .filter(|&position| has_all(&self.of_each[position], label))
            .collect()
    }
}

/// The words of a header that may name its measurand.
fn label_of(guess: &Guess) -> Vec<String> {
    let heading = &guess.heading;
    if heading.statistic.is_companion() || heading.statistic == Statistic::Spread {
        let mut label = words(&heading.label);
        if !heading.names_sample() {
            label.retain(|word| !vocabulary::is_in(RESULTS, word));
        }
        return label;
    }

    match guess.text.split_once('\n') {
        Some((upper, _)) if heading.celsius.is_none() => words(upper),
        _ => Vec::new(),
    }
}

fn owner_before<'a>(column: usize, candidates: &[&'a Set]) -> Option<&'a Set> {
    let count = candidates.partition_point(|set| set.first() < column);
    count.checked_sub(1).map(|position| candidates[position])
}

fn is_between(column: usize, candidates: &[&Set]) -> bool {
    candidates.first().is_some_and(|set| set.first() < column)
        && candidates.last().is_some_and(|set| column < set.first())
}

/// One uncertainty among the measurands is that of the one before it. One at the end serves all,
/// unless they are different quantities and it suits only one.
fn owner_of_one<'a>(
    draft: &Draft,
    column: usize,
    candidates: &[&'a Set],
    has_several_forms: bool,
) -> Option<&'a Set> {
    if is_between(column, candidates) || has_several_forms || candidates.len() == 1 {
        return owner_before(column, candidates);
    }

    let are_one_quantity = candidates
        .iter()
        .all(|set| set.names_sample || set.celsius.is_some());
    if are_one_quantity || candidates.len() > MOST_SEARCHED {
        return None;
    }

    let mut suited = candidates
        .iter()
        .filter(|set| could_be_uncertainty(draft, column, set.first()));
    let first = *suited.next()?;
    (first.is_leading && suited.next().is_none()).then_some(first)
}

/// Each after its measurand (A, u, B, u), each before it (u, A, u, B), or all in a block of their
/// own (A, B, u, u).
fn owners_in_order<'a>(columns: &[usize], candidates: &[&'a Set]) -> Vec<Option<&'a Set>> {
    let before: Vec<Option<&Set>> = columns
        .iter()
        .map(|&column| owner_before(column, candidates))
        .collect();
    let firsts: Vec<Option<usize>> = before.iter().map(|set| set.map(Set::first)).collect();
    let each_has_its_own = firsts.windows(2).all(|pair| pair[0] != pair[1]);
    if each_has_its_own && firsts[0].is_some() {
        return before;
    }

    let is_block =
        firsts.iter().all(|first| *first == firsts[0]) && !is_between(columns[0], candidates);
    if columns.len() == candidates.len() && (each_has_its_own || is_block) {
        return candidates.iter().copied().map(Some).collect();
    }
    vec![None; columns.len()]
}
