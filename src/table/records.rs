//! Splits text at a known separator, and reads quotes as spreadsheets write them.

use std::borrow::Cow;

use super::limits::MOST_CELLS;
use super::write;

/// Lines looked at to find how a text is split.
pub const SAMPLE: usize = 200;

/// The cells of a row, with the line on which it begins.
pub fn records(text: &str, separator: u8) -> impl Iterator<Item = (usize, Vec<String>)> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());

    let records = reader.into_records().map_while(Result::ok);
    records.map(move |record| {
        let cells = record.iter().take(2 * MOST_CELLS).map(cell_text).collect();
        (first_line(&record, text), cells)
    })
}

/// The line of a quotation mark that is never closed. The csv reader would take the rest of the
/// file as that cell.
pub fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let mut line = 1;
    let mut opened = None;
    let mut may_open = true;

    for byte in text.bytes() {
        line += usize::from(byte == b'\n');
        if byte != b'"' {
            may_open = opened.is_none() && (byte == separator || byte == b'\n');
        } else if opened.is_some() {
            // A second quote reopens the cell: the pair stands for one.
            opened = None;
            may_open = true;
        } else if may_open {
            opened = Some(line);
        }
    }
    opened
}

/// A ditto mark is a quotation mark alone in its cell. Unless quoted, it would swallow all up to
/// the next.
pub fn with_dittos_quoted(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains('"') {
        return text.into();
    }

    let mut quoted = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('"') {
        quoted.push_str(&rest[..at]);
        let begins_cell = quoted
            .bytes()
            .next_back()
            .is_none_or(|byte| ends_cell(byte, separator));
        let after = &rest[at + 1..];

        // How much of what follows belongs to a quoted cell, and is copied as it is.
        let closing = closing_quote(after);
        let taken = if !begins_cell {
            0
        } else if is_ditto(after, closing, separator, &quoted) {
            quoted.push_str("\"\"\"");
            0
        } else {
            closing.map_or(after.len(), |closing| closing + 1)
        };

        quoted.push('"');
        quoted.push_str(&after[..taken]);
        rest = &after[taken..];
    }

    quoted.push_str(rest);
    quoted.into()
}

/// The reader's position is before any empty lines that it skipped.
fn first_line(record: &csv::StringRecord, text: &str) -> usize {
    let start = csv::Position::new();
    let position = record.position().unwrap_or(&start);

    let rest = &text.as_bytes()[position.byte() as usize..];
    let skipped = rest.iter().take_while(|&&byte| byte == b'\n').count();
    position.line() as usize + skipped
}

/// Whether the quotation mark between `before` and `after` is a ditto mark, and not the start of a
/// quoted cell that begins with a separator or a line end.
fn is_ditto(after: &str, closing: Option<usize>, separator: u8, before: &str) -> bool {
    if !is_at_cell_end(after.trim_start_matches(' '), separator) || !before.contains('\n') {
        return false;
    }
    let Some(closing) = closing else { return true };

    let inside = &after[..closing];
    if !is_at_cell_end(&after[closing + 1..], separator) {
        return true;
    }

    let closes_alone = inside
        .bytes()
        .next_back()
        .is_some_and(|byte| ends_cell(byte, separator));
    closes_alone && (inside.contains('\n') || fits_line_above(before, after, separator))
}

/// Two dittos side by side look like one quoted separator. The number of cells tells.
fn fits_line_above(before: &str, after: &str, separator: u8) -> bool {
    let mut lines = before.rsplit('\n');
    let line_start = lines.next().unwrap_or_default();
    let line_end = after.split('\n').next().unwrap_or_default();
    let own_line = line_start.bytes().chain(line_end.bytes());
    let cell_count = 1 + own_line.filter(|&byte| byte == separator).count();

    let line_above = lines.next().unwrap_or_default();
    let above = records(line_above, separator).next();
    above.is_some_and(|(_, cells)| cells.len() == cell_count)
}

/// The first quotation mark that is not one of a pair.
fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + text[from..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        from = at + 2;
    }
}

fn ends_cell(byte: u8, separator: u8) -> bool {
    byte == separator || byte == b'\n'
}

fn is_at_cell_end(rest: &str, separator: u8) -> bool {
    rest.bytes()
        .next()
        .is_none_or(|byte| ends_cell(byte, separator))
}

/// Quotes that a space kept the csv reader from seeing come off here.
fn cell_text(cell: &str) -> String {
    let inner = cell
        .strip_prefix(' ')
        .and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    write::without_guard(inner.unwrap_or(cell)).to_owned()
}
