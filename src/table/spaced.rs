//! Tables whose cells have only spaces between them.

use super::delimited::{SAMPLE, is_number};
use super::{Error, Table};

/// In aligned columns, a short row's cells go under those of a full row, so that a gap does not shift them.
pub fn by_spaces(text: &str) -> Result<Table, Error> {
    let spans = |line: &str, cells: &[String]| -> Option<Vec<(usize, usize)>> {
        let mut from = 0;
        let span = |cell: &String| {
            let start = from + line[from..].find(cell.as_str())?;
            from = start + cell.len();
            Some((line[..start].chars().count(), line[..from].chars().count()))
        };
        cells.iter().map(span).collect()
    };
    let rows = text
        .lines()
        .take(SAMPLE)
        .filter(|line| line.trim().contains("  ") && line.len() < 1000)
        .map(|line| (line, split_at_spaces(line)));
    let full = rows.max_by_key(|row| row.1.len()).and_then(|(line, cells)| spans(line, &cells)).unwrap_or_default();
    let placed = |line: &str| {
        let cells = split_at_spaces(line);
        let column = |span: (usize, usize)| full.iter().position(|above| above.0 < span.1 && span.0 < above.1);
        let is_short = cells.len() < full.len() && line.len() < 1000 && line.contains("  ");
        let columns: Option<Vec<usize>> =
            is_short.then(|| spans(line, &cells)?.into_iter().map(column).collect()).flatten();
        let Some(columns) = columns.filter(|columns| columns.is_sorted_by(|a, b| a < b)) else { return cells };
        let mut row = vec![String::new(); full.len()];
        columns.into_iter().zip(cells).for_each(|(column, cell)| row[column] = cell);
        row
    };
    Table::new((1..).zip(text.lines().map(placed)))
}

/// Splits at runs of two spaces or more where the line has them, else at single spaces; but keeps together
/// what belongs together: "6.87 ± 0.02", "< 0.01", "U (k = 2)", and anything in quotes.
pub fn split_at_spaces(line: &str) -> Vec<String> {
    let line = line.trim();
    let is_aligned = line.contains("  ");
    let (mut cells, mut gap): (Vec<String>, usize) = (Vec::new(), 0);
    for word in line.split(' ') {
        gap += 1;
        if word.is_empty() {
            continue;
        }
        let joins = |last: &&mut String| {
            let is_open = last.len() < 200
                && (last.matches('(').count() > last.matches(')').count()
                    || (last.starts_with('"') && last.matches('"').count() % 2 == 1));
            let is_grouping = word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_digit()) && is_aligned;
            let is_phrase = is_aligned && gap == 1 && (!is_number(word) || !is_number(last) || is_grouping);
            is_open
                || last.ends_with(['±', '<', '>', '/'])
                || last.ends_with("+/-")
                || word.starts_with(['±', '(', '[', '/'])
                || word.starts_with("+/-")
                || (last.len() < 200 && is_phrase)
        };
        match cells.last_mut().filter(joins) {
            Some(last) => last.extend([" ", word]),
            None => cells.push(word.to_owned()),
        }
        gap = 0;
    }
    let unquoted = |cell: String| {
        cell.strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .map(|inner| inner.replace("\"\"", "\""))
            .unwrap_or(cell)
    };
    cells.into_iter().map(unquoted).collect()
}
