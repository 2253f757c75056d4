//! Laboratories that took part under several names.

use std::collections::HashMap;

use super::fields::RENAMED;
use crate::engine::coding::{Key, letters, names_in_tables};
use crate::study::Study;
use crate::study::reading::{Reader, Scope, quoted};

pub struct Renamings {
    new_names: HashMap<String, String>,
}

/// A laboratory has one letter under all its names.
pub fn key(study: &Study) -> Key {
    let names = names_in_tables(study);
    letters::key(study, &names, &identities(study, &names))
}

/// For each name, the laboratory that it stands for, whatever the letters' case.
fn identities(study: &Study, names: &[String]) -> Vec<String> {
    let renamings = Renamings::read(&Reader::new(study));
    names
        .iter()
        .map(|name| renamings.latest(name).to_lowercase())
        .collect()
}

impl Renamings {
    /// A faulty line is reported, and the others are read.
    pub fn read(reader: &Reader) -> Self {
        let mut new_names = HashMap::new();

        for line in reader.lines(&RENAMED).lines() {
            if line.trim().is_empty() {
                continue;
            }

            let (old, new) = line.split_once(['=', '→']).unwrap_or_default();
            if old.trim().is_empty() || new.trim().is_empty() {
                let cause = format!("{} should read “old name = new name”.", quoted(line));
                reader.object(&RENAMED, Scope::Study, &cause);
            } else {
                new_names.insert(old.trim().into(), new.trim().into());
            }
        }
        Self { new_names }
    }

    /// The name after every renaming.
    pub fn latest<'a>(&'a self, mut name: &'a str) -> &'a str {
        // Counted, so that renamings in a circle come to an end.
        for _ in 0..self.new_names.len() {
            match self.new_names.get(name) {
                Some(new_name) => name = new_name,
                None => break,
            }
        }
        name
    }
}
