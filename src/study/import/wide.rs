//! Turns a table with a group of columns for each temperature into one with a row for each result.

use indexmap::{IndexMap, IndexSet};

use super::layout::Body;
use super::vocabulary;
use crate::study::role::Role;
use crate::study::tables::TableKind;
use crate::table::header::Header;
use crate::table::number;
use crate::table::unit::Unit;

/// Columns are compared in pairs, and no wide table has more.
const MOST_COLUMNS: usize = 400;

/// A header's temperature in °C, if it states one with its unit, and the rest of the header.
fn split_temperature(header: &str) -> Option<(f64, String)> {
    let markers = [
        ("°C", Unit::Celsius),
        ("ºC", Unit::Celsius),
        ("° C", Unit::Celsius),
        ("℃", Unit::Celsius),
        ("degC", Unit::Celsius),
        ("°c", Unit::Celsius),
        ("oC", Unit::Celsius),
        ("˚C", Unit::Celsius),
        ("°", Unit::Celsius),
        ("C", Unit::Celsius),
        ("K", Unit::Kelvin),
    ];
    let mut found = markers.into_iter().flat_map(|(marker, unit)| {
        header.match_indices(marker).take(10).map(move |(at, _)| (at, at + marker.len(), unit))
    });
    found.find_map(|(at, end, unit)| {
        let before = header[..at].trim_end();
        let rest = before.trim_end_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let celsius = unit.to_base(number::plain(before[rest.len()..].trim_start_matches(','))?);
        let rest = rest.trim_end_matches(|c: char| c.is_whitespace() || "(@/_[-".contains(c));
        let rest = [" at", " a", " à", " bei", "t =", "t=", "T =", "T="]
            .iter()
            .find_map(|word| rest.strip_suffix(word))
            .unwrap_or(rest);
        let after = header[end..].trim_start_matches([')', ']']);
        (!after.starts_with(char::is_alphanumeric) && celsius >= -50.0)
            .then(|| (celsius, format!("{rest}{after}").trim_matches([' ', '(', ',', '_']).to_owned()))
    })
}

pub fn without_temperature(header: &str) -> String {
    split_temperature(header).map_or(header.into(), |split| split.1)
}

fn temperature_cell(cell: &str) -> Option<f64> {
    let bare = || number::plain(cell).map(|value| if value > 200.0 { Unit::Kelvin.to_base(value) } else { value });
    split_temperature(cell).filter(|split| split.1.split_whitespace().count() <= 2).map(|split| split.0).or_else(bare)
}

/// Whether `row` gives the temperatures of groups of columns. Bare numbers count only above `headers` that repeat.
pub fn is_temperature_row(row: &[String], headers: Option<&Vec<String>>) -> bool {
    let Some(first) = row.iter().position(|cell| temperature_cell(cell).is_some()).filter(|&first| first > 0) else {
        return false;
    };
    let groups: Vec<&String> = row[first..].iter().filter(|cell| temperature_cell(cell).is_some()).collect();
    let repeats = headers.is_some_and(|headers| {
        (first + 1..headers.len()).any(|other| without_digits(&headers[other]) == without_digits(&headers[first]))
    });
    let has_units = groups.iter().all(|cell| split_temperature(cell).is_some());
    let fits_below = headers.is_some() || row[0].is_empty();
    if has_units { fits_below } else { repeats && groups.len() > 1 }
}

fn without_digits(header: &str) -> String {
    header.replace(|c: char| c.is_ascii_digit(), "")
}

pub fn to_long(body: &mut Body, kind: &TableKind) {
    let role = |header: &str| vocabulary::role_of(&Header::parse(header), kind.roles);
    let has_long_column =
        body.temperatures.is_none() && body.headers.iter().any(|header| role(header) == Some(Role::Temperature));
    if has_long_column || !kind.roles.contains(&Role::Temperature) || !kind.roles.contains(&Role::Value) {
        return;
    }
    if body.headers.len() > MOST_COLUMNS {
        return;
    }
    let stated = stated_temperatures(body, kind);
    let temperatures: IndexSet<u64> = stated.iter().filter_map(|column| column.0.map(f64::to_bits)).collect();
    if temperatures.is_empty() {
        return;
    }
    let mut shared = Vec::new();
    // For each header (and which of that name it is in its group), its column at each temperature.
    let mut grouped: IndexMap<(String, usize), IndexMap<u64, usize>> = IndexMap::new();
    let mut current = None;
    for (column, (temperature, name)) in stated.iter().enumerate() {
        current = temperature.or(current);
        // A column that stands once serves all groups, unless a group has one of its kind.
        let is_alike = |other: &String| {
            other == name
                || role(other)
                    .zip(role(name))
                    .is_some_and(|(a, b)| a == b || (a.is_uncertainty() && b.is_uncertainty()))
        };
        let is_last = stated[column..].iter().all(|later| later.0.is_none());
        let is_shared = || {
            stated.iter().filter(|other| is_alike(&other.1)).count() == 1
                && (is_last || !role(name).is_some_and(Role::is_numeric))
        };
        match current.filter(|_| temperature.is_some() || !is_shared()) {
            None => shared.push(column),
            Some(celsius) => {
                let name = if name.is_empty() { Role::Value.label() } else { name };
                let repeat = grouped
                    .iter()
                    .filter(|(key, columns)| key.0 == name && columns.contains_key(&celsius.to_bits()))
                    .count();
                grouped.entry((name.to_owned(), repeat)).or_default().insert(celsius.to_bits(), column);
            }
        }
    }
    let (before, after) =
        shared.split_at(shared.partition_point(|&column| stated[..column].iter().all(|earlier| earlier.0.is_none())));
    let comma = number::common_mark(body.rows.iter().flatten().map(String::as_str)) == Some(number::Mark::Comma);
    let (mut rows, mut lines) = (Vec::new(), Vec::new());
    for bits in &temperatures {
        let celsius = f64::from_bits(*bits).to_string().replace('.', if comma { "," } else { "." });
        for (row, &line) in body.rows.iter().zip(&body.lines) {
            let own: Vec<String> = grouped
                .values()
                .map(|columns| columns.get(bits).map_or(String::new(), |&column| row[column].clone()))
                .collect();
            if own.iter().any(|cell| number::read_alone(cell) != Ok(None)) {
                let cell = |&column: &usize| row[column].clone();
                rows.push(
                    before.iter().map(cell).chain([celsius.clone()]).chain(own).chain(after.iter().map(cell)).collect(),
                );
                lines.push(line);
            }
        }
    }
    let header = |&column: &usize| stated[column].1.clone();
    body.headers = before
        .iter()
        .map(header)
        .chain(["Temperature (°C)".into()])
        .chain(grouped.into_keys().map(|key| key.0))
        .chain(after.iter().map(header))
        .collect();
    (body.rows, body.lines) = (rows, lines);
    let listed: Vec<String> = temperatures.iter().map(|&bits| f64::from_bits(bits).to_string()).collect();
    body.notes.push(format!(
        "The header puts the columns at {} °C; each result now has a row with its temperature.",
        listed.join(", ")
    ));
}

/// Each column's own temperature, if any, and its header without it.
fn stated_temperatures(body: &Body, kind: &TableKind) -> Vec<(Option<f64>, String)> {
    if let Some(row) = &body.temperatures {
        let column = |(header, cell): (&String, &String)| match temperature_cell(cell) {
            Some(celsius) => (Some(celsius), header.clone()),
            None if header.is_empty()
                && vocabulary::role_of(&Header::parse(cell), kind.roles) != Some(Role::Temperature) =>
            {
                (None, cell.clone())
            }
            None => (None, header.clone()),
        };
        return body.headers.iter().zip(row).map(column).collect();
    }
    let with_units: Vec<_> = body
        .headers
        .iter()
        .map(|header| split_temperature(header).map_or((None, header.clone()), |split| (Some(split.0), split.1)))
        .collect();
    // "pH 15, pH 25, pH 37" are temperatures; "Flask 1, Flask 2" count replicates.
    let bare = |header: &String| {
        let stem = header.trim_end_matches(|c: char| c.is_ascii_digit());
        let name = stem.trim_end_matches([' ', '_', '-', '@']);
        let is_measured = name.is_empty()
            || vocabulary::role_of(&Header::parse(name), kind.roles)
                .is_some_and(|role| role == Role::Value || role.is_uncertainty());
        header[stem.len()..]
            .parse::<f64>()
            .ok()
            .filter(|&celsius| is_measured && celsius < 95.0)
            .map_or((None, header.clone()), |celsius| (Some(celsius), name.to_owned()))
    };
    let numbered: Vec<_> = body.headers.iter().map(bare).collect();
    let numbers: IndexSet<u64> = numbered.iter().filter_map(|column| column.0.map(|number| number as u64)).collect();
    let are_temperatures =
        numbers.len() > 1 && !numbers.iter().any(|number| numbers.contains(&(number + 1)) || *number == 1);
    if are_temperatures && with_units.iter().all(|column| column.0.is_none()) { numbered } else { with_units }
}
