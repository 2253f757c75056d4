//! Problems as the command reports them: each with the flags that answer it.

use super::arguments;
use super::corrections::{Flag, line_of, name_of};
use super::input::Origin;
use crate::engine::flags::Takes;
use crate::layout::change::Change;
use crate::study::Study;
use crate::study::edit::Edit;
use crate::study::findings::{Findings, Place, Problem};
use crate::table::write::all_digits;

const MOST_PROBLEMS_SHOWN: usize = 20;

pub fn of(study: &Study, origin: Origin, findings: &Findings) -> String {
    let mut lines = Vec::new();
    for problem in findings.problems.iter().take(MOST_PROBLEMS_SHOWN) {
        lines.push(problem.message.clone());
        for answer in answers(study, origin, problem) {
            lines.push(format!("    {answer}"));
        }
    }

    if findings.problems.len() > MOST_PROBLEMS_SHOWN {
        lines.push("… and more.".into());
    }
    lines.join("\n")
}

fn answers(study: &Study, origin: Origin, problem: &Problem) -> Vec<String> {
    // A question about a column lists all its answers.
    let is_closed = !problem.answers.is_empty() && matches!(problem.place, Place::Column { .. });

    let mut answers = Vec::new();
    if !is_closed {
        answers.extend(open_answer(study, origin, &problem.place));
    }
    for action in &problem.answers {
        let flags: Vec<String> = action
            .edits
            .iter()
            .map(|edit| flag(study, origin, edit))
            .collect();
        answers.push(format!("{}: {}", action.label, flags.join(" ")));
    }
    answers
}

/// The flag for what only the user can supply.
fn open_answer(study: &Study, origin: Origin, place: &Place) -> Option<String> {
    let flag = match place {
        Place::Study | Place::Awaited => return None,
        Place::AwaitedTable { table } => format!("--{table} TABLE"),
        Place::Setting { key } | Place::AwaitedSetting { key } => {
            setting(study, origin, key, "VALUE")
        }
        Place::Role { table, role } => in_table(
            study,
            table,
            Flag::Column,
            &format!("COLUMN={}", name_of(role)),
        ),
        Place::Column { table, column } => {
            in_table(study, table, Flag::Column, &format!("{}=ROLE", column + 1))
        }
        Place::Cell { table, row, column } => {
            let line = line_of(study.tables.get(table)?, *row);
            in_table(
                study,
                table,
                Flag::Cell,
                &format!("{line}:{}=TEXT", column + 1),
            )
        }
    };
    Some(format!("To give it: {flag}"))
}

fn flag(study: &Study, origin: Origin, edit: &Edit) -> String {
    match edit {
        Edit::Setting { key, value } => setting(study, origin, key, value),
        Edit::Table { key, change } => correction(study, key, change),
    }
}

fn correction(study: &Study, key: &str, change: &Change) -> String {
    let (flag, value) = match change {
        Change::Role { column, role } => {
            (Flag::Column, format!("{}={}", column + 1, name_of(role)))
        }
        Change::Measurand { column, name } => (Flag::Measurand, format!("{}={name}", column + 1)),
        Change::Unit { column, unit } => (Flag::Unit, format!("{}={}", column + 1, name_of(unit))),
        Change::Factor { column, factor } => (
            Flag::Factor,
            format!("{}={}", column + 1, all_digits(*factor)),
        ),
        Change::Decimal(decimal) => (Flag::Decimal, name_of(decimal)),
        Change::Put { row, role, text } => (
            Flag::Cell,
            format!("{}:{}={text}", line(study, key, *row), name_of(role)),
        ),
        Change::Cell { row, column, text } => (
            Flag::Cell,
            format!("{}:{}={text}", line(study, key, *row), column + 1),
        ),
        Change::FillDown { column } => (Flag::FillDown, (column + 1).to_string()),
        Change::NotReported(word) => (Flag::NotReported, word.clone()),
        Change::Accept(rule) => (Flag::Accept, name_of(rule)),
        Change::Check => (Flag::Recheck, "yes".into()),
        Change::Layout { layout, .. } => (Flag::Layout, name_of(layout)),
    };
    in_table(study, key, flag, &value)
}

fn line(study: &Study, key: &str, row: usize) -> usize {
    study
        .tables
        .get(key)
        .map_or(row + 1, |sheet| line_of(sheet, row))
}

fn in_table(study: &Study, key: &str, flag: Flag, value: &str) -> String {
    let is_main = study
        .tool
        .tables
        .first()
        .is_some_and(|main| main.key == key);
    let value = if is_main {
        value.to_owned()
    } else {
        format!("{key}:{value}")
    };
    format!("--{} {}", flag.name(), for_shell(&value))
}

/// A setting that has a flag is given by that. `--set` serves all others, and goes
/// before any other flag.
fn setting(study: &Study, origin: Origin, key: &str, value: &str) -> String {
    let flags = arguments::flags(study.tool);
    let own_flag = flags.iter().find(|flag| {
        let is_plain_value = flag.for_number.is_none() && matches!(flag.takes, Takes::Value(_));
        flag.for_number == Some(key) || (is_plain_value && flag.key == key)
    });

    match own_flag {
        Some(flag) if origin == Origin::Tables && !value.is_empty() => {
            format!("--{} {}", flag.name, for_shell(value))
        }
        Some(_) | None => format!("--set {}", for_shell(&format!("{key}={value}"))),
    }
}

/// In single quotes unless no shell would read anything into it.
fn for_shell(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "=:.@_-/".contains(c));
    if is_plain {
        text.into()
    } else {
        format!("'{}'", text.replace('\'', "'\\''"))
    }
}
