//! The organiser's list: a laboratory on each line, and after a tab or a semicolon its own code.

use crate::layout::vocabulary::{LABORATORIES, is_in};
use crate::study::Study;
use crate::table::header::words;
use crate::table::{single_spaced, trim};
use crate::tools::score::set_up::PARTICIPANTS;

const CODE_WORDS: &str = "code codes codigo id kennung nr no numero";
const NAME_WORDS: &str = "name nome nombre nom laboratories participants";
const OTHER_WORDS: &str = "e mail email de do du";

pub struct Listed {
    pub name: String,
    pub code: Option<String>,
}

/// Positions among a line's cells.
struct Columns {
    name: usize,
    code: Option<usize>,
}

pub fn read(study: &Study) -> Vec<Listed> {
    let text = study.setting(PARTICIPANTS.key).unwrap_or_default();
    let mut lines: Vec<Vec<String>> = text.lines().map(cells).collect();
    lines.retain(|cells| cells.iter().any(|cell| !cell.is_empty()));

    let header = lines.first().and_then(|first| headed(first));
    let body = &lines[usize::from(header.is_some())..];
    let columns = header.unwrap_or(Columns {
        name: 0,
        code: Some(1),
    });

    let mut listed = Vec::new();
    for cells in body {
        let code = columns.code.and_then(|column| filled(cells, column));
        if let Some(name) = filled(cells, columns.name) {
            // An address is no code.
            let code = code.filter(|code| !code.contains('@'));
            listed.push(Listed { name, code });
        }
    }
    listed
}

/// A name that would be read as two cells is left off. Its code stays in the register.
pub fn extend<'a>(study: &mut Study, names: impl Iterator<Item = &'a String>) {
    let typed = study.settings.get(PARTICIPANTS.key);
    let mut lines = Vec::from_iter(typed.map(|text| text.trim_end().to_owned()));

    let first = study
        .setting(PARTICIPANTS.key)
        .and_then(|own| own.lines().next());
    let header = first.and_then(|line| headed(&cells(line)));
    let indent = "\t".repeat(header.map_or(0, |columns| columns.name));

    for name in names.filter(|name| !name.contains(';')) {
        lines.push(format!("{indent}{name}"));
    }
    study.set(PARTICIPANTS.key, lines.join("\n"));
}

fn cells(line: &str) -> Vec<String> {
    let cells = line.split(['\t', ';']);
    cells.map(|cell| single_spaced(trim(cell))).collect()
}

fn filled(cells: &[String], column: usize) -> Option<String> {
    cells.get(column).filter(|cell| !cell.is_empty()).cloned()
}

/// None unless the line is a header.
fn headed(cells: &[String]) -> Option<Columns> {
    let code = cells.iter().position(|cell| says(cell, CODE_WORDS));
    let names_lab = |cell: &String| says(cell, LABORATORIES) || says(cell, NAME_WORDS);
    let name =
        (0..cells.len()).find(|&column| Some(column) != code && names_lab(&cells[column]))?;
    Some(Columns { name, code })
}

/// Whether the cell has one of the `wanted` words, and none that a header would not have.
fn says(cell: &str, wanted: &str) -> bool {
    let words = words(cell);
    let lists = [LABORATORIES, CODE_WORDS, NAME_WORDS, OTHER_WORDS];

    words.iter().any(|word| is_in(wanted, word))
        && words
            .iter()
            .all(|word| lists.iter().any(|list| is_in(list, word)))
}
