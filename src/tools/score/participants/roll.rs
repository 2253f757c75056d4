//! Shows who has replied, and asks about the codes on the list that cannot be used.

use std::collections::HashSet;

use super::roster::{Cause, Conflict, Roster};
use crate::layout::role::Role;
use crate::study::Study;
use crate::study::edit::Action;
use crate::study::fields::{CODES_GIVEN, IDENTITY};
use crate::study::findings::{Attendance, Place, Reply};
use crate::study::reading::{Reader, listed, quoted};
use crate::table::single_spaced;
use crate::tools::score::description::SCORED;
use crate::tools::score::set_up::PARTICIPANTS;

pub fn read(reader: &Reader) {
    let study = reader.study;
    let has_codes = study.wants_codes() && study.setting(IDENTITY).is_some();
    if !has_codes && study.setting(PARTICIPANTS.key).is_none() {
        return;
    }

    let roster = Roster::of(study);
    if has_codes {
        ask_about_conflicts(reader, &roster);
    }
    reader.call_roll(roll(study, &roster, has_codes));
}

fn roll(study: &Study, roster: &Roster, has_codes: bool) -> Vec<Attendance> {
    let replied = with_results(study);
    let mut roll = Vec::new();

    for member in roster.members.iter().filter(|own| !own.is_past()) {
        let in_tables = member.in_tables.as_ref();
        let reply = if !in_tables.is_some_and(|name| replied.contains(name)) {
            Reply::Awaited
        } else if member.is_listed || !roster.has_list() {
            Reply::Received
        } else {
            Reply::Uninvited
        };

        roll.push(Attendance {
            name: member.name.clone(),
            code: has_codes.then(|| member.code.clone()),
            reply,
        });
    }
    roll
}

/// From the cells themselves, so that a question about the table does not undo every reply.
fn with_results(study: &Study) -> HashSet<String> {
    let Some(sheet) = study.sheet(SCORED.key) else {
        return HashSet::new();
    };

    let mut names = HashSet::new();
    for (row, cells) in sheet.rows.iter().enumerate() {
        let mut own = sheet.columns.iter().zip(cells);
        if own.any(|(column, cell)| column.role.is_value() && !cell.trim().is_empty()) {
            names.insert(single_spaced(sheet.cell(row, Role::Lab)));
        }
    }
    names
}

fn ask_about_conflicts(reader: &Reader, roster: &Roster) {
    let mut changed = Vec::new();

    for conflict in &roster.conflicts {
        let name = quoted(&conflict.name);
        let code = quoted(&conflict.code);

        match &conflict.cause {
            Cause::HasAnother => changed.push(conflict),
            Cause::Taken { by } => {
                let message = format!("{name} cannot have the code {code}: {} has it.", quoted(by));
                ask(reader, message, None);
            }
            Cause::WasGiven { to } => {
                let to = quoted(to);
                let message = format!(
                    "{name} cannot have the code {code}: it was given to {to}, and a code never \
                     passes to another laboratory."
                );
                let label = format!("{name} is {to}, respelt");
                ask(reader, message, Some(giving(label, roster, &[conflict])));
            }
            Cause::Unusable => {
                let message = format!(
                    "{name} cannot have the code {code}: it would be read as a mean or a reference."
                );
                ask(reader, message, None);
            }
        }
    }

    if !changed.is_empty() {
        let names = listed(changed.iter().map(|conflict| quoted(&conflict.name)));
        let message = format!(
            "The list has other codes than those already given to {names}. Take them off the \
             list, or replace the earlier ones, which are then never given again."
        );
        let label = "Use the codes on the list".into();
        ask(reader, message, Some(giving(label, roster, &changed)));
    }
}

fn giving(label: String, roster: &Roster, conflicts: &[&Conflict]) -> Action {
    let mut register = roster.register.clone();
    for Conflict { name, code, .. } in conflicts {
        register.give(code, name);
    }
    Action::setting(label, &[(CODES_GIVEN, &register.to_text())])
}

fn ask(reader: &Reader, message: String, answer: Option<Action>) {
    let key = PARTICIPANTS.key.into();
    reader.ask(Place::Setting { key }, message, Vec::from_iter(answer));
}
