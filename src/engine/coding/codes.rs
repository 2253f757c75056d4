//! Which laboratory gets which code.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::stats::random::Stream;
use crate::study::Study;
use crate::study::fields::CODE_SECRET;
use crate::table::single_spaced;

/// What a tool makes of laboratories' names.
pub struct Naming {
    /// For each name, the laboratory that it stands for.
    pub identities: fn(&Study, &[String]) -> Vec<String>,
    /// The keys of the settings that hold several names, and are dropped.
    pub dropped_settings: &'static [&'static str],
    /// The keys of the settings that are one name, and become its code.
    pub coded_settings: &'static [&'static str],
}

impl Naming {
    /// Each name is a laboratory of its own, and no setting holds one.
    pub const AS_TYPED: Self = Self {
        identities: |_, names| names.to_vec(),
        dropped_settings: &[],
        coded_settings: &[],
    };
}

/// Each name in the tables with its code.
pub fn key(study: &Study, naming: &Naming) -> IndexMap<String, String> {
    let names = names(study);
    let identities = (naming.identities)(study, &names);

    let secret = hash(study.setting(CODE_SECRET).unwrap_or_default());
    let labs: IndexSet<&String> = identities.iter().collect();
    let mut shuffled = Vec::from_iter(labs);
    shuffled.sort_by_cached_key(|lab| Stream::new(secret, hash(lab)).uniform().to_bits());

    // "SD" or "RV" would be read back as a summary or a reference.
    let usable = (0..)
        .map(letters)
        .filter(|code| Kind::of(code) == Kind::Laboratory);
    let codes: HashMap<&String, String> = shuffled.into_iter().zip(usable).collect();

    let own_codes = identities.iter().map(|identity| codes[identity].clone());
    names.into_iter().zip(own_codes).collect()
}

fn names(study: &Study) -> Vec<String> {
    let mut names = IndexSet::new();
    for sheet in study.tables.values() {
        for row in 0..sheet.rows.len() {
            let name = single_spaced(sheet.cell(row, Role::Lab));
            if !name.is_empty() && Kind::of(&name) == Kind::Laboratory {
                names.insert(name);
            }
        }
    }
    names.into_iter().collect()
}

/// FNV-1a. Stored studies keep their codes only as long as this stays as it is.
fn hash(text: &str) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    hash
}

/// A, B, …, Z, AA, AB, …
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(index / 26 - 1))
    }
}
