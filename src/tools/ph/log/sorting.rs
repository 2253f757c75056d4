//! Sorts readings by solution and temperature, and then by cell.

use indexmap::IndexMap;

use super::labels::Labels;
use crate::ph::run::{SAME_TEMPERATURE, by_temperature};
use crate::stats::sample;
use crate::tools::ph::readings::Entry;

/// Readings in the table's order.
pub type Set<'a> = Vec<&'a Entry<'a>>;

pub fn by_solution<'a>(entries: &'a [Entry<'a>]) -> Vec<Set<'a>> {
    let mut sets: IndexMap<String, Set> = IndexMap::new();

    for entry in entries {
        sets.entry(entry.solution.to_lowercase())
            .or_default()
            .push(entry);
    }
    sets.into_values().collect()
}

/// Two sets whose means are close stay one, or their cells would meet again in one group.
pub fn at_each_temperature<'a>(entries: &[&'a Entry<'a>]) -> Vec<Set<'a>> {
    let all = Vec::from_iter(0..entries.len());

    let mut joined: Vec<Vec<usize>> = Vec::new();
    let mut first_mean = f64::NEG_INFINITY;
    for set in by_temperature(all, |position| entries[position].reading.celsius) {
        let mean = mean_celsius(set.iter().map(|&position| entries[position]));
        match joined.last_mut() {
            Some(last) if mean - first_mean <= SAME_TEMPERATURE + 1e-9 => last.extend(set),
            Some(_) | None => {
                first_mean = mean;
                joined.push(set);
            }
        }
    }

    for set in &mut joined {
        set.sort_unstable();
    }
    joined.sort_by_key(|set| set[0]);

    let sets = joined.into_iter();
    sets.map(|set| set.into_iter().map(|position| entries[position]).collect())
        .collect()
}

/// Of one solution at one temperature.
pub fn by_cell<'a>(entries: &[&'a Entry<'a>], labels: Labels) -> Vec<Set<'a>> {
    let mut cells: IndexMap<CellKey, Set> = IndexMap::new();

    for (position, &entry) in entries.iter().enumerate() {
        let key = match labels.label(entry) {
            Some(label) => CellKey::Labelled {
                label: label.to_lowercase(),
                molality_bits: entry.reading.molality.to_bits(),
            },
            None => CellKey::Alone(position),
        };
        cells.entry(key).or_default().push(entry);
    }
    cells.into_values().collect()
}

pub fn mean_celsius<'a>(entries: impl Iterator<Item = &'a Entry<'a>>) -> f64 {
    sample::mean(&Vec::from_iter(entries.map(|entry| entry.reading.celsius)))
}

#[derive(PartialEq, Eq, Hash)]
enum CellKey {
    Labelled { label: String, molality_bits: u64 },
    Alone(usize),
}
