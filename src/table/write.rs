//! Tables for spreadsheets, in which text stays text and numbers keep every digit.

use serde::{Deserialize, Serialize};

use super::number::{self, Mark};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Number(f64),
    Text(String),
}

/// One table among those of a workbook.
#[derive(Serialize, Deserialize)]
pub struct Worksheet {
    /// The part of the report that it stands in.
    pub section: String,
    pub title: String,
    pub rows: Vec<Vec<Value>>,
}

/// With a semicolon between cells if the decimal mark is a comma, and a byte-order mark so that
/// Excel reads UTF-8.
pub fn csv(rows: &[Vec<Value>], mark: Mark) -> String {
    let separator = match mark {
        Mark::Point => b',',
        Mark::Comma => b';',
    };
    format!("\u{feff}{}", delimited(rows, separator, mark))
}

pub fn delimited(rows: &[Vec<Value>], separator: u8, mark: Mark) -> String {
    let separator = char::from(separator).to_string();

    let mut text = String::new();
    for row in rows {
        let cells: Vec<String> = row.iter().map(|value| written(value, mark)).collect();
        text.push_str(&cells.join(&separator));
        text.push_str("\r\n");
    }
    text
}

/// The shortest text that reads back as `value`.
pub fn all_digits(value: f64) -> String {
    if value == 0.0 || (1e-7..1e15).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

/// Undoes the apostrophe that keeps text from running as a formula.
pub fn without_guard(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(text) if needs_guard(text) => text,
        _ => cell,
    }
}

fn written(value: &Value, mark: Mark) -> String {
    match value {
        Value::Number(value) if mark == Mark::Comma => all_digits(*value).replace('.', ","),
        Value::Number(value) => all_digits(*value),
        Value::Text(text) if needs_guard(text) => quoted(&format!("'{text}")),
        Value::Text(text) => quoted(text),
    }
}

fn needs_guard(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    start.starts_with(['=', '+', '-', '@']) && start.len() > 1 && number::plain(start).is_none()
}

/// Every separator is quoted, not only the one in use: a spreadsheet may split at another, and
/// start a formula there.
fn quoted(text: &str) -> String {
    let is_plain = !text.contains(['"', ',', ';', '\t', '\n', '\r'])
        || (number::plain(text).is_some() && !text.contains([',', '\t', '\n', '\r']));
    if is_plain {
        text.to_owned()
    } else {
        format!("\"{}\"", text.replace('"', "\"\""))
    }
}
