//! Entries that wait, within the round, for the organiser to take or discard them.

use crate::study::Study;

/// A line for each: its reason's key, a tab, and the entry as a link's fragment.
pub const HELD: &str = "held-entries";

#[derive(Clone, PartialEq)]
pub struct Held {
    pub reason: Reason,
    pub entry: Study,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Its laboratory has results already.
    Second,
    OtherRound,
}

pub fn list(round: &Study) -> Vec<Held> {
    let lines = round.setting(HELD).unwrap_or_default().lines();
    lines.filter_map(of_line).collect()
}

pub fn add(round: &mut Study, reason: Reason, entry: &Study) {
    remove(round, entry);
    let earlier = round.setting(HELD).unwrap_or_default();
    let lines = format!("{earlier}\n{}\t{}", reason.key(), entry.to_fragment());
    round.set(HELD, lines.trim_start());
}

pub fn remove(round: &mut Study, entry: &Study) {
    let mut lines: Vec<&str> = round.setting(HELD).unwrap_or_default().lines().collect();
    lines.retain(|line| of_line(line).is_none_or(|held| held.entry != *entry));
    round.set(HELD, lines.join("\n"));
}

impl Reason {
    fn key(self) -> &'static str {
        match self {
            Self::Second => "second",
            Self::OtherRound => "other-round",
        }
    }
}

fn of_line(line: &str) -> Option<Held> {
    let (key, link) = line.split_once('\t')?;
    let mut reasons = [Reason::Second, Reason::OtherRound].into_iter();

    Some(Held {
        reason: reasons.find(|reason| reason.key() == key)?,
        entry: Study::read(link).ok()?,
    })
}
