//! Finds the header and the body among titles, unit rows and footnotes.

use super::{vocabulary, wide};
use crate::study::role::Role;
use crate::study::tables::TableKind;
use crate::table::header::Header;
use crate::table::{Table, number};

/// Rows searched for a header.
const TOP: usize = 60;

#[derive(Default)]
pub struct Body {
    /// All empty if the table has no header.
    pub headers: Vec<String>,
    /// A second header row that gives each group of columns its temperature.
    pub temperatures: Option<Vec<String>>,
    pub rows: Vec<Vec<String>>,
    pub lines: Vec<usize>,
    pub notes: Vec<String>,
}

fn is_number(cell: &str) -> bool {
    matches!(number::read_alone(cell), Ok(Some(_)))
}

pub fn find_body(table: Table, kind: &TableKind) -> Body {
    // A line under the header, or a code fence around the table.
    let is_drawn = |cell: &String| cell.starts_with("```") || cell.chars().all(|c| "-=_+| ".contains(c));
    let is_rule =
        |row: &Vec<String>| row.iter().all(is_drawn) && row.iter().any(|cell| cell.len() > 3 || cell == "```");
    let has_more = !table.rows.iter().all(is_rule);
    let (mut lines, mut rows): (Vec<usize>, Vec<Vec<String>>) =
        table.lines.into_iter().zip(table.rows).filter(|(_, row)| !(has_more && is_rule(row))).unzip();
    let mut notes = table.notes;
    let mut body = Body { headers: vec![String::new(); rows[0].len()], ..Body::default() };
    let (titles, start) = match header_row(&rows, kind) {
        Some(header) => take_header(&rows, header, kind, &mut body),
        None => {
            let is_year = |cell: &String| cell.parse().is_ok_and(|year: u32| (1950..2100).contains(&year));
            let is_title = |row: &&Vec<String>| {
                filled(row) < row.len() && row.iter().all(|cell| !looks_numeric(cell) || is_year(cell))
            };
            let titles = rows.iter().take_while(is_title).count();
            (titles, titles)
        }
    };
    let is_footnote = |row: &&Vec<String>| {
        row.len() > 1
            && filled(row) == 1
            && !row[0]
                .split_whitespace()
                .rev()
                .take(1)
                .any(|last| is_number(last) && last.contains(['.', ',']) && !last.ends_with('.'))
            && (row[0].split_whitespace().count() > 3 || row[0].starts_with(['*', '#', '†']))
    };
    let end = rows.len() - rows[start..].iter().rev().take_while(is_footnote).count();
    for (skipped, place) in
        [(0..titles, "above"), (end..rows.len(), "below")].into_iter().filter(|part| !part.0.is_empty())
    {
        let first: String = rows[skipped.start].join(" ").trim().chars().take(60).collect();
        let count = if skipped.len() == 1 { "One line".into() } else { format!("{} lines", skipped.len()) };
        notes.push(format!("{count} {place} the table, beginning “{first}”, did not count as data."));
    }
    // A long printout repeats its header.
    let repeated = rows[titles..start].to_vec();
    (body.lines, body.rows) =
        lines.drain(start..end).zip(rows.drain(start..end)).filter(|(_, row)| !repeated.contains(row)).unzip();
    body.notes = notes;
    body
}

fn filled(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

/// The row that names the most roles; else the last row of words before the numbers.
fn header_row(rows: &[Vec<String>], kind: &TableKind) -> Option<usize> {
    let top = &rows[..rows.len().min(TOP)];
    let named = |row: &Vec<String>| {
        let headers: Vec<Header> =
            row.iter().take(200).map(|cell| Header::parse(&wide::without_temperature(cell))).collect();
        let roles: Vec<Option<Role>> = headers.iter().map(|header| vocabulary::role_of(header, kind.roles)).collect();
        // "Lab | 15 | 25" is a header; "Lab 1 | 6.87" is not.
        let heads_numbers = matches!(roles[0], Some(Role::Lab | Role::Item))
            && !headers[0].is_numbered
            && headers[0].words.concat().len() > 2
            && headers[0].words.len() == 1;
        let is_word = |cell: &String| {
            !looks_numeric(cell) || (heads_numbers && filled(row) > 2 && cell.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let is_result = roles[0] == Some(Role::Lab) && headers[0].is_numbered;
        let is_title = filled(row) == 1 && row.len() > 1 && (row.len() > 2 || headers[0].words.len() > 1);
        if row.iter().all(is_word) && !is_result && !is_title { roles.iter().flatten().count() } else { 0 }
    };
    let first_data = top.iter().position(|row| row.iter().any(|cell| looks_numeric(cell))).unwrap_or(top.len());
    // Below the first numbers, one known word is more likely a laboratory's name than a header.
    let scores =
        top.iter().map(named).enumerate().filter(|&(index, score)| score > usize::from(index > first_data + 1));
    let best = scores.max_by_key(|&(index, score)| {
        (score, filled(&top[index]), index <= first_data, std::cmp::Reverse(index.abs_diff(first_data)))
    });
    let is_words =
        |row: &Vec<String>| row.iter().filter(|cell| number::read_alone(cell).is_err()).count() >= row.len().min(2);
    let last_words = first_data.checked_sub(1).filter(|&index| first_data < top.len() && is_words(&top[index]));
    match (best, last_words) {
        (Some((index, _)), Some(words)) if index < words && filled(&top[index]) == 1 => Some(words),
        _ => best.map(|best| best.0).or(last_words),
    }
}

/// A number, or a slip in typing one.
pub fn looks_numeric(cell: &str) -> bool {
    let digits = cell.chars().filter(char::is_ascii_digit).count();
    is_number(cell)
        || (cell.starts_with(|c: char| c.is_ascii_digit())
            && 2 * digits >= cell.len()
            && wide::without_temperature(cell) == cell)
}

/// Fills in the headers, and gives the number of rows above them and the first row below them.
fn take_header(rows: &[Vec<String>], header: usize, kind: &TableKind, body: &mut Body) -> (usize, usize) {
    body.headers = rows[header].clone();
    let (mut titles, mut start) = (header, header + 1);
    if kind.roles.contains(&Role::Temperature) && kind.roles.contains(&Role::Value) {
        if let Some(above) =
            header.checked_sub(1).filter(|&above| wide::is_temperature_row(&rows[above], Some(&rows[header])))
        {
            (body.temperatures, titles) = (Some(rows[above].clone()), above);
        } else if rows.get(start).is_some_and(|below| wide::is_temperature_row(below, None)) {
            (body.temperatures, start) = (Some(rows[start].clone()), start + 1);
        }
    }
    let is_unit = |cell: &String| {
        let is_known = kind.roles.iter().flat_map(|role| role.units()).any(|unit| unit.is_written(cell));
        cell.is_empty()
            || is_known
            || cell.starts_with(['[', '('])
            || ["-", "–", "pH", "pH units", "1"].contains(&cell.as_str())
            || Header::parse(cell).coverage_factor.is_some()
    };
    let is_unit_row = |row: &&Vec<String>| {
        row.iter().all(is_unit)
            && (["", "-", "–"].contains(&row[0].as_str()) || row.iter().filter(|cell| cell.len() > 1).count() > 1)
            && !row.iter().any(|cell| is_number(cell) && cell != "1")
    };
    if let Some(units) = rows.get(start).filter(is_unit_row) {
        for (header, unit) in body
            .headers
            .iter_mut()
            .zip(units)
            .filter(|(_, unit)| unit.contains(char::is_alphabetic) || unit.contains('%') || unit.contains("10"))
        {
            *header = format!("{header} ({})", unit.trim_matches(['(', ')', '[', ']']));
        }
        start += 1;
    }
    (titles, start)
}
