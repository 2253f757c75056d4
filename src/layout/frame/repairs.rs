//! Puts right what a table's own conventions leave out: ditto marks, R's row names, and markup
//! around numbers.

use super::headed::Frame;
use super::header_row::role_named;
use crate::layout::evidence::Evidence;
use crate::layout::kind::TableKind;
use crate::table::header::folded;
use crate::table::{markup, number};

const DITTOS: [&str; 13] = [
    "\"", "\"\"", "''", "″", "〃", "”", "“", "„", "-\"-", "ditto", "dito", "idem", "dto.",
];

pub fn apply(frame: &mut Frame, kind: &TableKind) {
    copy_dittos(frame);
    strip_markup(frame);
    shift_past_row_names(frame, kind);
}

fn copy_dittos(frame: &mut Frame) {
    let mut has_dittos = false;
    for row in 1..frame.rows.len() {
        for column in 0..frame.headers.len() {
            let cell = &frame.rows[row][column];
            if is_ditto(cell) && !frame.rows[row - 1][column].is_empty() {
                frame.rows[row][column] = frame.rows[row - 1][column].clone();
                has_dittos = true;
            }
        }
    }

    if has_dittos {
        frame.add_note("Each ditto mark was replaced by the cell above it.");
    }
}

fn is_ditto(cell: &str) -> bool {
    cell.len() <= 5
        && !cell.starts_with(|c: char| c.is_ascii_digit())
        && DITTOS.contains(&folded(cell).as_str())
}

/// Only where a number is left: any other cell is the user's text.
fn strip_markup(frame: &mut Frame) {
    for cell in frame.rows.iter_mut().flatten() {
        if !cell.contains(['$', '<', '*', '&', '\\']) {
            continue;
        }

        let printed = markup::plain(cell);
        if number::is_number(&printed) {
            *cell = printed;
        }
    }
}

/// R writes no header above its row names, so that each header stands one column too far left.
fn shift_past_row_names(frame: &mut Frame, kind: &TableKind) {
    let Some((last, others)) = frame.headers.split_last() else {
        return;
    };
    let is_one_short =
        last.is_empty() && !others.is_empty() && others.iter().all(|header| !header.is_empty());
    if !is_one_short || frame.rows.is_empty() || frame.cells(others.len()).any(str::is_empty) {
        return;
    }

    let evidence: Vec<Evidence> = (0..frame.headers.len())
        .map(|column| Evidence::of(frame.cells(column)))
        .collect();
    if misfits(others, &evidence[1..], kind) < misfits(others, &evidence, kind) {
        frame.headers.rotate_right(1);
        frame.add_note("The header is one cell short, so the first column was taken as row names.");
    }
}

/// How many headers call for numbers over text, or for names over measured numbers.
fn misfits(headers: &[String], evidence: &[Evidence], kind: &TableKind) -> usize {
    let mut count = 0;
    for (header, evidence) in headers.iter().zip(evidence) {
        let Some(role) = role_named(header, kind) else {
            continue;
        };
        let fits = if role.is_numeric() {
            !evidence.is_text() && !evidence.is_counter
        } else {
            !evidence.is_numeric || evidence.is_whole
        };
        count += usize::from(!fits);
    }
    count
}
