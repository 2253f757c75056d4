//! What passes between an organiser and the participants: the two links out, and the entries back.

use std::collections::HashSet;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::reading::{Kind, Reader, listed, quoted};
use super::role::Role;
use super::sheet::Sheet;
use super::tables::{AUDITED, SCORED};
use super::tools::participant::{self, Entry};
use super::tools::score::fields::{LIMITS, MEASURANDS, SIGMA_VALUE};
use super::tools::{Results, evaluate_as_given, score};
use super::{Study, Tool, scoped};
use crate::stats::rounded;
use crate::table::{number, single_spaced};

fn form<'a>(tool: Tool, round: &Study, measurands: impl Iterator<Item = &'a String>) -> Study {
    let mut form = Study { title: round.title.clone(), ..Study::blank(tool) };
    form.set(MEASURANDS.key, measurands.map(String::as_str).collect::<Vec<_>>().join("; "));
    form
}

pub fn invite_to_enter<'a>(reader: &Reader, measurands: impl Iterator<Item = &'a String>) {
    let advice = "Send it before the deadline. It opens a form for readings and uncertainty, and holds only the round's title and measurands. Drop the entries that come back on this page.";
    reader.invite("Entry link", advice, form(Tool::Entry, reader.study, measurands));
}

pub fn invite_to_check(reader: &Reader, results: &score::Results) {
    let mut check = form(Tool::Check, reader.study, results.measurands.iter().map(|measurand| &measurand.name));
    check.set(participant::FROM_ORGANISER, "yes");
    check.set(LIMITS.field.key, LIMITS.key_of(results.limits));
    for score::Measurand { name, target, .. } in &results.measurands {
        let numbers = [
            (participant::ASSIGNED.key, Some(target.value)),
            (participant::ASSIGNED_EXPANDED.key, Some(target.uncertainty.expanded())),
            (participant::ASSIGNED_COVERAGE.key, Some(target.uncertainty.k)),
            (SIGMA_VALUE.key, target.sigma),
        ];
        numbers
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .for_each(|(key, value)| check.set(&scoped(key, name), value));
    }
    let advice = "It reveals the assigned values, so send it only after the deadline. With it, participants score themselves. It holds no laboratory's name or result.";
    reader.invite("Round link", advice, check);
}

/// A round with entries added.
#[derive(Serialize, Deserialize)]
pub struct Merged {
    pub round: Study,
    /// What became of the entries.
    pub messages: Vec<String>,
    /// Those of laboratories that the round already has.
    pub held_back: Vec<Study>,
}

/// A laboratory's second entry is held back, unless it `replaces` the first.
pub fn merge(mut round: Study, entries: Vec<Study>, replaces: bool) -> Merged {
    let (mut added, mut repeated, mut messages, mut held_back) = (Vec::new(), IndexSet::new(), Vec::new(), Vec::new());
    let mut known: HashSet<String> = round
        .tables
        .get(SCORED.key)
        .iter()
        .flat_map(|sheet| (0..sheet.rows.len()).map(|row| identity(sheet.cell(row, Role::Lab))))
        .collect();
    for study in entries {
        let Some(Results::Entry(entry)) = evaluate_as_given(&study).results else {
            messages.push(format!(
                "The entry of {} is incomplete and was not added. Open it on its own to see why.",
                quoted(study.setting(participant::LAB.key).unwrap_or("no name"))
            ));
            continue;
        };
        if !round.title.trim().is_empty() && study.title.trim() != round.title.trim() && !study.title.trim().is_empty()
        {
            messages.push(format!("The entry of {} is for the round {} and was not added. If it belongs here, give this round that title.", entry.lab, quoted(&study.title)));
        } else if Kind::of(&entry.lab) != Kind::Laboratory {
            messages.push(format!(
                "The entry of {} was not added: that name would be read as a reference or summary row.",
                quoted(&entry.lab)
            ));
        } else if known.insert(identity(&entry.lab)) {
            add(&mut round, &entry);
            added.push(entry.lab);
        } else {
            if replaces {
                remove(&mut round, &entry.lab);
                add(&mut round, &entry);
            } else {
                held_back.push(study);
            }
            repeated.insert(entry.lab);
        }
    }
    messages.extend((!added.is_empty()).then(|| format!("Added the results of {}.", listed(added))));
    messages.extend((!repeated.is_empty()).then(|| match (replaces, repeated.len()) {
        (true, _) => format!("Replaced the results of {}.", listed(repeated)),
        (false, 1) => format!("{} has sent a second entry, which was not added.", listed(repeated)),
        (false, _) => format!("{} have sent second entries, which were not added.", listed(repeated)),
    }));
    Merged { round, messages, held_back }
}

fn identity(lab: &str) -> String {
    single_spaced(lab).to_lowercase()
}

fn remove(round: &mut Study, lab: &str) {
    for key in [SCORED.key, AUDITED.key] {
        if let Some(column) = round.tables.get(key).and_then(|sheet| sheet.column(Role::Lab)) {
            round.sheet_mut(key).rows.retain(|row| identity(&row[column]) != identity(lab));
        }
    }
}

fn add(round: &mut Study, entry: &Entry) {
    let sheet = round.sheet_mut(SCORED.key);
    let written = sheet.number_writer();
    for answer in &entry.answers {
        for &reading in &answer.readings {
            let row = sheet.free_row();
            sheet.put(row, Role::Lab, &entry.lab);
            put_measurand(sheet, row, &answer.measurand);
            sheet.put(row, Role::Value, &written(reading));
            if let Some(stated) = answer.uncertainty {
                // Twelve digits undo the rounding of U/k × k.
                sheet.put(row, Role::Expanded, &written(rounded(stated.expanded(), 12)));
                sheet.put(row, Role::CoverageFactor, &written(stated.k));
            }
        }
    }
    for (measurand, part) in &entry.components {
        let sheet = round.sheet_mut(AUDITED.key);
        let (row, written) = (sheet.free_row(), sheet.number_writer());
        sheet.put(row, Role::Lab, &entry.lab);
        put_measurand(sheet, row, measurand);
        sheet.put(row, Role::Component, &part.source);
        let numbers = [
            (Role::Standard, Some(part.u)),
            (Role::Sensitivity, Some(part.sensitivity)),
            (Role::Dof, Some(part.dof).filter(|dof| dof.is_finite())),
            (Role::Contribution, part.contribution),
        ];
        numbers.into_iter().for_each(|(role, value)| sheet.put(row, role, &value.map(&written).unwrap_or_default()));
    }
}

/// The reverse of [`score::table::measurand`].
fn put_measurand(sheet: &mut Sheet, row: usize, name: &str) {
    let (text, last) = name.rsplit_once(", ").unwrap_or(("", name));
    match last.strip_suffix(" °C").and_then(number::plain) {
        Some(celsius) => {
            sheet.put(row, Role::Measurand, text);
            sheet.put_temperature(row, celsius);
        }
        None => sheet.put(row, Role::Measurand, name),
    }
}
