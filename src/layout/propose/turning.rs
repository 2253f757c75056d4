//! Turns a table with laboratories or items across the top, so that they become its rows.

use indexmap::{IndexMap, IndexSet};

use super::draft::Draft;
use super::guess::Guess;
use crate::layout::frame::Frame;
use crate::layout::heading::{Heading, Statistic, temperature, tokens};
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, CONTAINERS, LABORATORIES, REPLICATES, SAMPLES};
use crate::table::number;
use crate::table::time::Duration;

/// Columns searched for a header, or for one that repeats.
const MOST_SEARCHED: usize = 50;

/// With a row for each laboratory or item, and a column for each of the former rows.
pub fn turned(draft: &Draft) -> Frame {
    let side = side_columns(draft);
    let top = Top::of(draft, side);

    let mut headers = vec![draft.kind.naming().label().to_owned()];
    let mut rows: Vec<Vec<String>> = top.names.keys().map(|name| vec![name.clone()]).collect();
    for (index, former) in draft.frame.rows.iter().enumerate() {
        let label = row_label(draft, &former[..side], index);
        for (position, place) in top.places.iter().enumerate() {
            headers.push(match place.header.as_str() {
                "" => label.clone(),
                header => format!("{label}\n{header}"),
            });

            for (row, columns) in rows.iter_mut().zip(top.names.values()) {
                let cell = columns.get(&position).map_or("", |&column| &former[column]);
                row.push(cell.to_owned());
            }
        }
    }

    let note = "The table was turned: its columns became rows.";
    draft.frame.rearranged(headers, rows, note)
}

/// How many columns at the left label the rows.
pub fn side_columns(draft: &Draft) -> usize {
    let last = draft.guesses.len() - 1;
    (0..last)
        .take_while(|&column| labels_rows(draft, column))
        .count()
}

/// Where "Lab 7" or "Bottle C" ends, in a header that begins so.
pub fn end_of_name(draft: &Draft, header: &str) -> Option<usize> {
    let tokens = tokens::of(header);
    let [word, index, ..] = &tokens[..] else {
        return None;
    };

    let lists: &[&str] = if draft.kind.subject == Subject::Items {
        &[CONTAINERS, SAMPLES]
    } else {
        &[LABORATORIES]
    };
    let is_code = index.is_index() || index.text.bytes().all(|byte| byte.is_ascii_digit());
    (lists.iter().any(|list| vocabulary::is_in(list, &word.word)) && is_code)
        .then_some(index.span.end)
}

/// "Run" over whole numbers.
pub fn counts_replicates(guess: &Guess) -> bool {
    guess.header.words.len() == 1
        && vocabulary::has_word(&guess.header.words, REPLICATES)
        && guess.evidence.is_whole
}

/// The names across the top, and the columns of each.
#[derive(Default)]
struct Top {
    /// Those that any name has.
    places: IndexSet<Place>,
    /// Each name's columns, by the position of their place.
    names: IndexMap<String, IndexMap<usize, usize>>,
}

impl Top {
    fn of(draft: &Draft, side: usize) -> Self {
        let has_headers = draft
            .guesses
            .iter()
            .take(MOST_SEARCHED)
            .any(Guess::has_header);

        let mut top = Self::default();
        let mut name = String::new();
        for (column, guess) in draft.guesses.iter().enumerate().skip(side) {
            let header = Across::of(draft, guess);
            if let Some(own) = header.name {
                name = own;
            } else if name.is_empty() || (!guess.has_header() && !has_headers) {
                name = (column + 1 - side).to_string();
            }
            top.add(&name, header.rest, column);
        }
        top
    }

    fn add(&mut self, name: &str, header: String, column: usize) {
        let columns = self.names.entry(name.to_owned()).or_default();
        let repeat = columns
            .keys()
            .filter(|&&place| self.places[place].header == header)
            .count();

        let (place, _) = self.places.insert_full(Place { header, repeat });
        columns.insert(place, column);
    }
}

/// A column's place within those of its name: "U", or the second "pH".
#[derive(PartialEq, Eq, Hash)]
struct Place {
    header: String,
    repeat: usize,
}

/// A header across the top.
struct Across {
    /// None if the column belongs to the name before it.
    name: Option<String>,
    rest: String,
}

impl Across {
    fn of(draft: &Draft, guess: &Guess) -> Self {
        if let Some((name, rest)) = guess.text.split_once('\n') {
            return Self {
                name: Some(name.into()),
                rest: rest.into(),
            };
        }
        if let Some(end) = end_of_name(draft, &guess.text) {
            let rest = guess.text[end..].trim_matches([' ', '_', '-', ',']);
            let is_statistic = Heading::of(rest).statistic != Statistic::Plain;
            if is_statistic {
                return Self {
                    name: Some(guess.text[..end].into()),
                    rest: rest.into(),
                };
            }
        }

        let is_companion = guess.heading.statistic.is_companion() && guess.heading.is_generic();
        let searched = draft.guesses.iter().take(MOST_SEARCHED);
        let is_repeated = searched.filter(|other| other.text == guess.text).count() > 1;
        if (is_companion && is_repeated) || !guess.has_header() {
            return Self {
                name: None,
                rest: guess.text.clone(),
            };
        }
        Self {
            name: Some(guess.text.clone()),
            rest: String::new(),
        }
    }
}

fn labels_rows(draft: &Draft, column: usize) -> bool {
    let guess = &draft.guesses[column];
    if end_of_name(draft, &guess.text).is_some() || is_time_of_storage(draft, guess) {
        return false;
    }

    let is_key = guess
        .role
        .is_some_and(|role| role == Role::Temperature || !role.is_numeric());
    let numbers_rows = column == 0 && guess.evidence.is_counter;
    guess.evidence.is_text() || is_key || counts_replicates(guess) || numbers_rows
}

fn is_time_of_storage(draft: &Draft, guess: &Guess) -> bool {
    draft.kind.naming() == Role::Time && Duration::alone(&guess.text).is_some()
}

/// The header that a former row gets.
fn row_label(draft: &Draft, side: &[String], index: usize) -> String {
    let mut parts = Vec::new();
    for (cell, guess) in side.iter().zip(&draft.guesses) {
        if cell.is_empty() {
            continue;
        }

        parts.push(match number::plain(cell) {
            Some(number) if guess.role == Some(Role::Temperature) => {
                format!("{} °C", temperature::bare(number))
            }
            Some(_) if !guess.has_header() || guess.role == Some(draft.kind.naming()) => {
                format!("Replicate {cell}")
            }
            Some(_) => format!("{} {cell}", guess.text),
            None if guess.role == Some(Role::Unit) => format!("({cell})"),
            None => cell.clone(),
        });
    }

    // Bottles that were read at each time are replicates of it.
    let are_bottles = draft.kind.naming() == Role::Time && !draft.has_role(Role::Temperature);
    if parts.is_empty() || are_bottles {
        format!("Replicate {}", index + 1)
    } else {
        parts.join("\n")
    }
}
