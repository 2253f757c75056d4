//! Text to cells: finds the separator, and reads quotes as spreadsheets write them.

use super::number::{self, Mark};
use super::spaced::{by_spaces, split_at_spaces};
use super::{Error, MOST_BYTES, MOST_CELLS, Table, write};

/// Lines looked at to find the separator.
pub(super) const SAMPLE: usize = 200;

pub fn read(text: &str) -> Result<Table, Error> {
    if text.len() > 2 * MOST_BYTES {
        return Err(Error::TooLarge);
    }
    let mut text = with_plain_line_ends(text);
    let declared = declared_separator(&text);
    if declared.is_some() {
        text.replace_range(..text.find('\n').unwrap_or(text.len()), "");
    }
    match declared.or_else(|| separator(&text)) {
        Some(separator) => {
            if let Some(line) = unclosed_quote(&text, separator) {
                return Err(Error::OpenQuote(line));
            }
            Table::new(records(&text, separator))
        }
        None => by_spaces(&text),
    }
}

/// A block from the clipboard as it stands, empty cells included, for pasting into a grid.
pub fn block(text: &str) -> Vec<Vec<String>> {
    let text = with_plain_line_ends(text);
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut next_line = 1;
    for (line, cells) in records(&text, b'\t') {
        rows.extend((next_line..line).map(|_| vec![String::new()]));
        next_line = line + 1 + cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>();
        rows.push(cells);
    }
    rows
}

fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace(['\r', '\u{2028}', '\u{85}'], "\n")
}

fn declared_separator(text: &str) -> Option<u8> {
    let first = text.lines().next()?.trim_start_matches('"').as_bytes();
    (first.len() > 4
        && first[..4].eq_ignore_ascii_case(b"sep=")
        && first[4].is_ascii_punctuation() | (first[4] == b'\t'))
        .then(|| first[4])
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = (usize, Vec<String>)> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().map_while(Result::ok).map(move |record| {
        // The reader's position is before any empty lines that it skipped.
        let (line, byte) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        (line + skipped, record.iter().take(2 * MOST_CELLS).map(cell_text).collect())
    })
}

/// Quotes that a space kept the csv reader from seeing come off here.
fn cell_text(cell: &str) -> String {
    let inner = cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    write::without_guard(inner.unwrap_or(cell)).to_owned()
}

/// The csv reader would take the rest of the file as that one cell.
fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let (mut line, mut opened, mut may_open) = (1, None, true);
    for byte in text.bytes() {
        line += usize::from(byte == b'\n');
        (opened, may_open) = match (opened, byte) {
            // A second quote reopens the cell: the pair stands for one.
            (Some(_), b'"') => (None, true),
            (None, b'"') if may_open => (Some(line), false),
            (None, _) => (None, byte == separator || byte == b'\n'),
            unchanged => (unchanged.0, false),
        };
    }
    opened
}

/// None stands for spaces. Tabs and semicolons are rarely anything but separators; commas may be decimal marks.
fn separator(text: &str) -> Option<u8> {
    let sample = |separator| {
        records(text, separator)
            .take(SAMPLE)
            .map(|record| record.1)
            .filter(|cells| cells.iter().any(|cell| !cell.trim().is_empty()))
            .collect::<Vec<_>>()
    };
    let has_number = |cells: &&Vec<String>| cells.iter().any(|cell| is_number(cell));
    // Titles and footnotes have no say, unless there is nothing else.
    let split_rows = |rows: &[Vec<String>]| {
        (
            rows.iter().filter(|cells| cells.len() > 1).filter(has_number).count(),
            rows.iter().filter(|cells| cells.len() > 1).count(),
        )
    };
    let [tabs, semicolons, commas] = [b'\t', b';', b','].map(sample);
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE).collect();
    let spaces: Vec<Vec<String>> = lines.iter().map(|line| split_at_spaces(line)).collect();
    let by_commas = split_rows(&commas);
    for (separator, rows) in [(b'\t', &tabs), (b';', &semicolons)] {
        let found = split_rows(rows);
        if (found.0 > 0 && 2 * found.0 >= by_commas.0) || (found.1 > 0 && 2 * found.1 > rows.len()) {
            return Some(separator);
        }
    }
    let is_decimal_comma = |line: &str, at: usize| {
        line[..at].ends_with(|c: char| c.is_ascii_digit()) && line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let only_decimal_commas = |cells: &Vec<String>| {
        cells.iter().all(|cell| {
            !cell.contains(',')
                || (is_number(cell) && cell.match_indices(',').all(|comma| is_decimal_comma(cell, comma.0)))
        })
    };
    // "L1 6,87 0,02" splits at commas too, but into pieces that are not numbers.
    let data: Vec<&Vec<String>> = spaces.iter().filter(has_number).collect();
    let reads_by_spaces = 2 * data.len() >= by_commas.0
        && !data.is_empty()
        && data.iter().filter(|cells| only_decimal_commas(cells)).count() * 2 > data.len();
    let header_has_commas = commas.first().is_some_and(|header| {
        header.len() > 1 && !has_number(&header) && commas.get(1).is_some_and(|row| row.len() == header.len())
    });
    (by_commas.1 > 0 && (header_has_commas || !reads_by_spaces)).then_some(b',')
}

pub(super) fn is_number(cell: &str) -> bool {
    [Mark::Point, Mark::Comma].into_iter().any(|mark| matches!(number::read(cell, Some(mark)), Ok(Some(_))))
}
