//! Chooses the row that is the header, or the main row of one that has several.

use std::cmp::Reverse;

use super::row::{filled, has_number};
use crate::layout::evidence::is_date;
use crate::layout::heading::{Heading, Statistic, temperature};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::vocabulary;
use crate::table::header::Header;
use crate::table::number;

/// Rows searched for a header.
pub const TOP: usize = 80;
/// Cells of a row that are looked up.
const MOST_CELLS: usize = 60;
/// Rows of units, temperatures and the like, between a header's main row and the numbers.
const MOST_TIERS_BELOW: usize = 3;

/// The row that names the most roles; else the last row of words before the numbers.
pub fn find(top: &[Vec<String>], kind: &TableKind) -> Option<usize> {
    let first_data = first_data(top);
    let best = best_named(top, first_data, kind);

    let follows_words = (1..top.len()).contains(&first_data) && is_words(&top[first_data - 1]);
    if !follows_words {
        return best;
    }

    // A lone cell, or a row far above the numbers, is a title that happens to have a known word.
    let words = first_data - 1;
    let best = best.unwrap_or(words);
    let is_title = best < words && (filled(&top[best]) == 1 || words - best > MOST_TIERS_BELOW);
    Some(if is_title { words } else { best })
}

/// The role that a cell would name as a header.
pub fn role_named(cell: &str, kind: &TableKind) -> Option<Role> {
    let header = Header::parse(&temperature::without(cell));
    if let Some(role) = vocabulary::role_of(&header, kind.roles) {
        return Some(role);
    }

    match Heading::of(cell).statistic {
        Statistic::Companion(role) => Some(role),
        Statistic::Replicate => Some(Role::Value),
        Statistic::Plain
        | Statistic::Mean
        | Statistic::Spread
        | Statistic::Given
        | Statistic::Aside => None,
    }
}

/// A row's claim to be the header. Each field counts only where those before it are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    roles_named: usize,
    filled: usize,
    is_above_data: bool,
    distance_to_data: Reverse<usize>,
    index: usize,
}

fn best_named(top: &[Vec<String>], first_data: usize, kind: &TableKind) -> Option<usize> {
    let mut candidates = Vec::new();
    for (index, row) in top.iter().enumerate() {
        // Below the first numbers, one known word is more likely a laboratory's name than a header.
        let fewest = if index > first_data + 1 { 2 } else { 1 };
        let roles_named = roles_named(row, kind);
        if roles_named >= fewest {
            candidates.push(Candidate {
                roles_named,
                filled: filled(row),
                is_above_data: index <= first_data,
                distance_to_data: Reverse(index.abs_diff(first_data)),
                index,
            });
        }
    }
    candidates.into_iter().max().map(|best| best.index)
}

/// The first row with a number, unless it is a preamble such as "Round, 12": shorter than most rows
/// with numbers, and with a full row of words still to come.
fn first_data(top: &[Vec<String>]) -> usize {
    let mut widths: Vec<usize> = top
        .iter()
        .filter(|row| has_number(row))
        .map(|row| filled(row))
        .collect();
    widths.sort_unstable();
    let usual = widths.get(widths.len() / 2).copied().unwrap_or(0);

    for (index, row) in top.iter().enumerate() {
        if !has_number(row) {
            continue;
        }

        let mut below = top[index + 1..].iter();
        let is_preamble =
            filled(row) < usual && below.any(|row| !has_number(row) && filled(row) >= usual);
        if !is_preamble {
            return index;
        }
    }
    top.len()
}

fn is_words(row: &[String]) -> bool {
    let words = row
        .iter()
        .filter(|cell| number::read_alone(cell).is_err() && !is_date(cell));
    words.count() >= row.len().min(2)
}

/// Nought for a row that cannot be a header.
fn roles_named(row: &[String], kind: &TableKind) -> usize {
    let first = Header::parse(&row[0]);
    let first_role = role_named(&row[0], kind);
    let names_rows = matches!(first_role, Some(Role::Lab | Role::Item));

    // "Lab | 15 | 25" is a header; "Lab 1 | 6.87" and "Lab A | 6.87" are not.
    let is_bare = first.words.len() == 1 && first.words[0].len() > 2 && !first.is_numbered;
    let may_have_numbers = names_rows && is_bare && filled(row) > 2;
    let is_result = first_role == Some(Role::Lab)
        && first.is_numbered
        && !row[1..].iter().any(|cell| is_like(cell, &first));

    // "Results of round 12 | | " fills one cell. So does "pH | ", which heads two columns.
    let is_title = filled(row) == 1 && row.len() > 1 && (row.len() > 2 || first.words.len() > 1);
    if is_result || is_title || (has_number(row) && !may_have_numbers) {
        return 0;
    }

    row.iter()
        .take(MOST_CELLS)
        .filter(|cell| !cell.is_empty() && role_named(cell, kind).is_some())
        .count()
}

/// "Lab 2" beside "Lab 1".
fn is_like(cell: &str, first: &Header) -> bool {
    Header::parse(cell).words == first.words
}
