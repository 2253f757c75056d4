//! Parts a table into what stands above it, its header, its body and what stands below it.

use std::ops::Range;

use super::headed::Frame;
use super::row::filled;
use super::stack::Stack;
use super::{footer, header_row, repairs, sections};
use crate::layout::evidence::{is_year, looks_numeric};
use crate::layout::kind::TableKind;
use crate::table::wording::quoted;
use crate::table::{Table, markup};

pub fn find(table: Table, kind: &TableKind) -> Frame {
    let Table {
        mut rows,
        lines,
        notes,
        warnings,
    } = without_rules(table);
    let mut frame = Frame {
        notes,
        warnings,
        ..Frame::default()
    };

    let header = take_header(&mut frame, &rows, &lines, kind);
    let start = header.end;
    let end = start + footer::start(&frame.headers, &rows[start..], &lines[start..]);

    // A long printout repeats its header. So may tables under each other, each with its title
    // above it.
    let mut repeats_header = false;
    for index in start..end {
        if rows[header.clone()].contains(&rows[index]) {
            repeats_header = true;
        } else {
            frame.lines.push(lines[index]);
            frame.rows.push(std::mem::take(&mut rows[index]));
        }
    }

    let mut above = &rows[..header.start];
    let first_title = match above.last() {
        Some(row) if repeats_header && sections::may_be_title(row) => Some(row.as_slice()),
        _ => None,
    };
    if kind.may_be_side_by_side()
        && let Some(sections) = sections::find(&frame, first_title)
    {
        sections::titles_into_columns(&mut frame, &sections, kind);
        if first_title.is_some() {
            above = &above[..above.len() - 1];
        }
    }

    note_unused(&mut frame, above, "above");
    note_unused(&mut frame, &rows[end..], "below");
    repairs::apply(&mut frame, kind);
    frame
}

/// Gives the frame its headers, and any reference values that stand among them. The result is the
/// header's rows: an empty range after the titles if there is no header.
fn take_header(
    frame: &mut Frame,
    rows: &[Vec<String>],
    lines: &[usize],
    kind: &TableKind,
) -> Range<usize> {
    let searched = rows.iter().take(header_row::TOP);
    let top: Vec<Vec<String>> = searched.map(|row| printed(row)).collect();
    let Some(main) = header_row::find(&top, kind) else {
        frame.headers = vec![String::new(); rows[0].len()];
        let titles = rows.iter().take_while(|row| is_title(row)).count();
        return titles..titles;
    };

    let stack = Stack::around(&top, main, kind);
    frame.headers = stack.headers;
    if let Some(reference) = stack.reference {
        frame.rows.push(reference.cells);
        frame.lines.push(lines[reference.row]);
    }
    stack.rows
}

fn note_unused(frame: &mut Frame, unused: &[Vec<String>], place: &str) {
    let count = match unused.len() {
        0 => return,
        1 => "One line".to_owned(),
        count => format!("{count} lines"),
    };
    let beginning = quoted(unused[0].join(" ").trim());
    frame.add_note(format!(
        "{count} {place} the table, beginning {beginning}, did not count as data."
    ));
}

/// Without lines drawn under the header, or a code fence around the table.
fn without_rules(mut table: Table) -> Table {
    if table.rows.iter().all(|row| is_rule(row)) {
        return table;
    }

    let numbered = table.lines.into_iter().zip(table.rows);
    (table.lines, table.rows) = numbered.filter(|(_, row)| !is_rule(row)).unzip();
    table
}

fn is_rule(row: &[String]) -> bool {
    let is_drawn = row
        .iter()
        .all(|cell| cell.starts_with("```") || cell.chars().all(|c| "-=_+|: ".contains(c)));
    is_drawn && row.iter().any(|cell| cell.len() > 2)
}

fn printed(row: &[String]) -> Vec<String> {
    row.iter().map(|cell| markup::plain(cell)).collect()
}

/// Above a table that has no header.
fn is_title(row: &[String]) -> bool {
    let has_number = row.iter().any(|cell| looks_numeric(cell) && !is_year(cell));
    filled(row) < row.len() && !has_number
}
