//! Tables whose cells have only spaces between them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::Table;
use super::error::Error;
use super::number::is_number;
use super::records::SAMPLE;

/// Longer lines are not aligned by eye, and longer cells are not joined further.
const LONGEST_LINE: usize = 1000;
const LONGEST_CELL: usize = 200;

/// A line of prose above the table stays whole, as a title.
pub fn read(text: &str) -> Result<Table, Error> {
    let sample: Vec<&str> = text.lines().take(SAMPLE).collect();
    let prose = lines_of_prose(&sample);
    let columns = aligned_columns(&sample[prose..]);

    Table::of_composed(text.lines().enumerate().map(|(index, line)| {
        let cells = if index < prose {
            vec![line.to_owned()]
        } else {
            placed(line, &columns)
        };
        (index + 1, cells)
    }))
}

/// Splits at runs of two spaces or more where the line has them, else at single spaces; but keeps
/// together what belongs together: "6.87 ± 0.02", "< 0.01", "U (k = 2)", and anything in quotes.
pub fn split_at_spaces(line: &str) -> Vec<String> {
    let line = line.trim();
    let is_aligned = line.contains("  ");

    let mut cells: Vec<String> = Vec::new();
    let mut is_close = false;
    for word in line.split(' ') {
        if word.is_empty() {
            is_close = false;
            continue;
        }

        let may_be_phrase = is_aligned && is_close;
        if let Some(last) = cells.last_mut()
            && (belong_together(last, word) || (may_be_phrase && is_phrase(last, word)))
        {
            last.extend([" ", word]);
        } else {
            cells.push(word.to_owned());
        }
        is_close = true;
    }
    cells.into_iter().map(unquoted).collect()
}

fn belong_together(last: &str, word: &str) -> bool {
    let is_open = last.len() < LONGEST_CELL && has_open_bracket_or_quote(last);

    is_open
        || last.ends_with(['±', '<', '>', '/'])
        || last.ends_with("+/-")
        || word.starts_with(['±', '(', '[', '/'])
        || word.starts_with("+/-")
}

fn has_open_bracket_or_quote(cell: &str) -> bool {
    let has_open_bracket = cell.matches('(').count() > cell.matches(')').count();
    let is_quoted = cell.len() > 1 && cell.starts_with('"');
    has_open_bracket || (is_quoted && cell.matches('"').count() % 2 == 1)
}

/// Two numbers with one space between them are two cells, unless the second is a group of digits.
fn is_phrase(last: &str, word: &str) -> bool {
    let is_digit_group = word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_digit());
    last.len() < LONGEST_CELL && (!is_number(word) || !is_number(last) || is_digit_group)
}

fn unquoted(cell: String) -> String {
    if let Some(rest) = cell.strip_prefix('"')
        && let Some(inner) = rest.strip_suffix('"')
    {
        return inner.replace("\"\"", "\"");
    }
    cell
}

/// How many lines stand above the table's header and are no part of it.
///
/// The table has the width that most lines with numbers have. It begins at the last line of words
/// that is about as wide, lies above the greater part of those lines, and has none of them directly
/// above it.
fn lines_of_prose(lines: &[&str]) -> usize {
    let rows: Vec<Vec<String>> = lines.iter().map(|line| split_at_spaces(line)).collect();
    let width = usual_width(&rows);
    let is_data: Vec<bool> = rows.iter().map(|cells| is_data(cells, width)).collect();
    let data_lines = is_data.iter().filter(|&&is_data| is_data).count();

    let mut header = 0;
    let mut data_above = 0;
    for (index, cells) in rows.iter().enumerate() {
        data_above += usize::from(is_data[index]);
        if 2 * data_above >= data_lines {
            break;
        }

        let is_words = cells.len() + 1 >= width && cells.len() > 1 && !has_number(cells);
        let leads_data = is_data[index + 1..].iter().take(3).any(|&is_data| is_data);
        if !is_words || !leads_data || is_rule(lines[index]) {
            continue;
        }

        let is_set_off =
            index == 0 || rows[index - 1].is_empty() || rows[index - 1].len() > width + 1;
        let is_underlined = lines.get(index + 1).is_some_and(|line| is_rule(line));
        if is_underlined || (is_set_off && data_above == 0) {
            header = index;
        }
    }

    // A second row of the header stands directly above the first.
    let is_upper_header =
        header > 0 && rows[header - 1].len() <= width && lines[header - 1].trim().contains("  ");
    header - usize::from(is_upper_header)
}

fn usual_width(rows: &[Vec<String>]) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for cells in rows {
        if has_number(cells) {
            *counts.entry(cells.len()).or_default() += 1;
        }
    }

    let commonest = counts.into_iter().max_by_key(|&(_, count)| count);
    commonest.map_or(0, |(width, _)| width)
}

fn has_number(cells: &[String]) -> bool {
    cells.iter().any(|cell| is_number(cell))
}

/// "1." begins an item of a list, not a row.
fn is_data(cells: &[String], width: usize) -> bool {
    cells.len() == width
        && cells
            .iter()
            .any(|cell| is_number(cell) && !cell.ends_with('.'))
}

fn is_rule(line: &str) -> bool {
    line.trim().len() > 3 && line.chars().all(|c| "-=_ ".contains(c))
}

/// Where the cells of the fullest aligned line stand.
fn aligned_columns(lines: &[&str]) -> Vec<Range<usize>> {
    let aligned = lines
        .iter()
        .filter(|line| line.trim().contains("  ") && line.len() < LONGEST_LINE);
    let Some(fullest) = aligned.max_by_key(|line| split_at_spaces(line).len()) else {
        return Vec::new();
    };
    spans(fullest, &split_at_spaces(fullest)).unwrap_or_default()
}

/// The characters that each cell takes up in its line.
fn spans(line: &str, cells: &[String]) -> Option<Vec<Range<usize>>> {
    let mut spans = Vec::new();
    let mut end = 0;
    for cell in cells {
        let start = end + line[end..].find(cell.as_str())?;
        end = start + cell.len();
        spans.push(line[..start].chars().count()..line[..end].chars().count());
    }
    Some(spans)
}

/// In aligned columns, a short row's cells go under those of a full row, so that a gap does not
/// shift them.
fn placed(line: &str, columns: &[Range<usize>]) -> Vec<String> {
    let cells = split_at_spaces(line);
    if cells.len() >= columns.len() || line.len() >= LONGEST_LINE || !line.contains("  ") {
        return cells;
    }
    let Some(spans) = spans(line, &cells) else {
        return cells;
    };

    let mut row = vec![String::new(); columns.len()];
    let mut first_free = 0;
    for (span, cell) in spans.iter().zip(&cells) {
        let overlapped = columns
            .iter()
            .position(|column| column.start < span.end && span.start < column.end);
        match overlapped {
            Some(column) if column >= first_free => {
                row[column].clone_from(cell);
                first_free = column + 1;
            }
            _ => return cells,
        }
    }
    row
}
