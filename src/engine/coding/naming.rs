//! What a tool makes of laboratories' names.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::layout::sheet::Sheet;
use crate::stats::random::Stream;
use crate::study::Study;
use crate::study::fields::CODE_SECRET;
use crate::study::settings::Field;
use crate::table::single_spaced;

pub struct Naming {
    pub key: fn(&Study) -> Key,
    /// The keys of the settings that hold several names, and are dropped.
    pub dropped_settings: &'static [&'static str],
    /// The keys of the settings that are one name, and become its code.
    pub coded_settings: &'static [&'static str],
    /// The keys of the settings whose lines each begin with a name and a tab.
    pub listing_settings: &'static [&'static str],
    /// The settings that are sentences, which may mention a name.
    pub prose_settings: &'static [Field],
    /// Whether the user lets such a setting go out as it was typed.
    pub is_released: fn(&Study, &str) -> bool,
}

#[derive(Default)]
pub struct Key {
    /// Each name with its code.
    pub codes: IndexMap<String, String>,
    /// Laboratories that have left the study. A text may still mention them.
    pub former: Vec<String>,
    /// What the study should store as the codes that it has given, if that has grown.
    pub given: Option<String>,
}

impl Naming {
    /// For a tool without laboratories.
    pub const NONE: Self = Self {
        key: |_| Key::default(),
        dropped_settings: &[],
        coded_settings: &[],
        listing_settings: &[],
        prose_settings: &[],
        is_released: |_, _| false,
    };
}

pub fn names_in_tables(study: &Study) -> Vec<String> {
    names_in(study.tables.values().map(Arc::as_ref))
}

pub fn names_in<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> Vec<String> {
    let mut names = IndexSet::new();
    for sheet in sheets {
        for row in 0..sheet.rows.len() {
            let name = single_spaced(sheet.cell(row, Role::Lab));
            if !name.is_empty() && !names.contains(&name) && Kind::of(&name) == Kind::Laboratory {
                names.insert(name);
            }
        }
    }
    names.into_iter().collect()
}

/// Random numbers for `subject` that only the study's owner can foresee.
pub fn secret_stream(study: &Study, subject: &str) -> Stream {
    let secret = hash(study.setting(CODE_SECRET).unwrap_or_default());
    Stream::new(secret, hash(subject))
}

/// FNV-1a. Stored studies keep their codes only as long as this stays as it is.
fn hash(text: &str) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    hash
}
