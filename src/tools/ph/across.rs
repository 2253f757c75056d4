//! A log with a column for each cell. What a cell holds comes from its header, or is typed.

use super::fields::{BATH, CELL_MOLALITY, CELL_SOLUTION, MOLALITIES, TEMPERATURES};
use super::{bias, solutions};
use crate::layout::role::Role;
use crate::report::format;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported, Rows, Scope, gather};
use crate::study::settings::Field;
use crate::table::header::words;
use crate::table::number;

const MOST_CELLS: usize = 200;
const CONTENTS: &str = "What each cell holds";

/// What one cell's column does not say row by row.
pub struct Filling {
    /// None where the table has a column for it.
    pub solution: Option<String>,
    pub molality: f64,
    /// The same.
    pub celsius: Option<f64>,
    /// In volts.
    pub bias: f64,
}

/// Columns that stand for temperatures have no names of their own.
pub fn has_column_for_each_cell(rows: &Rows) -> bool {
    let are_named = rows
        .groups
        .all
        .iter()
        .all(|group| !group.measurand.text.is_empty());
    are_named && !rows.has(Role::Molality) && !rows.has(Role::SaltMass)
}

pub fn fillings(rows: &Rows) -> Read<Vec<Filling>> {
    rows.require(&[&[Role::Potential]])?;
    if rows.groups.all.len() > MOST_CELLS {
        return Err(rows
            .reader
            .refuse("A log may have columns for 200 cells at most."));
    }

    // The fields stay out of the way where the headers say it all.
    let names: Vec<&str> = rows
        .groups
        .all
        .iter()
        .map(|group| group.name.as_str())
        .collect();
    let in_headers = solutions::named_in(&names);
    let are_described =
        !in_headers.contains(&None) && names.iter().all(|name| molality_in(name).is_some());
    let [solution_field, molality_field] = [CELL_SOLUTION, CELL_MOLALITY].map(|field| {
        if are_described {
            field.under(CONTENTS)
        } else {
            field
        }
    });

    let celsius = bath(rows);
    gather(names.into_iter().zip(in_headers).map(|(cell, in_header)| {
        let solution = solution(rows, &solution_field, cell, in_header);
        let molality = molality(rows.reader, &molality_field, cell);
        let bias = bias::of(rows.reader, cell);

        Ok(Filling {
            solution: solution?,
            molality: molality?,
            celsius: celsius?,
            bias: bias?,
        })
    }))
}

fn bath(rows: &Rows) -> Read<Option<f64>> {
    if rows.is_used(Role::Temperature) {
        return Ok(None);
    }

    match rows.reader.number(&BATH, Scope::Study, TEMPERATURES)? {
        Some(celsius) => Ok(Some(celsius)),
        None => {
            let message =
                "No column holds the temperature. Give one that role, or type the bath's.";
            Err(rows.reader.wait_for_setting(&BATH, Scope::Study, message))
        }
    }
}

fn solution(
    rows: &Rows,
    field: &Field,
    cell: &str,
    in_header: Option<&str>,
) -> Read<Option<String>> {
    if rows.sheet.column(Role::Solution).is_some() {
        return Ok(None);
    }

    match rows.reader.text_or(field, Scope::Of(cell), in_header) {
        Some(solution) => Ok(Some(solution)),
        None => Err(ask(rows.reader, field, cell)),
    }
}

fn molality(reader: &Reader, field: &Field, cell: &str) -> Read<f64> {
    let in_header = molality_in(cell).map(format::typed);
    let molality = reader.number_or(field, Scope::Of(cell), MOLALITIES, in_header.as_deref());
    molality?.ok_or_else(|| ask(reader, field, cell))
}

/// One message serves all cells, because the reader keeps each only once.
fn ask(reader: &Reader, field: &Field, cell: &str) -> Reported {
    let place = Place::AwaitedSetting {
        key: field.key_for(Scope::Of(cell)),
    };
    let message = format!(
        "The log has a column for each cell. Give each its {}, in the fields above the table or \
         in its header, as in “C1 borax 0.005”.",
        field.label.to_lowercase()
    );
    reader.ask(place, message, Vec::new())
}

/// In mol/kg: the only number that has a decimal mark, or that "mmol" follows. Others count cells.
fn molality_in(header: &str) -> Option<f64> {
    let mut found = Vec::new();

    let mut rest = header;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let from_digits = &rest[start..];
        let end = from_digits.find(|c: char| !c.is_ascii_digit() && !".,".contains(c));
        let (digits, after) = from_digits.split_at(end.unwrap_or(from_digits.len()));
        let digits = digits.trim_end_matches(['.', ',']);
        let unit = after.trim_start();
        rest = after;

        // A concentration is no molality.
        if unit.starts_with('M')
            || unit.starts_with("mM")
            || words(unit).get(1).is_some_and(|per| per == "l")
        {
            return None;
        }
        if unit.starts_with("mmol") {
            found.extend(number::plain(digits).map(|millimolal| millimolal / 1000.0));
        } else if digits.starts_with("0.") || digits.starts_with("0,") {
            found.extend(number::plain(digits));
        }
    }

    match found[..] {
        [molality] => Some(molality),
        _ => None,
    }
}
