//! Chooses among the sets that could be results. Throughout, `known` are the columns whose headers
//! call them values.

use std::collections::HashSet;

use super::candidates::{MOST_COMPARED, prefer};
use super::draft::Draft;
use super::set::Set;
use crate::layout::change::Layout;
use crate::layout::role::Role;
use crate::layout::vocabulary::Fit;
use crate::table::header::words;

/// The sets that count, one for each measurand.
pub fn among(
    draft: &mut Draft,
    sets: Vec<Set>,
    known: &HashSet<usize>,
    wanted: Option<Layout>,
) -> Vec<Set> {
    let kind = draft.kind;
    let must_be_one = !kind.may_be_side_by_side() || wanted == Some(Layout::Long);

    if must_be_one && !kind.has_replicates() {
        only_one(draft, sets, known)
    } else if wanted == Some(Layout::SideBySide) {
        sets
    } else if !kind.has_replicates() {
        single_results(draft, sets, known)
    } else if sets.iter().any(|set| set.is_generic) {
        called_results(draft, sets, known)
    } else {
        named_measurands(draft, sets, known)
    }
}

/// Where a laboratory has one result, columns are side by side only by temperature or each with its
/// own uncertainty.
fn single_results(draft: &mut Draft, mut sets: Vec<Set>, known: &HashSet<usize>) -> Vec<Set> {
    if sets.iter().any(|set| set.celsius.is_some()) {
        sets.retain(|set| set.celsius.is_some());
        prefer(&mut sets, |set| {
            known.contains(&set.first()) || set.is_generic
        });
        return sets;
    }

    let mut with_uncertainty = sets.clone();
    with_uncertainty.retain(|set| {
        is_followed_by_bare_uncertainty(draft, set) || is_named_by_uncertainty(draft, set)
    });
    let are_pairs = with_uncertainty
        .iter()
        .all(|set| is_followed_by_bare_uncertainty(draft, set));
    if !are_pairs {
        prefer(&mut with_uncertainty, |set| known.contains(&set.first()));
    }

    if with_uncertainty.len() > 1 {
        return with_uncertainty;
    }
    only_one(draft, sets, known)
}

/// A table that calls a column its result has no other, unless its headers tell several apart.
fn called_results(draft: &mut Draft, mut sets: Vec<Set>, known: &HashSet<usize>) -> Vec<Set> {
    sets.retain(|set| {
        set.is_generic || known.contains(&set.first()) || set.is_explicit || set.names_sample
    });

    let has_several = sets.iter().filter(|set| set.is_generic).count() > 1;
    let are_explicit = sets.iter().all(|set| set.is_explicit);
    let are_told_apart = sets
        .iter()
        .all(|set| set.celsius.is_some() || set.is_explicit || !set.label_is_bare(draft));

    if are_told_apart && (has_several || are_explicit) {
        return sets;
    }
    only_one(draft, sets, known)
}

/// A table whose headers name what was measured may have several measurands.
fn named_measurands(draft: &mut Draft, mut sets: Vec<Set>, known: &HashSet<usize>) -> Vec<Set> {
    if sets.iter().filter(|set| set.names_sample).count() > 1 {
        sets.retain(|set| set.names_sample || set.has_replicates() || known.contains(&set.first()));
    }

    // Beside a column that names the analyte, further unknown columns are more likely particulars
    // than samples.
    let has_key = draft
        .guesses
        .iter()
        .any(|guess| guess.role == Some(Role::Measurand) && guess.fit == Fit::Whole);
    let are_unknown = sets
        .iter()
        .all(|set| !set.has_replicates() && !set.names_sample && set.celsius.is_none());
    if has_key && are_unknown {
        return only_one(draft, sets, known);
    }

    if let [main] = &likeliest(draft, sets.clone(), known)[..]
        && may_lead(main, &sets)
    {
        for set in &mut sets {
            set.is_leading = set.first() == main.first();
        }
    }
    sets
}

/// One sample or temperature among several is no more the table's subject than the others.
fn may_lead(main: &Set, sets: &[Set]) -> bool {
    let temperatures = sets.iter().filter(|set| set.celsius.is_some()).count();
    sets.len() > 1 && !main.names_sample && (main.celsius.is_none() || temperatures == 1)
}

/// The likeliest set. If several are as likely, the user must choose.
fn only_one(draft: &mut Draft, sets: Vec<Set>, known: &HashSet<usize>) -> Vec<Set> {
    let mut sets = likeliest(draft, sets, known);
    if sets.len() == 1 {
        return sets;
    }

    for set in &sets {
        if !set.has_replicates() {
            draft.give(&set.columns, Role::Undecided);
        }
    }
    sets.retain(Set::has_replicates);
    sets
}

/// By a known header or by replicates, then by an uncertainty that names it, then by having
/// decimals.
fn likeliest(draft: &Draft, mut sets: Vec<Set>, known: &HashSet<usize>) -> Vec<Set> {
    prefer(&mut sets, |set| {
        known.contains(&set.first()) || set.has_replicates()
    });
    if sets.iter().any(Set::has_replicates) || sets.len() > MOST_COMPARED {
        sets.retain(|set| set.has_replicates() || set.is_generic);
        return sets;
    }

    prefer(&mut sets, |set| is_named_by_uncertainty(draft, set));
    prefer(&mut sets, |set| {
        !draft.guesses[set.first()].evidence.is_whole
    });
    sets
}

fn is_followed_by_bare_uncertainty(draft: &Draft, set: &Set) -> bool {
    let next = draft.guesses.get(set.first() + 1);
    next.is_some_and(|next| next.is_uncertainty() && next.heading.is_generic())
}

/// Whether some column is headed `u(X)`, and this set X.
fn is_named_by_uncertainty(draft: &Draft, set: &Set) -> bool {
    let column = set.first();
    let name = words(&draft.guesses[column].heading.label);

    let start = column.saturating_sub(2 * MOST_COMPARED);
    let end = draft.guesses.len().min(column + 2 * MOST_COMPARED);
    let near = &draft.guesses[start..end];

    let mut uncertainties = near.iter().filter(|guess| guess.is_uncertainty());
    uncertainties.any(|guess| {
        let owner = words(&guess.heading.label);
        !owner.is_empty() && owner.iter().all(|word| name.contains(word))
    })
}
