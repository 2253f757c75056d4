//! Reports for a terminal.

use super::content::{Block, Report};
use super::table::Table;
use super::{format, subscripts};
use crate::study::findings::{Level, Note};

/// Longer cells push their own row aside, and not the whole column.
const WIDEST_COLUMN: usize = 60;

pub fn of(title: &str, report: &Report) -> String {
    let notes: Vec<String> = report.notes.iter().map(note).collect();
    let verdicts = report.verdicts.iter();
    let verdicts: Vec<String> = verdicts
        .map(|own| format!("{} {}", own.signal, own.text))
        .collect();
    let mut parts = vec![
        title.to_owned(),
        verdicts.join("\n"),
        report.answers.join("\n"),
        notes.join("\n"),
    ];

    for section in &report.sections {
        let blocks: Vec<String> = section.blocks.iter().filter_map(block).collect();
        if !blocks.is_empty() {
            let rule = "=".repeat(section.title.chars().count());
            parts.push(format!("{}\n{rule}", section.title));
            parts.extend(blocks);
        }
    }

    parts.retain(|part| !part.is_empty());
    harmless(&subscripts::unmarked(&parts.join("\n\n")))
}

/// Without the control characters through which a user's text could command a terminal.
pub fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

fn note(note: &Note) -> String {
    match note.level {
        Level::Warning => format!("Warning: {}", note.text),
        Level::Remark => format!("Note: {}", note.text),
    }
}

fn block(block: &Block) -> Option<String> {
    match block {
        Block::Text(text) => Some(text.clone()),
        Block::Table(inner) => Some(table(inner)),
        Block::Step(step) => {
            let heading = format::titled(&step.title, &step.source);
            Some(format!("{heading}\n  {}", step.lines.join("\n  ")))
        }
        Block::Figure(_) | Block::Actions(_) => None,
    }
}

fn table(table: &Table) -> String {
    let mut lines = vec![table.columns.clone()];
    for row in &table.rows {
        lines.push(
            row.iter()
                .map(|cell| cell.text.replace('\n', " "))
                .collect(),
        );
    }

    for text in lines.iter_mut().flatten() {
        *text = subscripts::unmarked(text);
    }
    for column in 0..table.columns.len() {
        pad(&mut lines, column, table.is_numeric(column));
    }

    let mut text = table.title.clone();
    for line in lines {
        text += "\n  ";
        text += line.join("  ").trim_end();
    }
    text
}

fn pad(lines: &mut [Vec<String>], column: usize, is_numeric: bool) {
    let longest = lines.iter().map(|line| line[column].chars().count()).max();
    let width = longest.unwrap_or(0).min(WIDEST_COLUMN);

    for line in lines {
        let text = &line[column];
        line[column] = if is_numeric {
            format!("{text:>width$}")
        } else {
            format!("{text:width$}")
        };
    }
}
