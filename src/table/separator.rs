//! Finds what stands between the cells of a text.

use super::number::is_number;
use super::quantity::Quantity;
use super::records::{SAMPLE, records, with_dittos_quoted};
use super::spaced::split_at_spaces;

/// None stands for spaces. Tabs, semicolons and bars are rarely anything but separators; commas may
/// be decimal marks.
pub fn find(text: &str) -> Option<u8> {
    let lines: Vec<&str> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(SAMPLE)
        .collect();
    let sample = lines.join("\n");
    let commas = Split::at(&sample, b',');

    for separator in [b'\t', b';', b'|'] {
        let split = Split::at(&sample, separator);
        let has_numbers =
            split.with_numbers() > 0 && 2 * split.with_numbers() >= commas.with_numbers();
        let splits_most = 2 * split.several() > split.rows.len();
        if (has_numbers || splits_most) && !is_only_in_text(separator, &commas, &lines) {
            return Some(separator);
        }
    }

    let is_by_commas =
        commas.several() > 0 && (commas.has_header() || !reads_by_spaces(&lines, &commas));
    is_by_commas.then_some(b',')
}

/// The first rows, split at one separator.
struct Split {
    rows: Vec<Vec<String>>,
}

impl Split {
    fn at(text: &str, separator: u8) -> Self {
        let text = with_dittos_quoted(text, separator);

        let mut rows = Vec::new();
        for (_, cells) in records(&text, separator) {
            if cells.iter().any(|cell| !cell.trim().is_empty()) {
                rows.push(cells);
            }
        }
        Self { rows }
    }

    /// How many rows have several cells.
    fn several(&self) -> usize {
        self.rows.iter().filter(|cells| cells.len() > 1).count()
    }

    /// How many of those have a number, as titles and footnotes do not.
    fn with_numbers(&self) -> usize {
        self.rows.iter().filter(|cells| is_data(cells)).count()
    }

    fn has_header(&self) -> bool {
        match &self.rows[..] {
            [header, first, ..] => {
                header.len() > 1 && !has_number(header) && first.len() == header.len()
            }
            _ => false,
        }
    }
}

/// Commas make a regular table whose header lacks `separator`, and they are not all decimal commas.
fn is_only_in_text(separator: u8, commas: &Split, lines: &[&str]) -> bool {
    let Some(first) = commas.rows.iter().position(|cells| is_data(cells)) else {
        return false;
    };
    let Some(header) = commas.rows[..first].last() else {
        return false;
    };

    let data = &commas.rows[first..];
    let regular = data
        .iter()
        .filter(|cells| cells.len() == header.len())
        .count();
    let has_plain_comma = lines
        .iter()
        .skip(first)
        .any(|line| !has_only_decimal_commas(line));

    !header.concat().contains(char::from(separator))
        && 10 * regular >= 8 * data.len()
        && has_plain_comma
}

/// "L1 6,87 0,02" splits at commas too, but into pieces that are not numbers.
fn reads_by_spaces(lines: &[&str], commas: &Split) -> bool {
    let data: Vec<Vec<String>> = lines
        .iter()
        .map(|line| split_at_spaces(line))
        .filter(|cells| cells.iter().any(|cell| is_number(cell)))
        .collect();
    let sound = data
        .iter()
        .filter(|cells| cells.iter().all(|cell| is_whole_cell(cell)))
        .count();

    !data.is_empty() && 2 * data.len() >= commas.with_numbers() && 2 * sound > data.len()
}

fn is_whole_cell(cell: &str) -> bool {
    !cell.contains(',') || (is_number(cell) && has_only_decimal_commas(cell))
}

fn has_only_decimal_commas(text: &str) -> bool {
    text.match_indices(',').all(|(at, _)| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && text[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    })
}

fn is_data(cells: &[String]) -> bool {
    cells.len() > 1 && has_number(cells)
}

fn has_number(cells: &[String]) -> bool {
    cells
        .iter()
        .any(|cell| is_number(cell) || Quantity::is_certain(cell.trim()))
}
