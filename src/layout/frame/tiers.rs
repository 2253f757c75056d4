//! Joins the rows of a header, its tiers, into one header for each column.

use std::ops::Range;

use super::header_row::role_named;
use super::row::{filled, has_repeated_cell};
use crate::layout::evidence::is_year;
use crate::layout::heading::{Heading, temperature};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::vocabulary::{self, LABORATORIES};
use crate::table::header::words;
use crate::table::number;

/// `first_numeric` is the first column that has numbers under it, the names' aside.
pub fn joined(mut tiers: Vec<Vec<String>>, first_numeric: usize, kind: &TableKind) -> Vec<String> {
    if tiers.len() == 1 {
        return tiers.remove(0);
    }

    for position in (0..tiers.len()).rev() {
        let (tier, lower) = tiers[position..].split_at_mut(1);
        let tier = &mut tier[0];
        name_numbers(tier, first_numeric, lower.is_empty(), kind);
        match lower.first() {
            Some(lower) => span(tier, lower, kind),
            None => span_temperatures(tier),
        }
    }

    let mut headers = Vec::new();
    for column in 0..tiers[0].len() {
        let mut parts: Vec<&str> = tiers.iter().map(|tier| tier[column].as_str()).collect();
        parts.retain(|part| !part.is_empty());
        parts.dedup();

        // Left of the numbers, an upper cell says what its own row holds, unless there is no other.
        if column < first_numeric && parts.len() > 1 {
            let says = |role| {
                parts
                    .iter()
                    .rfind(|part| role_named(part, kind) == Some(role))
            };
            let own = says(Role::Time).or(says(kind.naming()));
            parts = vec![own.copied().unwrap_or(parts[parts.len() - 1])];
        }
        headers.push(parts.join("\n"));
    }
    headers
}

/// "Sample A" or "Lab 3".
pub fn is_name_of_group(cell: &str) -> bool {
    Heading::of(cell).names_sample()
        || words(cell)
            .first()
            .is_some_and(|word| vocabulary::is_in(LABORATORIES, word))
}

/// Bare numbers become temperatures, or take the word in the row's corner: "Sample 1".
fn name_numbers(tier: &mut [String], first_numeric: usize, is_lowest: bool, kind: &TableKind) {
    let corner = tier[..first_numeric]
        .iter()
        .rfind(|cell| !cell.is_empty())
        .cloned()
        .unwrap_or_default();
    let numbers: Vec<f64> = tier[first_numeric..]
        .iter()
        .filter_map(|cell| number::plain(cell))
        .collect();

    let corner_role = role_named(&corner, kind);
    let is_unnamed = corner.is_empty() || (corner_role == Some(kind.naming()) && is_lowest);
    let look_like_temperatures = !numbers.contains(&1.0)
        && !tier.iter().any(|cell| is_year(cell))
        && numbers
            .iter()
            .all(|&number| number % 5.0 == 0.0 || number > 14.0);
    let are_temperatures =
        corner_role == Some(Role::Temperature) || (is_unnamed && look_like_temperatures);

    for cell in &mut tier[first_numeric..] {
        match number::plain(cell) {
            Some(number) if are_temperatures => *cell = format!("{} °C", temperature::bare(number)),
            Some(_) if !is_unnamed => *cell = format!("{corner} {cell}"),
            _ => {}
        }
    }
}

/// Spreads each label over the columns that it stands for.
fn span(tier: &mut [String], lower: &[String], kind: &TableKind) {
    if span_blocks(tier, lower) {
        return;
    }

    // The corner's label spans nothing.
    for column in 2..tier.len() {
        let is_gap = tier[column].is_empty() && !lower[column].is_empty();
        if is_gap && may_span(&tier[column - 1], kind) && !stands_alone(lower, column) {
            tier[column] = tier[column - 1].clone();
        }
    }
}

/// "Lab" heads a column of its own; "Lab 3" may head several.
fn may_span(label: &str, kind: &TableKind) -> bool {
    let Some(role) = role_named(label, kind) else {
        return true;
    };
    role.is_numeric() || matches!(role, Role::Item | Role::Measurand) || is_name_of_group(label)
}

/// Where the lower row repeats a block of headers and each block has one label above it, the label
/// is the block's, wherever in it the label stands.
fn span_blocks(tier: &mut [String], lower: &[String]) -> bool {
    let Some(first) = first_block(lower) else {
        return false;
    };
    let width = first.len();
    let count = lower[first.start..]
        .chunks_exact(width)
        .take_while(|block| *block == &lower[first.clone()])
        .count();

    let end = first.start + count * width;
    let spanned = &mut tier[first.start..end];
    let have_one_label = spanned.chunks(width).all(|block| filled(block) == 1);
    let reach_the_end = lower.len() - end < width;
    if count < 2 || !have_one_label || !reach_the_end {
        return false;
    }

    for block in spanned.chunks_mut(width) {
        block.fill(block.concat());
    }
    true
}

/// From the first header that stands again up to where it does.
fn first_block(row: &[String]) -> Option<Range<usize>> {
    for (start, header) in row.iter().enumerate().take(20) {
        if !header.is_empty()
            && let Some(between) = row[start + 1..].iter().position(|cell| cell == header)
        {
            return Some(start..start + 1 + between);
        }
    }
    None
}

/// A last column that no group has the like of, such as "Comment" or one U for all, serves them
/// all.
fn stands_alone(lower: &[String], column: usize) -> bool {
    let header = &lower[column];
    let before = &lower[..column];
    let is_last = column + 3 >= lower.len();

    is_last
        && !Heading::of(header).is_result()
        && has_repeated_cell(before)
        && !before.iter().any(|other| is_alike(other, header))
}

fn is_alike(first: &str, second: &str) -> bool {
    let are_uncertainties = [first, second]
        .iter()
        .all(|cell| Heading::of(cell).statistic.is_uncertainty());
    first == second || are_uncertainties
}

/// Temperatures may stand under the headers that they span.
fn span_temperatures(tier: &mut [String]) {
    for column in 1..tier.len() {
        if tier[column].is_empty() && temperature::split(&tier[column - 1]).is_some() {
            tier[column] = tier[column - 1].clone();
        }
    }
}
