//! The texts that decide how wide a column is, and how tall its header.

use std::cmp::{Ordering, max_by};

use crate::layout::sheet::{Column, Sheet};
use crate::report::figure::text::text_width;

/// A header with more characters goes on two lines.
const SHORT_HEADER: usize = 12;
const MOST_HEADER_LINES: usize = 3;
/// These two bound the work at every keystroke.
const MOST_SPACES_TRIED: usize = 20;
const MOST_ROWS_MEASURED: usize = 200;

pub fn header_lines(column: &Column) -> usize {
    match column.header.lines().count() {
        0 | 1 if column.header.chars().count() > SHORT_HEADER => 2,
        count => count.clamp(1, MOST_HEADER_LINES),
    }
}

/// The widest line of a header. A long one on a single line is broken at its best space.
pub fn widest_line(header: &str) -> &str {
    if header.contains('\n') || header.chars().count() <= SHORT_HEADER {
        return header.lines().max_by(by_width).unwrap_or(header);
    }

    let spaces = header.match_indices(' ').take(MOST_SPACES_TRIED);
    let wider_halves = spaces.map(|(at, _)| max_by(&header[..at], &header[at + 1..], by_width));
    wider_halves.min_by(by_width).unwrap_or(header)
}

/// Among the first rows.
pub fn widest_cell(sheet: &Sheet, column: usize) -> &str {
    let mut widest = "";
    let mut most = 0.0;

    let rows = sheet.rows.iter().take(MOST_ROWS_MEASURED);
    for cell in rows.filter_map(|row| row.get(column)) {
        let width = text_width(cell);
        if width >= most {
            widest = cell;
            most = width;
        }
    }
    widest
}

fn by_width(a: &&str, b: &&str) -> Ordering {
    text_width(a).total_cmp(&text_width(b))
}
