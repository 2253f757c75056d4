//! Takes the participants' entries into a round.

mod replacing;
mod writing;

use std::collections::HashSet;

use super::description::SCORED;
use super::merged::{Merged, SecondEntry};
use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::study::Study;
use crate::study::reading::{Reader, listed, quoted};
use crate::tools::entry;
use crate::tools::entry::evaluate::Entry;
use crate::tools::round::measurands::for_name;

struct Merger {
    merged: Merged,
    second: SecondEntry,
    /// The identities of the laboratories that the round has.
    known: HashSet<String>,
    added: Vec<String>,
    unchanged: Vec<String>,
}

pub fn merge(round: Study, entries: Vec<Study>, second: SecondEntry) -> Merged {
    let mut merger = Merger {
        known: known_labs(&round),
        merged: Merged {
            round,
            messages: Vec::new(),
            held_back: Vec::new(),
        },
        second,
        added: Vec::new(),
        unchanged: Vec::new(),
    };

    for form in entries {
        match accepted(&merger.merged.round, &form) {
            Ok(entry) => merger.take(&entry, form),
            Err(refusal) => merger.merged.messages.push(refusal),
        }
    }
    merger.finish()
}

impl Merger {
    fn take(&mut self, entry: &Entry, form: Study) {
        let Merged {
            round,
            messages,
            held_back,
        } = &mut self.merged;
        let lab = quoted(&entry.lab);

        if self.known.insert(writing::identity(&entry.lab)) {
            writing::add(round, entry);
            self.added.push(lab);
            return;
        }

        match replacing::replaced(round, entry) {
            Ok(changed) if replacing::has_same_rows(&changed, round) => self.unchanged.push(lab),
            Ok(changed) if self.second == SecondEntry::ReplaceFirst => {
                *round = changed;
                messages.push(format!(
                    "The second entry of {lab} replaced the first: {}.",
                    readings(entry)
                ));
            }
            Ok(_) | Err(_) => {
                messages.push(format!(
                    "{lab} has sent a second entry, which was not added: {}.",
                    readings(entry)
                ));
                held_back.push(form);
            }
        }
    }

    fn finish(mut self) -> Merged {
        let messages = &mut self.merged.messages;
        if !self.added.is_empty() {
            messages.push(format!("Added the results of {}.", listed(self.added)));
        }
        if !self.unchanged.is_empty() {
            messages.push(format!(
                "The round already has the same entry from {}.",
                listed(self.unchanged)
            ));
        }
        self.merged
    }
}

fn known_labs(round: &Study) -> HashSet<String> {
    let Some(sheet) = round.tables.get(SCORED.key) else {
        return HashSet::new();
    };
    (0..sheet.rows.len())
        .map(|row| writing::identity(sheet.cell(row, Role::Lab)))
        .collect()
}

/// The form's entry, or why it cannot join the round.
fn accepted(round: &Study, form: &Study) -> Result<Entry, String> {
    let Ok(entry) = entry::evaluate::evaluate(&Reader::new(form)) else {
        let lab = quoted(form.setting(entry::fields::LAB.key).unwrap_or("no name"));
        return Err(format!(
            "The entry of {lab} is incomplete and was not added. Open it on its own to see why."
        ));
    };

    let ours = round.title.trim();
    let theirs = form.title.trim();
    if !ours.is_empty() && !theirs.is_empty() && ours != theirs {
        return Err(format!(
            "The entry of {} is for the round {} and was not added. If it belongs here, give this \
             round that title.",
            entry.lab,
            quoted(&form.title)
        ));
    }

    if Kind::of(&entry.lab) != Kind::Laboratory {
        return Err(format!(
            "The entry of {} was not added: that name would be read as a reference or summary row.",
            quoted(&entry.lab)
        ));
    }
    Ok(entry)
}

/// "6.87 and 6.89 for 25 °C; 6.84 for 37 °C".
fn readings(entry: &Entry) -> String {
    let mut parts = Vec::new();
    for answer in &entry.answers {
        parts.push(format!(
            "{}{}",
            listed(&answer.readings),
            for_name(&answer.measurand)
        ));
    }
    parts.join("; ")
}
