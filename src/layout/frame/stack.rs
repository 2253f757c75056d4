//! Finds the rows above and below a header's main one that belong to it.

use std::collections::HashSet;
use std::ops::Range;

use super::header_row::role_named;
use super::row::{filled, has_number, has_repeated_cell};
use super::tiers::{is_name_of_group, joined};
use super::unit_row::{add_unit, is_unit_row};
use crate::layout::evidence::{is_digits, looks_numeric};
use crate::layout::heading::temperature;
use crate::layout::kind::TableKind;
use crate::layout::row_names::Kind;
use crate::table::header::Header;
use crate::table::number;
use crate::table::quantity::is_limit_in_words;

/// Rows that a header may have above its main one, and below it.
const MOST_ROWS: usize = 2;

pub struct Stack {
    pub headers: Vec<String>,
    pub rows: Range<usize>,
    /// The reference values, where they stand within the header.
    pub reference: Option<Reference>,
}

pub struct Reference {
    pub row: usize,
    pub cells: Vec<String>,
}

impl Stack {
    pub fn around(top: &[Vec<String>], main: usize, kind: &TableKind) -> Self {
        let mut tiers = vec![top[main].clone()];

        let mut end = main + 1;
        let mut units = None;
        for row in top[main + 1..].iter().take(MOST_ROWS) {
            if is_unit_row(row, kind) {
                units = Some(row);
            } else if is_lower_tier(row, &top[main], &top[end + 1..], kind) {
                tiers.push(row.clone());
            } else {
                break;
            }
            end += 1;
        }

        let reference = reference_above(top, main);
        let mut start = if reference.is_some() { main - 2 } else { main };
        for row in top[..start].iter().rev().take(MOST_ROWS) {
            if !kind.may_have_tiers() || !is_upper_tier(row, &tiers, kind) {
                break;
            }
            tiers.insert(0, row.clone());
            start -= 1;
        }

        let first_numeric = first_numeric_column(&top[end..]);
        let mut headers = joined(tiers, first_numeric, kind);
        if let Some(units) = units {
            for (header, unit) in headers.iter_mut().zip(units) {
                add_unit(header, unit);
            }
        }

        Self {
            headers,
            rows: start..end,
            reference,
        }
    }
}

/// CCQM-K17's Table A2 has the KCRV under a header of its own, between the temperatures and the
/// results' header.
fn reference_above(top: &[Vec<String>], main: usize) -> Option<Reference> {
    let [header, values] = &top[main.checked_sub(2)?..main] else {
        return None;
    };
    let is_block = Kind::of(&header[0]) == Kind::Reference
        && !has_number(header)
        && values[0].is_empty()
        && values[1..]
            .iter()
            .all(|cell| cell.is_empty() || looks_numeric(cell))
        && filled(header) == filled(&top[main]);
    if !is_block {
        return None;
    }

    Some(Reference {
        row: main - 1,
        cells: [&header[..1], &values[1..]].concat(),
    })
}

/// A row under the main one that holds no result: words over numbers, or counts with no laboratory
/// beside them.
fn is_lower_tier(row: &[String], main: &[String], below: &[Vec<String>], kind: &TableKind) -> bool {
    let Some(next) = below.iter().take(MOST_ROWS).find(|row| has_number(row)) else {
        return false;
    };

    let mut over_numbers: Vec<&str> = Vec::new();
    for (cell, under) in row.iter().zip(next) {
        if !cell.is_empty() && looks_numeric(under) {
            over_numbers.push(cell);
        }
    }
    let are_unreported = over_numbers
        .iter()
        .all(|cell| number::is_missing(cell) || is_limit_in_words(cell));
    if are_unreported {
        return false;
    }

    let names_no_row = row[0].is_empty() || row[0] == main[0] || is_header(&row[0], kind);
    if !has_number(row) {
        let is_over_numbers_only =
            looks_numeric(&next[0]) && over_numbers.len() == filled(next) && filled(next) > 2;
        return names_no_row || is_over_numbers_only;
    }

    let mut numbers = over_numbers;
    numbers.retain(|cell| looks_numeric(cell));
    let are_whole = numbers.iter().all(|cell| is_digits(cell));
    names_no_row && are_whole && (fills_gap(row, main) || are_counts(&numbers))
}

/// "Lab" or "Replicate" is a header, where "Lab 1" and "Lab A" are names.
fn is_header(cell: &str, kind: &TableKind) -> bool {
    let Some(role) = role_named(cell, kind) else {
        return false;
    };

    let header = Header::parse(cell);
    role != kind.naming() || (header.words.len() == 1 && !header.is_numbered)
}

/// Whether `row` has a cell where `other` has none.
fn fills_gap(row: &[String], other: &[String]) -> bool {
    let mut pairs = row.iter().zip(other);
    pairs.any(|(cell, other)| !cell.is_empty() && other.is_empty())
}

/// 1, 2, 1, 2 and the like.
fn are_counts(cells: &[&str]) -> bool {
    let mut previous = 0;
    let mut most = 0;
    for cell in cells {
        let count: usize = cell.parse().unwrap_or(0);
        if count != 1 && count != previous + 1 {
            return false;
        }
        previous = count;
        most = most.max(count);
    }
    most > 1
}

/// A row above that names groups of columns, as opposed to a title or a line of particulars.
fn is_upper_tier(row: &[String], tiers: &[Vec<String>], kind: &TableKind) -> bool {
    let labels: Vec<&String> = row.iter().skip(1).filter(|cell| !cell.is_empty()).collect();
    let has_particulars = row
        .iter()
        .any(|cell| cell.ends_with(':') && role_named(cell, kind).is_none());
    if labels.is_empty() || has_particulars {
        return false;
    }

    let has_several = labels.len() > 1;
    if labels.iter().any(|cell| looks_numeric(cell)) {
        let are_plain = labels.iter().all(|cell| number::plain(cell).is_some());
        return has_several && are_plain && repeats(tiers);
    }
    if labels.iter().any(|cell| is_temperature(cell)) {
        return true;
    }

    let are_names = labels.iter().all(|cell| is_name_of_group(cell));
    has_several && (are_names || fills_gap(row, &tiers[0]) || repeats(tiers))
}

/// With no more words around it than a label has.
fn is_temperature(cell: &str) -> bool {
    temperature::split(cell).is_some_and(|at| at.rest.len() < 20)
}

/// Whether two columns would have one header without a further row.
fn repeats(tiers: &[Vec<String>]) -> bool {
    let has_spans = tiers.len() > 1 && !has_repeated_cell(&tiers[0]);
    if has_spans {
        return false;
    }

    let mut seen = HashSet::new();
    for column in 0..tiers[0].len() {
        let header: String = tiers.iter().map(|tier| tier[column].as_str()).collect();
        if !header.is_empty() && !seen.insert(without_temperature_digits(&header)) {
            return true;
        }
    }
    false
}

/// "pH15" and "pH25" repeat a header; "pH 1" and "pH 2" do not.
fn without_temperature_digits(header: &str) -> String {
    let stem = header.trim_end_matches(|c: char| c.is_ascii_digit());
    if header.len() - stem.len() == 2 {
        stem.into()
    } else {
        header.into()
    }
}

fn first_numeric_column(body: &[Vec<String>]) -> usize {
    let firsts = body
        .iter()
        .take(10)
        .filter_map(|row| row.iter().skip(1).position(|cell| looks_numeric(cell)));
    firsts.min().map_or(0, |position| position + 1)
}
