//! The order of a scheme's rounds, on which the signals of a control chart depend.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;

use crate::layout::is_year;
use crate::table::header::words;

/// A row of the table.
pub struct Appearance<'a> {
    pub lab: &'a str,
    pub round: &'a str,
}

/// As each laboratory's rows have them, though the first laboratory may have missed some.
pub fn as_listed<'a>(rows: impl Iterator<Item = Appearance<'a>>) -> Vec<String> {
    let mut waiting = IndexSet::new();
    let mut latest: HashMap<&str, &str> = HashMap::new();
    let mut met = HashSet::new();
    let mut predecessors: HashMap<&str, HashSet<&str>> = HashMap::new();

    for Appearance { lab, round } in rows {
        waiting.insert(round);
        if met.insert([lab, round])
            && let Some(before) = latest.insert(lab, round)
        {
            predecessors.entry(round).or_default().insert(before);
        }
    }

    // Where laboratories contradict each other, the first to appear goes first.
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let free = waiting.iter().position(|round| {
            let mut before = predecessors.get(round).into_iter().flatten();
            !before.any(|other| waiting.contains(other))
        });
        ordered.extend(waiting.shift_remove_index(free.unwrap_or(0)));
    }
    ordered.into_iter().map(String::from).collect()
}

/// By all their numbers where the names differ in nothing else, or else by their years. Names that
/// have neither stay as they are.
pub fn sort_by_numbers(rounds: &mut [String]) {
    let shapes: HashSet<Vec<String>> = rounds.iter().map(|name| shape(name)).collect();
    if shapes.len() == 1 {
        return rounds.sort_by_cached_key(|name| numbers(name));
    }

    let years: Option<Vec<u64>> = rounds.iter().map(|name| year(name)).collect();
    let Some(years) = years else {
        return;
    };

    // A table that begins with the latest year has each year's rounds backwards too.
    if years.first() > years.last() {
        rounds.reverse();
    }
    rounds.sort_by_cached_key(|name| year(name));
}

/// The words, with one sign for any number.
fn shape(name: &str) -> Vec<String> {
    let words = words(name).into_iter();
    words
        .map(|word| word.parse::<u64>().map_or(word, |_| "#".into()))
        .collect()
}

/// The weightiest first: "2/2024" and "15.02.2024" are read from the end.
fn numbers(name: &str) -> Vec<u64> {
    let mut numbers: Vec<u64> = words(name).iter().flat_map(|word| word.parse()).collect();
    if numbers.last().copied() == year(name) {
        numbers.reverse();
    }
    numbers
}

fn year(name: &str) -> Option<u64> {
    words(name).iter().find(|word| is_year(word))?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted(names: &str) -> String {
        let mut rounds = Vec::from_iter(names.split(';').map(String::from));
        sort_by_numbers(&mut rounds);
        rounds.join(";")
    }

    #[test]
    fn numbers_and_years_give_the_order() {
        assert_eq!(sorted("R10;R9;R11"), "R9;R10;R11");
        assert_eq!(sorted("1/2024;2/2023;1/2023"), "1/2023;2/2023;1/2024");
        assert_eq!(sorted("01.06.2024;15.02.2024"), "15.02.2024;01.06.2024");
        assert_eq!(sorted("2024-1;2023-2"), "2023-2;2024-1");
        assert_eq!(
            sorted("Spring 2024;Autumn 2023;Spring 2023"),
            "Spring 2023;Autumn 2023;Spring 2024"
        );
        assert_eq!(sorted("Pilot;Main"), "Pilot;Main");
    }

    #[test]
    fn a_round_that_the_first_laboratory_missed_keeps_its_place() {
        let rows = [("A", "Autumn"), ("B", "Spring"), ("B", "Autumn")];
        let rows = rows.map(|(lab, round)| Appearance { lab, round });

        assert_eq!(as_listed(rows.into_iter()), ["Spring", "Autumn"]);
    }
}
