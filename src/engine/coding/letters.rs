//! Letters in a shuffled order, as comparisons are coded. They move when a laboratory is added.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::naming::{Key, secret_stream};
use crate::layout::row_names::Kind;
use crate::study::Study;

/// `identities` has, for each of the `names`, the laboratory that it stands for.
pub fn key(study: &Study, names: &[String], identities: &[String]) -> Key {
    let labs: IndexSet<&String> = identities.iter().collect();
    let mut shuffled = Vec::from_iter(labs);
    shuffled.sort_by_cached_key(|lab| secret_stream(study, lab).uniform().to_bits());

    // "SD" or "RV" would be read back as a summary or a reference.
    let usable = (0..)
        .map(letters)
        .filter(|code| Kind::of(code) == Kind::Laboratory);
    let codes: HashMap<&String, String> = shuffled.into_iter().zip(usable).collect();

    let own_codes = identities.iter().map(|identity| codes[identity].clone());
    Key {
        codes: names.iter().cloned().zip(own_codes).collect(),
        ..Key::default()
    }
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
