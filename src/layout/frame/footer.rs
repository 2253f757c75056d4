//! Finds where the table ends, and its footnotes or a block of working begin.

use super::row::{filled, has_number};
use crate::layout::evidence::looks_numeric;
use crate::table::number;

/// Fewer rows than this after an empty line are more likely late results than working.
const LEAST_WORKING_ROWS: usize = 3;

/// How many of the rows under the header belong to the table.
pub fn start(headers: &[String], rows: &[Vec<String>], lines: &[usize]) -> usize {
    let end = start_of_working(headers, rows, lines).unwrap_or(rows.len());
    let from_below = rows[..end].iter().rev();
    let footnotes = from_below.take_while(|row| is_footnote(row)).count();
    end - footnotes
}

/// The first row after an empty line from which on none could be a result.
fn start_of_working(headers: &[String], rows: &[Vec<String>], lines: &[usize]) -> Option<usize> {
    let last_result = rows.iter().rposition(|row| could_be_result(headers, row))?;
    let start = (last_result + 1..rows.len()).find(|&row| lines[row] > lines[row - 1] + 1)?;

    let has_numbers = rows[start..].iter().any(|row| has_number(row));
    (has_numbers && rows.len() - start >= LEAST_WORKING_ROWS).then_some(start)
}

/// It has a number under a header, and no label beside the table.
fn could_be_result(headers: &[String], row: &[String]) -> bool {
    let mut cells = headers.iter().zip(row).skip(1);
    let has_number = cells
        .clone()
        .any(|(header, cell)| !header.is_empty() && looks_numeric(cell));
    let has_label =
        cells.any(|(header, cell)| header.is_empty() && !cell.is_empty() && !looks_numeric(cell));

    let fills_header = headers
        .iter()
        .zip(row)
        .all(|(header, cell)| header.is_empty() || !cell.is_empty());
    has_number && (fills_header || !has_label)
}

/// A sentence or a marked remark alone in its row. One that ends in a result is a row whose cells
/// ran together.
fn is_footnote(row: &[String]) -> bool {
    let text = &row[0];
    let last = text.split_whitespace().next_back().unwrap_or_default();
    let ends_in_result =
        number::is_number(last) && last.contains(['.', ',']) && !last.ends_with('.');
    let is_remark = text.split_whitespace().count() > 3 || text.starts_with(['*', '#', '†', '^']);

    row.len() > 1 && filled(row) == 1 && is_remark && !ends_in_result
}
