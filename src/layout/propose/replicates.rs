//! Gathers the columns of results into sets of replicates, one set for each measurand.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::draft::Draft;
use super::guess::Guess;
use super::set::Set;
use crate::layout::contrast::{Contrast, Series};
use crate::layout::heading::tokens;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, CONTAINERS, RESULTS, SAMPLES};
use crate::table::header::words;

/// With `is_side_by_side`, the user has said that there are several measurands.
pub fn gather(draft: &mut Draft, candidates: &[usize], is_side_by_side: bool) -> Vec<Set> {
    if draft.kind.may_be_side_by_side() {
        read_numbers_as_temperatures(draft, candidates);
    }

    let singles: Vec<Set> = candidates
        .iter()
        .map(|&column| Set::of(draft, column))
        .collect();
    if !draft.kind.has_replicates() {
        return singles;
    }

    // Twice the last: "Day 1 run 2" has two counters.
    let counters = [
        Counter::Last,
        Counter::Last,
        Counter::LastButOne,
        Counter::Repeated,
    ];
    let mut sets = by_same_label(draft, singles.clone());
    for counter in counters {
        sets = by_number(draft, sets, counter);
    }
    sets.sort_by_key(Set::first);

    if is_side_by_side && sets.len() == 1 {
        singles
    } else {
        sets
    }
}

/// "pH 15, pH 25, pH 37" are temperatures. "pH 1, pH 2" count, and "pH 4, pH 7, pH 9" are what
/// their cells hold.
fn read_numbers_as_temperatures(draft: &mut Draft, candidates: &[usize]) {
    let mut headings = draft.guesses.iter().map(|guess| &guess.heading);
    if draft.has_role(Role::Temperature) || headings.any(|heading| heading.celsius.is_some()) {
        return;
    }

    let mut numbers = BTreeSet::new();
    let mut name_their_cells = true;
    for &column in candidates {
        if let Some(number) = bare_number(&draft.guesses[column].heading) {
            numbers.insert(number);
            name_their_cells = name_their_cells && names_its_cells(draft, column, number);
        }
    }

    let are_counts = numbers
        .iter()
        .any(|&number| number == 1 || numbers.contains(&(number + 1)));
    let are_too_hot = numbers.iter().any(|&number| number >= 95);
    if numbers.len() < 2 || are_counts || are_too_hot || name_their_cells {
        return;
    }

    for Guess { heading, .. } in &mut draft.guesses {
        if let Some(number) = bare_number(heading)
            && numbers.contains(&number)
        {
            let label = heading
                .label
                .trim_end_matches(|c: char| c.is_ascii_digit() || " _-@".contains(c));
            heading.label = label.into();
            heading.celsius = Some(number.into());
        }
    }
}

/// An empty column may still be for a buffer of that pH.
fn names_its_cells(draft: &Draft, column: usize, number: u32) -> bool {
    match draft.series(column).median() {
        Some(median) => (median - f64::from(number)).abs() < 0.9,
        None => number < 14,
    }
}

/// The 25 of "25", "pH 25" or "Value_25".
fn bare_number(heading: &Heading) -> Option<u32> {
    let mut label = words(&heading.label);
    let number = label.pop()?.parse().ok()?;
    label
        .iter()
        .all(|word| word == "ph" || vocabulary::is_in(RESULTS, word))
        .then_some(number)
}

/// Equal for labels that differ only in case, accents and punctuation, at one temperature.
fn key_of(label: &str, celsius: Option<f64>) -> String {
    let words = words(&label.replace('-', " minus ")).join(" ");
    format!("{words} {celsius:?}")
}

/// Explicit replicates of one label, and runs of columns with one header that agree.
fn by_same_label(draft: &Draft, singles: Vec<Set>) -> Vec<Set> {
    let mut runs: IndexMap<(String, bool), Vec<Set>> = IndexMap::new();
    for single in singles {
        let is_mean = draft.guesses[single.first()].heading.statistic == Statistic::Mean;
        let key = key_of(&single.label, single.celsius);
        let alike = runs.entry((key, is_mean)).or_default();

        match alike.last_mut() {
            Some(last) if continues(draft, last, &single) => {
                last.columns.extend(single.columns);
                last.is_explicit |= single.is_explicit;
            }
            _ => alike.push(single),
        }
    }

    let mut sets: Vec<Set> = runs.into_values().flatten().collect();
    sets.sort_by_key(Set::first);
    sets
}

/// "Rep 1" again, with other numbers under it, begins another measurand.
fn continues(draft: &Draft, set: &Set, next: &Set) -> bool {
    let has_other_header = draft.guesses[set.first()].text != draft.guesses[next.first()].text;
    let is_new_count = next.is_explicit && has_other_header;
    is_new_count || draft.contrast(set.first(), next.first()) < Contrast::Differ
}

/// A label apart into a number and the rest.
struct Numbered {
    stem: String,
    number: u32,
    /// The word before the number.
    word: String,
}

/// Which number of a label may count replicates.
#[derive(Clone, Copy)]
enum Counter {
    Last,
    LastButOne,
    /// One that stands several times, as in "value 1, x1".
    Repeated,
}

impl Counter {
    /// Its places among those of a label's numbers.
    fn among(self, positions: &[usize]) -> Option<Vec<usize>> {
        let mut from_last = positions.iter().copied().rev();
        match self {
            Self::Last => Some(vec![from_last.next()?]),
            Self::LastButOne => Some(vec![from_last.nth(1)?]),
            Self::Repeated => (positions.len() > 1).then(|| positions.to_vec()),
        }
    }
}

impl Numbered {
    fn of(label: &str, counter: Counter) -> Option<Self> {
        let mut tokens = tokens::of(label);
        let positions: Vec<usize> = (0..tokens.len())
            .filter(|&position| tokens[position].number().is_some())
            .collect();
        let counting = counter.among(&positions)?;

        let number = tokens[counting[0]].number()?;
        let are_equal = counting
            .iter()
            .all(|&position| tokens[position].number() == Some(number));
        if !are_equal {
            return None;
        }

        let before = tokens[..counting[0]].last();
        let word = before.map(|token| token.word.clone()).unwrap_or_default();
        for &position in counting.iter().rev() {
            tokens.remove(position);
        }
        Some(Self {
            stem: tokens::written(label, &tokens),
            number,
            word,
        })
    }
}

/// A set whose label has a number. Those with one stem are a family.
struct Member {
    label: Numbered,
    set: Set,
}

/// Numbered columns that agree are replicates, unless their word names a sample.
fn by_number(draft: &Draft, sets: Vec<Set>, counter: Counter) -> Vec<Set> {
    let mut gathered = Vec::new();
    let mut families: IndexMap<String, Vec<Member>> = IndexMap::new();
    for set in sets {
        match Numbered::of(&set.label, counter) {
            Some(label) => {
                let key = key_of(&label.stem, set.celsius);
                families.entry(key).or_default().push(Member { label, set });
            }
            None => gathered.push(set),
        }
    }

    for family in families.into_values() {
        if are_replicates(draft, &family) {
            gathered.push(merged(&family));
        } else {
            gathered.extend(family.into_iter().map(|member| member.set));
        }
    }
    gathered
}

fn are_replicates(draft: &Draft, family: &[Member]) -> bool {
    let [first, _, ..] = family else { return false };
    let word = &first.label.word;

    // The portions of a test item are called samples too.
    let names_samples = vocabulary::is_in(SAMPLES, word)
        && (draft.kind.subject != Subject::Items || first.set.has_replicates());
    // "PCB 138" and "PCB 153" are names; bottles have any numbers.
    let counts =
        family.iter().any(|member| member.label.number <= 1) || vocabulary::is_in(CONTAINERS, word);
    if names_samples || !counts {
        return false;
    }

    let series: Vec<Series> = family
        .iter()
        .map(|member| draft.series(member.set.first()))
        .collect();
    Contrast::among(&series) < Contrast::Differ
}

fn merged(family: &[Member]) -> Set {
    let mut columns = Vec::new();
    for member in family {
        columns.extend(&member.set.columns);
    }
    columns.sort_unstable();

    let Member { label, set } = &family[0];
    Set {
        columns,
        label: label.stem.clone(),
        names_sample: Heading::of(&label.stem).names_sample(),
        ..set.clone()
    }
}
