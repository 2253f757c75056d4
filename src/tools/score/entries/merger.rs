//! What becomes of each entry, and what the organiser is told of it.

use super::joining::Joiner;
use super::{belonging, replacing, writing};
use crate::layout::row_names::Kind;
use crate::study::Study;
use crate::study::reading::{Reader, listed, quoted};
use crate::tools::entry::contents::Entry;
use crate::tools::entry::evaluate::evaluate;
use crate::tools::round::fields::LAB;
use crate::tools::round::measurands::for_name;
use crate::tools::round::{answer, samples};
use crate::tools::score::held::{self, Reason};
use crate::tools::score::merged::{Doubtful, Merged};
use crate::tools::score::participants::settle;

struct Merger {
    round: Study,
    doubtful: Doubtful,
    joiner: Joiner,
    messages: Vec<String>,
    added: Vec<String>,
    uninvited: Vec<String>,
    unchanged: Vec<String>,
}

pub fn merge(mut round: Study, entries: Vec<Study>, doubtful: Doubtful) -> Merged {
    settle(&mut round);
    if let Some(first) = entries.first() {
        belonging::adopt_if_blank(&mut round, first);
    }

    let mut merger = Merger {
        joiner: Joiner::new(&round),
        round,
        doubtful,
        messages: Vec::new(),
        added: Vec::new(),
        uninvited: Vec::new(),
        unchanged: Vec::new(),
    };
    for form in &entries {
        match read(form) {
            Ok(entry) => merger.consider(entry, form),
            Err(refusal) => merger.messages.push(refusal),
        }
    }
    merger.finish()
}

impl Merger {
    fn consider(&mut self, mut entry: Entry, form: &Study) {
        if self.doubtful == Doubtful::HoldBack && !belonging::is_for(&self.round, form) {
            held::add(&mut self.round, Reason::OtherRound, form);
            return self.messages.push(format!(
                "The entry of {} is for another round, {}, and was not added. It waits under \
                 “Replies”.",
                quoted(&entry.lab),
                quoted(form.display_title())
            ));
        }

        held::remove(&mut self.round, form);
        let joined = self.joiner.join(&mut entry, form);
        let lab = quoted(&entry.lab);

        if !joined.has_rows {
            writing::add(&mut self.round, &entry);
        } else if !self.take_further(&entry, form) {
            return;
        }

        if joined.is_uninvited {
            self.uninvited.push(lab.clone());
        }
        self.added.push(lab);
    }

    /// From a laboratory that has rows already. Whether it was simply added to them.
    fn take_further(&mut self, entry: &Entry, form: &Study) -> bool {
        let lab = quoted(&entry.lab);
        let readings = readings(entry);

        match replacing::replaced(&self.round, entry) {
            Ok(changed) if changed.is_addition => {
                self.round = changed.round;
                return true;
            }
            Ok(changed) if replacing::has_same_rows(&changed.round, &self.round) => {
                self.unchanged.push(lab);
            }
            Ok(changed) if self.doubtful == Doubtful::ReplaceFirst => {
                self.round = changed.round;
                let message = format!("The second entry of {lab} replaced the first: {readings}.");
                self.messages.push(message);
            }
            Ok(_) | Err(_) => {
                held::add(&mut self.round, Reason::Second, form);
                let message =
                    format!("{lab} has sent a second entry, which was not added: {readings}.");
                self.messages.push(message);
            }
        }
        false
    }

    fn finish(mut self) -> Merged {
        if !self.added.is_empty() {
            let added = listed(self.added);
            self.messages.push(format!("Added the results of {added}."));
        }
        if !self.uninvited.is_empty() {
            let uninvited = listed(self.uninvited);
            let message = format!("Not on the list of participants: {uninvited}.");
            self.messages.push(message);
        }
        if !self.unchanged.is_empty() {
            let unchanged = listed(self.unchanged);
            let message = format!("The round already has the same entry from {unchanged}.");
            self.messages.push(message);
        }

        Merged {
            round: self.round,
            messages: self.messages,
        }
    }
}

/// The form's entry, or why no round can take it.
fn read(form: &Study) -> Result<Entry, String> {
    let mut form = form.clone();
    for name in samples::on_form(&form) {
        answer::confirm(&mut form, &name);
    }

    let lab = quoted(form.setting(LAB.key).unwrap_or("no name"));
    let Ok(entry) = evaluate(&Reader::new(&form)) else {
        return Err(format!(
            "The entry of {lab} is incomplete and was not added. Open it on its own to see why."
        ));
    };

    if Kind::of(&entry.lab) != Kind::Laboratory {
        return Err(format!(
            "The entry of {lab} was not added: that name would be read as a reference or summary \
             row."
        ));
    }
    Ok(entry)
}

/// "6.87 and 6.89 for 25 °C; 6.84 for 37 °C".
fn readings(entry: &Entry) -> String {
    let mut parts = Vec::new();
    for answer in &entry.answers {
        parts.push(listed(&answer.readings) + &for_name(&answer.measurand));
    }
    parts.join("; ")
}
