//! Tables that stand one under another, each under a title such as "Sample A". The titles become a
//! column.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::headed::Frame;
use super::header_row::role_named;
use super::row::{filled, has_number};
use crate::layout::heading::{Heading, temperature};
use crate::layout::kind::TableKind;
use crate::layout::vocabulary::{self, ASIDES, CONTAINERS, REPLICATES};
use crate::table::header::words;

pub struct Section {
    title: String,
    /// Among the frame's, without the title's own.
    rows: Range<usize>,
}

/// Whether the row holds some words and nothing else.
pub fn may_be_title(row: &[String]) -> bool {
    filled(row) == 1 && row.len() > 1 && !has_number(row)
}

/// None unless every row is under a title, and the sections name much the same things. The
/// `first_title` may stand above the header.
pub fn find(frame: &Frame, first_title: Option<&[String]>) -> Option<Vec<Section>> {
    let mut sections = Vec::new();
    if let Some(title) = first_title {
        sections.push(Section {
            title: title.concat(),
            rows: 0..0,
        });
    }

    let titles = titles(frame);
    for (index, row) in frame.rows.iter().enumerate() {
        // A text with no results under it is rather a laboratory that has none.
        let has_rows = frame
            .rows
            .get(index + 1)
            .is_some_and(|next| !may_be_title(next));
        if may_be_title(row) && has_rows && titles.contains(&row.concat()) {
            sections.push(Section {
                title: row.concat(),
                rows: index + 1..index + 1,
            });
        } else {
            sections.last_mut()?.rows.end = index + 1;
        }
    }

    (sections.len() > 1 && names_recur(frame, &sections)).then_some(sections)
}

pub fn titles_into_columns(frame: &mut Frame, sections: &[Section], kind: &TableKind) {
    let mut rows = Vec::new();
    let mut lines = Vec::new();
    let mut titles = Vec::new();
    for section in sections {
        for row in section.rows.clone() {
            rows.push(std::mem::take(&mut frame.rows[row]));
            lines.push(frame.lines[row]);
            titles.push(section.title.clone());
        }
    }
    frame.rows = rows;
    frame.lines = lines;

    let temperatures: Option<Vec<_>> = titles
        .iter()
        .map(|title| temperature::split(title))
        .collect();
    if let Some(temperatures) = temperatures {
        let cells = temperatures.iter().map(|at| at.celsius.to_string());
        frame.add_column("Temperature (°C)", cells);
        titles = temperatures.into_iter().map(|at| at.rest).collect();
    }

    let distinct: HashSet<&str> = titles.iter().map(String::as_str).collect();
    if distinct.len() > 1 {
        frame.add_column(header_over(&distinct, frame, kind), titles);
    }
    frame.add_note("The titles between the rows became a column at the right.");
}

/// The texts that stand alone in a row, and nowhere else.
fn titles(frame: &Frame) -> HashSet<String> {
    let lone = frame.rows.iter().filter(|row| may_be_title(row));
    let mut counts: HashMap<String, usize> = lone.map(|row| (row.concat(), 0)).collect();

    for cell in frame.rows.iter().flatten() {
        if let Some(count) = counts.get_mut(cell) {
            *count += 1;
        }
    }
    counts.retain(|_, count| *count == 1);
    counts.into_keys().collect()
}

/// Whether in each section at least half of the rows begin as a row of another section does.
fn names_recur(frame: &Frame, sections: &[Section]) -> bool {
    let mut names_of_each: Vec<HashSet<&str>> = Vec::new();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for section in sections {
        let names: HashSet<&str> = frame.rows[section.rows.clone()]
            .iter()
            .map(|row| row[0].as_str())
            .collect();
        for &name in &names {
            *counts.entry(name).or_default() += 1;
        }
        names_of_each.push(names);
    }

    names_of_each.iter().all(|names| {
        let recurring = names.iter().filter(|name| counts[*name] > 1).count();
        2 * recurring >= names.len()
    })
}

/// Titles that may be days, bottles or the laboratories get a header that says nothing, so that the
/// numbers decide.
fn header_over(titles: &HashSet<&str>, frame: &Frame, kind: &TableKind) -> &'static str {
    let are_samples = titles.iter().all(|title| Heading::of(title).names_sample());
    let are_rows_named = frame
        .headers
        .iter()
        .any(|header| role_named(header, kind) == Some(kind.naming()));

    if are_samples || (are_rows_named && !titles.iter().all(|title| names_occasion(title))) {
        kind.key_role().label()
    } else {
        "Section"
    }
}

fn names_occasion(title: &str) -> bool {
    [ASIDES, CONTAINERS, REPLICATES]
        .iter()
        .any(|entries| vocabulary::has_word(&words(title), entries))
}
