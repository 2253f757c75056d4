//! Tables that stand beside each other, each with its own column of names. Their rows need not be
//! in one order, so each result is brought into the row of its own name.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::draft::Draft;
use crate::layout::frame::Frame;
use crate::layout::vocabulary;
use crate::table::MOST_CELLS;

/// One of the tables.
struct Block {
    columns: Range<usize>,
    /// The column that names its rows.
    names: usize,
}

/// None where each row already belongs to one name.
pub fn aligned(draft: &Draft) -> Option<Frame> {
    let blocks = find(draft)?;
    let frame = &draft.frame;

    if frame.rows.iter().all(|row| has_one_name(row, &blocks)) {
        return None;
    }

    if are_one_list(frame, &blocks) {
        let headers = headers(frame, &blocks[0]).to_vec();
        let rows = one_under_another(frame, &blocks);
        let note = "The list goes on in further columns, whose rows were put under the first ones.";
        return Some(frame.rearranged(headers, rows, note));
    }

    let rows = joined_by_name(frame, &blocks)?;
    let note =
        "The names stand in several columns, in other orders. The rows were matched by name.";
    Some(frame.rearranged(frame.headers.clone(), rows, note))
}

fn has_one_name(row: &[String], blocks: &[Block]) -> bool {
    let first = &row[blocks[0].names];
    let mut names = blocks.iter().map(|block| &row[block.names]);
    names.all(|name| name.is_empty() || name == first)
}

fn find(draft: &Draft) -> Option<Vec<Block>> {
    if !draft.kind.may_be_across() {
        return None;
    }
    let first = draft.first_with_role(draft.kind.naming())?;
    let known: HashSet<&str> = draft.frame.cells(first).collect();

    let mut names = vec![first];
    for column in first + 1..draft.guesses.len() {
        if names_again(draft, first, &known, column) {
            names.push(column);
        }
    }

    // Where results stand left of the first names, they stand left of the others too.
    let lead = if has_results(draft, 0..first) {
        first
    } else {
        0
    };
    let mut starts = vec![0];
    for pair in names.windows(2) {
        starts.push((pair[1] - lead).max(pair[0] + 1));
    }
    starts.push(draft.guesses.len());

    let mut blocks = Vec::new();
    for (&names, bounds) in names.iter().zip(starts.windows(2)) {
        blocks.push(Block {
            columns: bounds[0]..bounds[1],
            names,
        });
    }

    let with_results = blocks
        .iter()
        .filter(|block| has_results(draft, block.columns.clone()))
        .count();
    (with_results > 1).then_some(blocks)
}

/// It has the header of the `first` column of names, or many of its names under no header or one of
/// that kind.
fn names_again(draft: &Draft, first: usize, known: &HashSet<&str>, column: usize) -> bool {
    let guess = &draft.guesses[column];
    if guess.evidence.is_empty() || !(guess.evidence.is_text() || guess.evidence.is_whole) {
        return false;
    }
    if guess.has_header() && guess.text.lines().last() == draft.guesses[first].text.lines().last() {
        return true;
    }

    let is_called_so = vocabulary::role_of(&guess.header, &[draft.kind.naming()]).is_some();
    let shared = draft
        .frame
        .cells(column)
        .filter(|cell| !cell.is_empty() && known.contains(cell))
        .count();
    guess.evidence.is_text()
        && (is_called_so || !guess.has_header())
        && 2 * shared > guess.evidence.filled
}

fn has_results(draft: &Draft, columns: Range<usize>) -> bool {
    draft.guesses[columns].iter().any(|guess| {
        let is_number =
            guess.evidence.is_numeric && !guess.evidence.is_counter && !guess.evidence.is_date;
        is_number && guess.role != Some(draft.kind.naming())
    })
}

/// Without the empty columns that part it from the next.
fn width(frame: &Frame, block: &Block) -> usize {
    let last_used = block
        .columns
        .clone()
        .rposition(|column| is_used(frame, column));
    last_used.map_or(0, |last| last + 1)
}

fn is_used(frame: &Frame, column: usize) -> bool {
    !frame.headers[column].is_empty() || frame.cells(column).any(|cell| !cell.is_empty())
}

fn headers<'a>(frame: &'a Frame, block: &Block) -> &'a [String] {
    &frame.headers[block.columns.start..][..width(frame, block)]
}

/// The same headers again over other names, as a long list is printed.
fn are_one_list(frame: &Frame, blocks: &[Block]) -> bool {
    let mut seen: HashSet<&str> = HashSet::new();
    for block in blocks {
        let names: HashSet<&str> = frame
            .cells(block.names)
            .filter(|name| !name.is_empty())
            .collect();
        if headers(frame, block) != headers(frame, &blocks[0]) || !seen.is_disjoint(&names) {
            return false;
        }
        seen.extend(names);
    }
    true
}

fn one_under_another(frame: &Frame, blocks: &[Block]) -> Vec<Vec<String>> {
    let width = width(frame, &blocks[0]);

    let mut rows = Vec::new();
    for block in blocks {
        for row in &frame.rows {
            let part = &row[block.columns.start..][..width];
            if !is_blank(part) {
                rows.push(part.to_vec());
            }
        }
    }
    rows
}

/// A name's second row in one block joins its second row in another. Cells with no name get a row
/// of their own. None past the limit on cells.
fn joined_by_name(frame: &Frame, blocks: &[Block]) -> Option<Vec<Vec<String>>> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut places: HashMap<(&str, usize), usize> = HashMap::new();

    for block in blocks {
        let mut repeats: HashMap<&str, usize> = HashMap::new();
        for row in &frame.rows {
            let part = &row[block.columns.clone()];
            if is_blank(part) {
                continue;
            }

            let name = row[block.names].as_str();
            let repeat = repeats.entry(name).or_default();
            *repeat += 1;

            let end = rows.len();
            let place = if name.is_empty() {
                end
            } else {
                *places.entry((name, *repeat)).or_insert(end)
            };
            if place == end {
                rows.push(vec![String::new(); row.len()]);
            }
            if rows.len() * row.len() > MOST_CELLS {
                return None;
            }

            rows[place][block.columns.clone()].clone_from_slice(part);
            rows[place][blocks[0].names] = name.to_owned();
        }
    }
    Some(rows)
}

fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(String::is_empty)
}
