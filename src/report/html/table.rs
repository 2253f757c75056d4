//! A table as HTML, with its numbers lined up on their decimal marks.

use super::markup::{element, escaped, optional};
use crate::report::table::{Cell, Table};

const POINT_SPACE: char = '\u{2008}';
const DIGIT_SPACE: char = '\u{2007}';

/// Texts below these lengths are kept on one line.
const SHORT_NAME: usize = 22;
const SHORT_TEXT: usize = 10;
/// Texts above this length get a wide column.
const PROSE: usize = 40;

#[derive(Clone, Copy)]
enum Column {
    /// With the most characters that a number has from its decimal mark on.
    Numbers {
        longest_tail: usize,
    },
    /// The first column, which names the rows.
    Names {
        is_crowded: bool,
    },
    Texts,
}

/// In a box that scrolls sideways, also by keyboard.
pub fn scrolling(table: &Table) -> String {
    let label = escaped(&table.title);
    let inner = bare(table);
    format!(
        "<div class=\"scrolls\" tabindex=\"0\" role=\"group\" aria-label=\"{label}\">{inner}</div>"
    )
}

fn bare(table: &Table) -> String {
    let columns: Vec<Column> = (0..table.columns.len())
        .map(|index| column(table, index))
        .collect();

    let mut head = String::new();
    for (name, column) in table.columns.iter().zip(&columns) {
        head += &match column {
            Column::Numbers { .. } => element("th scope=\"col\" class=\"number\"", name),
            Column::Names { .. } | Column::Texts => element("th scope=\"col\"", name),
        };
    }

    let mut body = String::new();
    for row in &table.rows {
        body += "<tr>";
        for (content, &column) in row.iter().zip(&columns) {
            body += &cell(content, column);
        }
        body += "</tr>";
    }

    let caption = optional("span", &table.title);
    format!(
        "<table><caption>{caption}</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></\
         table>"
    )
}

fn column(table: &Table, index: usize) -> Column {
    let cells = table.rows.iter().map(|row| &row[index]);
    let numbers = cells.filter(|cell| cell.value.is_some());

    match numbers.map(tail).max() {
        Some(longest_tail) => Column::Numbers { longest_tail },
        None if index == 0 => Column::Names {
            is_crowded: table.columns.len() > 3,
        },
        None => Column::Texts,
    }
}

fn cell(cell: &Cell, column: Column) -> String {
    let text = &cell.text;
    if let Some(tone) = cell.tone {
        if let (Some(_), Column::Numbers { longest_tail }) = (cell.value, column) {
            let tag = format!("td class=\"number signal {}\"", tone.class());
            return element(&tag, &padded(cell, longest_tail));
        }
        return element(&format!("td class=\"signal {}\"", tone.class()), text);
    }

    let length = text.chars().count();
    let tag = match column {
        Column::Numbers { longest_tail } => {
            return element("td class=\"number\"", &padded(cell, longest_tail));
        }
        Column::Names { .. } if text.is_empty() => "td class=\"short\"",
        Column::Names { is_crowded: true } if length < SHORT_NAME => {
            "th scope=\"row\" class=\"short\""
        }
        Column::Names { .. } => "th scope=\"row\"",
        Column::Texts if length < SHORT_TEXT => "td class=\"short\"",
        Column::Texts if text.len() > PROSE => "td class=\"prose\"",
        Column::Texts => "td",
    };
    element(tag, text)
}

/// Spaces as wide as a point and as a digit make up for a number's missing decimals.
fn padded(cell: &Cell, longest_tail: usize) -> String {
    let mut text = cell.text.clone();
    if cell.value.is_some() {
        for place in tail(cell)..longest_tail {
            text.push(if place == 0 { POINT_SPACE } else { DIGIT_SPACE });
        }
    }
    text
}

fn tail(cell: &Cell) -> usize {
    match cell.text.split_once(['.', ',']) {
        Some((_, decimals)) => decimals.chars().count() + 1,
        None => 0,
    }
}
