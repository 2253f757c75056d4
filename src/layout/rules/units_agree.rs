//! A unit is only a label, so long as a measurand's values and uncertainties do not differ in it.

use indexmap::IndexMap;

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::kind::Subject;
use crate::layout::records::{Records, Reported};
use crate::layout::role::Role;
use crate::layout::sheet::{Rule, Sheet};
use crate::layout::si;
use crate::layout::size::{self, Size};
use crate::stats::rounded;
use crate::table::quantity::{Quantity, unit_key};
use crate::table::scale::Scale;
use crate::table::wording::quoted;

const MOST_DOUBTS: usize = 20;

const SIZES: [Role; 5] = [
    Role::Standard,
    Role::Expanded,
    Role::HalfWidth,
    Role::LowerLimit,
    Role::UpperLimit,
];

pub fn check(records: &Records) -> Vec<Doubt> {
    let sheet = records.sheet;
    if !(0..sheet.columns.len()).any(|column| holds_units(sheet, column)) {
        return Vec::new();
    }

    let mut doubts = Vec::new();
    for reported in &records.measurands {
        if records.kind.subject == Subject::Inputs {
            // Each input is a quantity of its own.
            for rows in reported.rows.values() {
                doubts.extend(among(records, &labelled(records, reported, rows)));
            }
        } else {
            let rows = all_rows(records, reported);
            doubts.extend(among(records, &labelled(records, reported, &rows)));
        }
    }

    doubts.truncate(MOST_DOUBTS);
    doubts
}

/// A number with a unit that holds for it.
struct Labelled {
    row: usize,
    column: usize,
    /// Empty if nothing gives one.
    unit: String,
    is_in_cell: bool,
}

/// How many numbers have a unit, and how the first of them spells it.
struct Usage<'a> {
    count: usize,
    spelling: &'a str,
}

fn holds_units(sheet: &Sheet, column: usize) -> bool {
    let role = sheet.columns[column].role;
    let mut cells = sheet.cells(column);
    role == Role::Unit
        || (role.is_in_unit_of_value() && cells.any(|cell| !unit_in(cell).is_empty()))
}

/// With the rows that are left out or hold a reference value, where they cannot be another
/// measurand's.
fn all_rows(records: &Records, reported: &Reported) -> Vec<usize> {
    if records.measurands.len() > records.groups.all.len() {
        return reported.rows.values().flatten().copied().collect();
    }
    records
        .groups
        .rows(reported.group, records.sheet)
        .filter(|&row| !records.sheet.is_left_out(row))
        .collect()
}

fn unit_in(cell: &str) -> &str {
    if cell.ends_with('%') && !cell.contains('±') {
        "%"
    } else {
        Quantity::of(cell).unit
    }
}

/// Every value, and each size that has a unit of its own.
fn labelled(records: &Records, reported: &Reported, rows: &[usize]) -> Vec<Labelled> {
    let unit_column = records.groups.column(reported.group, Role::Unit);

    let mut found = Vec::new();
    for &column in records.value_columns(reported) {
        found.extend(labelled_values(records, rows, column, unit_column));
    }
    for role in SIZES {
        if let Some(column) = records.groups.column(reported.group, role) {
            found.extend(labelled_sizes(records, rows, column));
        }
    }
    found
}

/// A value with a unit in its cell and another outside it is there twice, so that the two must
/// agree.
fn labelled_values(
    records: &Records,
    rows: &[usize],
    column: usize,
    unit_column: Option<usize>,
) -> Vec<Labelled> {
    let sheet = records.sheet;
    let in_header = unit_in_header(sheet, column);

    let mut found = Vec::new();
    for &row in rows {
        if records.number(row, column).is_none() {
            continue;
        }

        let in_cell = unit_in(sheet.text(row, column));
        let outside = match unit_column.map(|column| sheet.text(row, column)) {
            Some(unit) if !sheet.is_missing(unit) => unit,
            _ => &in_header,
        };
        if !in_cell.is_empty() {
            found.push(Labelled {
                row,
                column,
                unit: in_cell.into(),
                is_in_cell: true,
            });
        }
        if in_cell.is_empty() || !outside.is_empty() {
            found.push(Labelled {
                row,
                column,
                unit: outside.into(),
                is_in_cell: false,
            });
        }
    }
    found
}

/// A relative size is in no unit of the value's.
fn labelled_sizes(records: &Records, rows: &[usize], column: usize) -> Vec<Labelled> {
    let sheet = records.sheet;
    if Size::of(&sheet.columns[column], "").scale != Scale::Absolute {
        return Vec::new();
    }
    let in_header = unit_in_header(sheet, column);

    let mut found = Vec::new();
    for &row in rows {
        let in_cell = unit_in(sheet.text(row, column));
        let is_in_cell = !in_cell.is_empty();
        let unit = if is_in_cell { in_cell } else { &in_header };

        if !unit.is_empty() && unit != "%" && records.number(row, column).is_some() {
            found.push(Labelled {
                row,
                column,
                unit: unit.into(),
                is_in_cell,
            });
        }
    }
    found
}

/// Empty if there is none, or if the user has given a factor that overrules it.
fn unit_in_header(sheet: &Sheet, column: usize) -> String {
    let column = &sheet.columns[column];
    if column.factor.is_some() {
        return String::new();
    }
    size::unit_of(&column.header).unwrap_or_default()
}

/// The doubts of the numbers whose unit is not the usual one.
fn among(records: &Records, numbers: &[Labelled]) -> Vec<Doubt> {
    let Some(usual) = usual_unit(numbers) else {
        return Vec::new();
    };

    let odd = numbers
        .iter()
        .filter(|number| is_odd(records.sheet, number, usual));
    odd.take(MOST_DOUBTS)
        .map(|number| doubt(records, number, usual))
        .collect()
}

/// None if no number has a unit. Empty if some cells have one, but more numbers have none.
fn usual_unit(numbers: &[Labelled]) -> Option<&str> {
    let mut usages: IndexMap<String, Usage> = IndexMap::new();
    for number in numbers {
        let usage = usages.entry(key(&number.unit)).or_insert(Usage {
            count: 0,
            spelling: &number.unit,
        });
        usage.count += 1;
    }

    let bare_count = usages.shift_remove("").map_or(0, |bare| bare.count);
    // Reversed, so that the first of equals wins.
    let commonest = usages.values().rev().max_by_key(|usage| usage.count)?;

    if bare_count > commonest.count && numbers.iter().any(|number| number.is_in_cell) {
        Some("")
    } else {
        Some(commonest.spelling)
    }
}

/// A number with no unit counts as in the usual one.
fn is_odd(sheet: &Sheet, number: &Labelled, usual: &str) -> bool {
    let header = &sheet.columns[number.column].header;
    let repeats_header = usual.is_empty() && header.contains(&number.unit);
    !number.unit.is_empty() && key(&number.unit) != key(usual) && !repeats_header
}

fn key(unit: &str) -> String {
    unit_key(unit).to_lowercase()
}

fn doubt(records: &Records, number: &Labelled, usual: &str) -> Doubt {
    let Labelled { row, column, .. } = *number;
    let others = if usual.is_empty() {
        "have no unit".into()
    } else {
        format!("are in {}", quoted(usual))
    };
    let question = format!(
        "this is in {}, and the numbers that it goes with {others}.",
        quoted(&number.unit)
    );

    let mut answers = Vec::new();
    if number.is_in_cell
        && let Some(found) = records.number(row, column)
        && found.addition.is_none()
        && let Some(factor) = si::conversion(&number.unit, usual)
    {
        let write = records.sheet.number_writer();
        let text = format!("{} {usual}", write(rounded(found.value * factor, 12)));
        let label = format!("Convert it to {text}");
        answers.push(Answer::new(label, [Change::Cell { row, column, text }]));
    }
    let label = "The units are the same";
    answers.push(Answer::accepting(label, Rule::UnitsAgree));

    Doubt {
        column,
        row: Some(row),
        question,
        answers,
        always_stops: number.is_in_cell,
    }
}
