//! A mean beside its replicates adds nothing, whatever it is called.

use std::collections::HashSet;

use super::candidates::MOST_COMPARED;
use super::draft::Draft;
use super::set::Set;
use crate::layout::evidence::number_in;
use crate::layout::heading::Statistic;
use crate::layout::role::Role;
use crate::stats::sample;

/// Rows in which a mean is worked out.
const SAMPLE: usize = 200;

/// Takes the means out of `sets`, and out of use.
pub fn set_aside(draft: &mut Draft, sets: &mut Vec<Set>) {
    let reach = if sets.len() > MOST_COMPARED {
        1
    } else {
        MOST_COMPARED
    };

    let mut means = HashSet::new();
    for (position, set) in sets.iter().enumerate() {
        let near = &sets[position.saturating_sub(reach)..sets.len().min(position + reach + 1)];
        if !set.has_replicates() && near.iter().any(|other| sums_up(draft, set.first(), other)) {
            means.insert(set.first());
        }
    }

    sets.retain(|set| !means.contains(&set.first()));
    draft.give(&Vec::from_iter(means), Role::Ignored);
}

/// To within its last digit, in nine rows of ten.
pub fn is_mean_of(draft: &Draft, column: usize, replicates: &[usize]) -> bool {
    let mut compared = 0;
    let mut matching = 0;
    for row in draft.frame.rows.iter().take(SAMPLE) {
        let Some(number) = number_in(&row[column]) else {
            continue;
        };
        let readings: Vec<f64> = replicates
            .iter()
            .filter_map(|&other| Some(number_in(&row[other])?.value))
            .collect();
        if readings.is_empty() {
            continue;
        }

        compared += 1;
        let rounding = 0.51 * number.last_place + 1e-12 * number.value.abs();
        if (number.value - sample::mean(&readings)).abs() <= rounding {
            matching += 1;
        }
    }
    compared > 0 && 10 * matching >= 9 * compared && !draft.guesses[column].heading.names_sample()
}

/// A column that is called a mean need only agree with the replicates.
fn sums_up(draft: &Draft, column: usize, set: &Set) -> bool {
    if !set.has_replicates() {
        return false;
    }

    let is_called_mean = draft.guesses[column].heading.statistic == Statistic::Mean;
    (is_called_mean && !draft.contrast(column, set.first()).is_apart())
        || is_mean_of(draft, column, &set.columns)
}
