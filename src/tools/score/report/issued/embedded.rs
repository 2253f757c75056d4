//! The study within an issued report. Every participant gets the file, so it holds nothing of any
//! laboratory that the report does not print, with codes or without.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::fields::{CODE_SECRET, CODES_GIVEN};
use crate::tools::score::description::HISTORY;
use crate::tools::score::fields::{CHARTED_LAB, ROUNDS_AS_LISTED};
use crate::tools::score::held::HELD;
use crate::tools::score::set_up::PARTICIPANTS;

const WITHHELD: [&str; 5] = [
    PARTICIPANTS.key,
    CODES_GIVEN,
    HELD,
    CHARTED_LAB.key,
    ROUNDS_AS_LISTED.key,
];

pub fn of(shown: &Study) -> Study {
    let mut study = shown.clone();
    for key in WITHHELD {
        study.unset(key);
    }

    // The scheme's own secret would give away the codes of its later rounds.
    if let Some(secret) = shown.setting(CODE_SECRET) {
        let digest = Sha256::digest(secret);
        let digits = digest[..8].iter().map(|byte| format!("{byte:02x}"));
        study.set(CODE_SECRET, String::from_iter(digits));
    }

    study.tables.remove(HISTORY.key);
    for sheet in study.tables.values_mut() {
        remove_unused_columns(Arc::make_mut(sheet));
    }

    if let Some(saved) = &mut study.saved {
        let headline = &mut saved.headline;
        headline.retain(|path, _| !path.starts_with("history/"));
    }
    study
}

fn remove_unused_columns(sheet: &mut Sheet) {
    for column in (0..sheet.columns.len()).rev() {
        if sheet.columns[column].role == Role::Ignored {
            sheet.columns.remove(column);
            for row in &mut sheet.rows {
                row.remove(column);
            }
        }
    }
}
