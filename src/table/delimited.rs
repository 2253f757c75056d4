//! Text to cells.

use super::cells::Table;
use super::error::Error;
use super::limits::MOST_BYTES;
use super::records::{records, unclosed_quote, with_dittos_quoted};
use super::text::composed;
use super::{separator, spaced};

pub fn read(text: &str) -> Result<Table, Error> {
    if text.len() > 2 * MOST_BYTES {
        return Err(Error::TooLarge);
    }
    read_composed(&composed(text))
}

/// The same for a text whose accents are composed already. That spares a program Unicode's tables.
pub fn read_composed(text: &str) -> Result<Table, Error> {
    let mut text = with_plain_line_ends(text);
    let declared = declared_separator(&text);
    if declared.is_some() {
        let first_line_end = text.find('\n').unwrap_or(text.len());
        text.replace_range(..first_line_end, "");
    }
    let Some(separator) = declared.or_else(|| separator::find(&text)) else {
        return spaced::read(&text);
    };

    let text = with_dittos_quoted(&text, separator);
    if let Some(line) = unclosed_quote(&text, separator) {
        return Err(Error::OpenQuote(line));
    }
    Table::of_composed(records(&text, separator))
}

/// A block from the clipboard as it stands, empty cells included, for pasting into a grid.
pub fn block(text: &str) -> Vec<Vec<String>> {
    let text = with_plain_line_ends(text);
    let text = with_dittos_quoted(&text, b'\t');

    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut next_line = 1;
    for (line, cells) in records(&text, b'\t') {
        // The csv reader passes over empty lines.
        for _ in next_line..line {
            rows.push(vec![String::new()]);
        }

        let breaks: usize = cells.iter().map(|cell| cell.matches('\n').count()).sum();
        next_line = line + 1 + breaks;
        rows.push(cells);
    }
    rows
}

fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace(['\r', '\u{2028}', '\u{85}'], "\n")
}

/// Excel's "sep=;".
fn declared_separator(text: &str) -> Option<u8> {
    let first = text.lines().next()?.trim_start_matches('"').as_bytes();
    let (key, &[separator, ..]) = first.split_at_checked(4)? else {
        return None;
    };

    let can_separate = separator.is_ascii_punctuation() || separator == b'\t';
    (key.eq_ignore_ascii_case(b"sep=") && can_separate).then_some(separator)
}
