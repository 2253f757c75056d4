//! A laboratory's result, uncertainty and mean may stand in rows of their own, with a column that
//! says which is which. They are put side by side, so that an uncertainty is never scored or
//! averaged as a result.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::draft::Draft;
use super::guess::Guess;
use crate::layout::evidence::is_digits;
use crate::layout::frame::Frame;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::role::Role;
use crate::table::header::{Header, words};

/// A column with more entries than this holds names or remarks.
const MOST_ENTRIES: usize = 40;

/// The column that says which statistic a row holds.
struct Statistics<'a> {
    column: usize,
    entries: IndexSet<&'a str>,
}

/// None where the table has no such column.
pub fn side_by_side(draft: &Draft) -> Option<Frame> {
    if !draft.kind.may_be_across() {
        return None;
    }

    let former = &draft.frame;
    let names = draft.first_with_role(Role::Lab)?;
    let mut others = (0..draft.guesses.len()).filter(|&column| column != names);
    let statistics = others.find_map(|column| Statistics::in_column(draft, column))?;

    let columns = (0..draft.guesses.len()).filter(|&column| column != statistics.column);
    let (numbers, keys): (Vec<usize>, Vec<usize>) =
        columns.partition(|&column| holds_numbers(&draft.guesses[column]));

    // Rows must come together, and fill at least half of their new cells.
    let places = places(former, &keys, statistics.column);
    let height = places.iter().max()? + 1;
    let is_filled = height * statistics.entries.len() <= 2 * former.rows.len();
    if numbers.is_empty() || 3 * height > 2 * former.rows.len() || !is_filled {
        return None;
    }

    let mut headers: Vec<String> = keys
        .iter()
        .map(|&key| former.headers[key].clone())
        .collect();
    for &column in &numbers {
        for entry in &statistics.entries {
            headers.push(header_of(&draft.guesses[column], entry));
        }
    }

    let mut rows = vec![vec![String::new(); headers.len()]; height];
    for (row, place) in former.rows.iter().zip(places) {
        let entry = statistics
            .entries
            .get_index_of(row[statistics.column].as_str())?;
        for (position, &key) in keys.iter().enumerate() {
            rows[place][position].clone_from(&row[key]);
        }
        for (position, &column) in numbers.iter().enumerate() {
            let new_column = keys.len() + position * statistics.entries.len() + entry;
            rows[place][new_column].clone_from(&row[column]);
        }
    }

    let note = "Each laboratory's rows of results and statistics were put side by side.";
    Some(former.rearranged(headers, rows, note))
}

impl<'a> Statistics<'a> {
    fn in_column(draft: &'a Draft, column: usize) -> Option<Self> {
        let evidence = &draft.guesses[column].evidence;
        if !(2..=MOST_ENTRIES).contains(&evidence.distinct)
            || 2 * evidence.distinct > evidence.filled
        {
            return None;
        }

        let entries: IndexSet<&str> = draft.frame.cells(column).collect();
        if entries.len() > MOST_ENTRIES || entries.contains("") {
            return None;
        }

        let names_measurands = entries
            .iter()
            .any(|entry| !Heading::of(entry).is_generic() && words(entry) != ["ph"]);
        let has_statistic = entries
            .iter()
            .any(|entry| names_statistic(entry) && !(names_measurands && may_be_code(entry)));
        has_statistic.then_some(Self { column, entries })
    }
}

fn names_statistic(entry: &str) -> bool {
    let heading = Heading::of(entry);
    match heading.statistic {
        Statistic::Companion(role) => role.is_uncertainty(),
        Statistic::Mean | Statistic::Spread => heading.label.is_empty(),
        Statistic::Plain | Statistic::Replicate | Statistic::Given | Statistic::Aside => false,
    }
}

/// "U" may be uranium and "SD" a sample, but "U (k = 2)" and "Mean" are neither.
fn may_be_code(entry: &str) -> bool {
    let header = Header::parse(entry);
    header.coverage_factor.is_none() && header.words.iter().all(|word| word.len() <= 3)
}

fn holds_numbers(guess: &Guess) -> bool {
    guess.evidence.is_measured() && guess.role.is_none_or(Role::is_value)
}

/// Each former row's new row. Among rows that agree in the `keys`, the n-th of each statistic come
/// together.
fn places(frame: &Frame, keys: &[usize], statistics: usize) -> Vec<usize> {
    let mut repeats: HashMap<(Vec<&str>, &str), usize> = HashMap::new();
    let mut new_rows: IndexSet<(Vec<&str>, usize)> = IndexSet::new();

    let mut places = Vec::new();
    for row in &frame.rows {
        let key: Vec<&str> = keys.iter().map(|&key| row[key].as_str()).collect();
        let repeat = repeats.entry((key.clone(), &row[statistics])).or_default();
        *repeat += 1;

        let (place, _) = new_rows.insert_full((key, *repeat));
        places.push(place);
    }
    places
}

/// A bare "Value" above the numbers adds nothing to the entry.
fn header_of(numbers: &Guess, entry: &str) -> String {
    let entry = if is_digits(entry) {
        format!("Replicate {entry}")
    } else {
        entry.to_owned()
    };
    let is_bare = numbers.heading.is_generic() && numbers.heading.statistic == Statistic::Plain;

    if is_bare && words(&numbers.text).len() <= 1 && !numbers.header.is_numbered {
        entry
    } else {
        format!("{}\n{entry}", numbers.text)
    }
}
