//! The numbers of a final report as the study keeps them, and how they have changed since.
//!
//! A line for each result, with tabs between its cells: the laboratory, the measurand, the result,
//! z, z′, ζ, En and the worst signal. A line for "Reference" has the assigned value, U and σₚₜ.

use indexmap::IndexMap;

use crate::proficiency::scores::Signal;
use crate::report::format;
use crate::report::table::{Cell, Table};
use crate::stats::rounded;
use crate::study::Study;
use crate::table::single_spaced;
use crate::table::write::all_digits;
use crate::tools::round::scores::{Kind, signal_word};
use crate::tools::score::participants::Roster;
use crate::tools::score::results::{Participant, Results};

const REFERENCE: &str = "Reference";
const DIGITS: usize = 10;
const SIGNALS: [(Signal, &str); 3] = [
    (Signal::Acceptable, "acceptable"),
    (Signal::Warning, "warning"),
    (Signal::Action, "action"),
];

/// Each changed number as "before → now", to the digits that a report prints.
pub struct Changes {
    pub assigned_values: Table,
    pub scores: Table,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Owner {
    lab: String,
    measurand: String,
}

pub fn written_scores(results: &Results) -> String {
    let mut lines = Vec::new();
    for measurand in &results.measurands {
        let name = single_spaced(&measurand.name);
        let target = measurand.target;
        let expanded = target.uncertainty.expanded();
        let numbers = [Some(target.value), Some(expanded), target.sigma].map(written);
        lines.push(format!("{REFERENCE}\t{name}\t{}", numbers.join("\t")));

        for (lab, participant) in &measurand.labs {
            lines.extend(cells_of(participant).map(|cells| format!("{lab}\t{name}\t{cells}")));
        }
    }
    lines.join("\n")
}

impl Changes {
    /// `before` is as [`written_scores`] gave it.
    pub fn between(before: &str, study: &Study, results: &Results) -> Self {
        let present_names = Roster::of(study).present_names();
        let mut then = IndexMap::new();
        for (mut owner, cells) in printed(before) {
            owner.lab = present_names.get(&owner.lab).cloned().unwrap_or(owner.lab);
            then.insert(owner, cells);
        }
        let now = printed(&written_scores(results));

        let mut changes = Self::none();
        let withdrawn = then.keys().filter(|&owner| !now.contains_key(owner));
        for owner in now.keys().chain(withdrawn) {
            if then.get(owner) != now.get(owner) {
                changes.add(owner, then.get(owner), now.get(owner));
            }
        }
        changes
    }

    pub fn is_empty(&self) -> bool {
        self.assigned_values.is_empty() && self.scores.is_empty()
    }

    fn none() -> Self {
        let mut columns = vec!["Laboratory", "Measurand", "Result"];
        columns.extend(Kind::ALL.map(Kind::symbol));
        columns.push("Worst signal");

        Self {
            assigned_values: Table::new(
                "Assigned values that changed",
                &["Measurand", "Assigned", "U", "σₚₜ"],
            ),
            scores: Table::new("Scores that changed", &columns),
        }
    }

    fn add(&mut self, owner: &Owner, then: Option<&Vec<String>>, now: Option<&Vec<String>>) {
        let mut row = vec![Cell::from(&owner.measurand)];
        let table = if owner.lab == REFERENCE {
            &mut self.assigned_values
        } else {
            row.insert(0, Cell::from(&owner.lab));
            &mut self.scores
        };

        for index in 0..table.columns.len() - row.len() {
            let [then, now] = [then, now].map(|cells| {
                let cell = cells.and_then(|cells| cells.get(index));
                cell.map_or(format::NONE, String::as_str)
            });
            row.push(if then == now {
                now.into()
            } else {
                format!("{then}\u{a0}→ {now}").into()
            });
        }
        table.push(row);
    }
}

/// None unless it was scored.
fn cells_of(participant: &Participant) -> Option<String> {
    let scored = participant.scored?;
    let mut cells = vec![written(Some(scored.value))];
    cells.extend(Kind::ALL.map(|kind| written(kind.of(&scored.scores).map(|own| own.value))));

    let worst = participant.worst_signal();
    let signal = SIGNALS.iter().find(|(signal, _)| Some(*signal) == worst);
    cells.push(signal.map_or("", |(_, key)| key).into());
    Some(cells.join("\t"))
}

fn written(number: Option<f64>) -> String {
    number.map_or(String::new(), |own| all_digits(rounded(own, DIGITS)))
}

/// Each line's cells as a report prints them.
fn printed(lines: &str) -> IndexMap<Owner, Vec<String>> {
    let mut printed = IndexMap::new();
    for line in lines.lines() {
        let mut cells = line.split('\t');
        let owner = Owner {
            lab: cells.next().unwrap_or_default().into(),
            measurand: cells.next().unwrap_or_default().into(),
        };

        let cells = Vec::from_iter(cells);
        let texts = if owner.lab == REFERENCE {
            printed_target(&cells)
        } else {
            printed_result(&cells)
        };
        let texts = texts.into_iter();
        let texts = texts.map(|text| text.unwrap_or(format::NONE.into()));
        printed.insert(owner, texts.collect());
    }
    printed
}

fn printed_target(cells: &[&str]) -> Vec<Option<String>> {
    let expanded = number(cells, 1);
    vec![
        number(cells, 0).map(|value| format::beside(value, expanded.unwrap_or(0.0))),
        expanded.map(format::uncertainty),
        number(cells, 2).map(|sigma| format::significant(sigma, 3)),
    ]
}

fn printed_result(cells: &[&str]) -> Vec<Option<String>> {
    let mut texts = vec![number(cells, 0).map(|value| format::plain(rounded(value, 6)))];
    texts.extend((1..=Kind::ALL.len()).map(|index| number(cells, index).map(format::score)));

    let key = cells.get(texts.len());
    let signal = SIGNALS.iter().find(|(_, own)| Some(own) == key);
    texts.push(signal.map(|&(signal, _)| signal_word(signal).into()));
    texts
}

fn number(cells: &[&str], index: usize) -> Option<f64> {
    cells.get(index)?.parse().ok()
}
