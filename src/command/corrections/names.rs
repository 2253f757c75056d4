//! What flags call a table's rows and columns, and the values of the study format.

use serde::de::DeserializeOwned;

use crate::layout::sheet::Sheet;
use crate::table::single_spaced;
use crate::table::wording::{listed, quoted};

/// The number by which messages call a row.
pub fn line_of(sheet: &Sheet, row: usize) -> usize {
    sheet.lines.get(row).copied().unwrap_or(row + 1)
}

/// A value's name in the study format.
pub fn name_of(value: &impl serde::Serialize) -> String {
    match serde_json::to_value(value) {
        Ok(serde_json::Value::String(name)) => name,
        _ => String::new(),
    }
}

/// The reverse of [`name_of`].
pub fn named<T: DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_value(name.trim().into()).ok()
}

/// The columns and the value of COLUMN=VALUE, where either may hold "=" itself.
pub fn assignment<'a>(text: &'a str, sheet: &Sheet) -> Result<(Vec<usize>, &'a str), String> {
    let mut failure = "it should read COLUMN=VALUE.".to_owned();
    for (at, _) in text.match_indices('=') {
        match columns_named(&text[..at], sheet) {
            Ok(columns) => return Ok((columns, &text[at + 1..])),
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

/// The one at a position, or all that have a header. Case counts only where it makes a difference,
/// as in u and U.
pub fn columns_named(text: &str, sheet: &Sheet) -> Result<Vec<usize>, String> {
    let count = sheet.columns.len();
    if let Ok(position) = text.trim().parse::<usize>()
        && (1..=count).contains(&position)
    {
        return Ok(vec![position - 1]);
    }

    let headers: Vec<String> = sheet
        .columns
        .iter()
        .map(|column| single_spaced(&column.header))
        .collect();
    let wanted = single_spaced(text);

    let mut columns: Vec<usize> = (0..count).collect();
    if headers.contains(&wanted) {
        columns.retain(|&column| headers[column] == wanted);
    } else {
        columns.retain(|&column| headers[column].to_lowercase() == wanted.to_lowercase());
    }

    if columns.is_empty() || wanted.is_empty() {
        let found = listed(headers.iter().map(|header| quoted(header)));
        return Err(format!(
            "there is no column {}. The {count} columns are {found}.",
            quoted(text)
        ));
    }
    Ok(columns)
}
