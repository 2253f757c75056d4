//! The SHA-256 of all that a report is made from.
//!
//! It is taken of the study as the report shows it, so that anyone who opens the report can check
//! it. Final reports stay final only as long as the text that is hashed stays as it is.

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::topics::{AMENDMENT_REASON, NAMES_PROVIDER};
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::fields::{ISSUE_KEYS, SHARED_KEYS};
use crate::tools::round::fields::{
    ASKS_METHOD, ASKS_TEMPERATURE, INSTRUCTIONS, REPLICATES, RETURN_ADDRESS,
};
use crate::tools::score::description::HISTORY;
use crate::tools::score::fields::{CHARTED_LAB, ROUNDS_AS_LISTED};
use crate::tools::score::held::HELD;
use crate::tools::score::set_up::{PARTICIPANTS, SHEET_LANGUAGE};

/// The round's own settings that no report shows.
const NOT_REPORTED: [&str; 12] = [
    REPLICATES.key,
    RETURN_ADDRESS.key,
    INSTRUCTIONS.key,
    ASKS_METHOD.key,
    ASKS_TEMPERATURE.key,
    PARTICIPANTS.key,
    SHEET_LANGUAGE.field.key,
    HELD,
    CHARTED_LAB.key,
    ROUNDS_AS_LISTED.key,
    NAMES_PROVIDER.key,
    AMENDMENT_REASON.key,
];

/// In hexadecimal.
pub fn fingerprint(shown: &Study) -> String {
    let mut settings = Vec::new();
    for key in shown.settings.keys().filter(|key| is_reported(key)) {
        settings.extend(shown.setting(key).map(|value| json!([key, value])));
    }

    let author = shown.author.trim();
    if !author.is_empty() {
        settings.push(json!(["author", author]));
    }

    let mut tables = Vec::new();
    for key in shown.tables.keys().filter(|&key| key != HISTORY.key) {
        tables.extend(shown.sheet(key).map(|sheet| json!([key, of_sheet(sheet)])));
    }

    let texts = [&shown.title, &shown.notes].map(|text| text.trim());
    let digest = Sha256::digest(json!([texts, settings, tables]).to_string());
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn is_reported(key: &str) -> bool {
    !NOT_REPORTED.contains(&key) && !SHARED_KEYS.contains(&key) && !ISSUE_KEYS.contains(&key)
}

/// Without unused columns and empty rows.
fn of_sheet(sheet: &Sheet) -> Value {
    let mut used = Vec::from_iter(0..sheet.columns.len());
    used.retain(|&column| sheet.columns[column].role != Role::Ignored);

    let mut columns = Vec::new();
    for own in used.iter().map(|&column| &sheet.columns[column]) {
        columns.push(json!([
            own.header,
            own.role,
            own.unit,
            own.measurand,
            own.factor
        ]));
    }

    let mut rows = Vec::new();
    for row in 0..sheet.rows.len() {
        let cells = Vec::from_iter(used.iter().map(|&column| sheet.text(row, column)));
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(cells);
        }
    }
    json!([columns, rows, sheet.decimal, sheet.leading])
}
