//! The laboratories of the list and of the tables as one set, each with its code.

use std::collections::{HashMap, HashSet};

use super::earlier;
use super::list::{self, Listed};
use super::register::Register;
use crate::engine::coding::{Key, letters, names_in, names_in_tables, plain_words};
use crate::layout::row_names::Kind;
use crate::study::Study;
use crate::study::fields::{CODES_GIVEN, IDENTITY};
use crate::tools::score::description::HISTORY;

pub struct Roster {
    /// Those of the list first, and last those that only the round's past has.
    pub members: Vec<Member>,
    /// With the codes that its members have yet to be given.
    pub register: Register,
    pub conflicts: Vec<Conflict>,
}

#[derive(Default)]
pub struct Member {
    pub name: String,
    pub is_listed: bool,
    /// What the tables call it, if they have it.
    pub in_tables: Option<String>,
    pub code: String,
    /// What earlier scores and final reports call it.
    earlier_names: Vec<String>,
    /// The one on the list.
    own_code: Option<String>,
}

/// A code on the list that cannot be used as it is.
pub struct Conflict {
    pub name: String,
    pub code: String,
    pub cause: Cause,
}

pub enum Cause {
    /// The laboratory has been given another.
    HasAnother,
    /// To a laboratory that is in the round.
    Taken { by: String },
    /// To a name that has left the round, which may be an earlier spelling.
    WasGiven { to: String },
    /// It would be read as a mean or a reference.
    Unusable,
}

pub fn key(study: &Study) -> Key {
    // A round from before codes were stored, as long as it has not been settled.
    if study.setting(IDENTITY).is_none() {
        let names = names_in_tables(study);
        return letters::key(study, &names, &names);
    }

    let roster = Roster::of(study);
    let mut key = Key::default();
    for member in &roster.members {
        for name in member.names().chain(&member.earlier_names) {
            key.codes.insert(name.clone(), member.code.clone());
        }
    }

    let all_names = roster.register.names();
    let former = all_names.filter(|&name| !key.codes.contains_key(name));
    key.former = former.cloned().collect();

    let given = roster.register.to_text();
    let has_grown = study.setting(CODES_GIVEN).unwrap_or_default() != given;
    key.given = (has_grown && roster.conflicts.is_empty()).then_some(given);
    key
}

/// Puts every laboratory of the `last` round on the list of the `next`.
pub fn list_all(next: &mut Study, last: &Roster) {
    let unlisted = last
        .members
        .iter()
        .filter(|own| !own.is_listed && !own.is_past());
    list::extend(next, unlisted.map(|member| &member.name));
}

impl Roster {
    pub fn of(study: &Study) -> Self {
        let mut roster = Self {
            members: Vec::new(),
            register: Register::of(study),
            conflicts: Vec::new(),
        };

        roster.add_listed(list::read(study));
        let tables = study.tables.iter().filter(|(key, _)| *key != HISTORY.key);
        roster.add_from_tables(names_in(tables.map(|(_, sheet)| sheet.as_ref())));
        roster.add_earlier(earlier::names(study));

        roster.keep_given_codes();
        roster.take_own_codes();
        roster.give_fresh_codes(study);
        roster
    }

    pub fn has_list(&self) -> bool {
        self.members.first().is_some_and(|first| first.is_listed)
    }

    /// By its name in any spelling, or else by its code.
    pub fn find(&self, typed: &str) -> Option<&Member> {
        let plain = plain_words(typed);
        let mut named = self.members.iter();
        let mut coded = self.members.iter();

        named
            .find(|member| is_spelt(&member.name, &plain))
            .or_else(|| coded.find(|member| is_spelt(&member.code, &plain)))
    }

    /// For each name that the round's past has, what its results call that laboratory.
    pub fn present_names(&self) -> HashMap<String, String> {
        let mut names = HashMap::new();
        for member in &self.members {
            let present = member.in_tables.as_ref().unwrap_or(&member.name);
            for name in &member.earlier_names {
                names.insert(name.clone(), present.clone());
            }
        }
        names
    }

    fn add_listed(&mut self, list: Vec<Listed>) {
        let mut seen = HashSet::new();
        for Listed { name, code } in list {
            if seen.insert(name.clone()) {
                self.members.push(Member {
                    name,
                    is_listed: true,
                    own_code: code,
                    ..Member::default()
                });
            }
        }
    }

    /// The tables tell laboratories apart by their exact names, so each member takes one at most.
    fn add_from_tables(&mut self, mut names: Vec<String>) {
        // A name as it is listed goes before one that is only like it.
        let listed: HashSet<&String> = self.members.iter().map(|member| &member.name).collect();
        names.sort_by_key(|name| !listed.contains(name));

        let mut positions = HashMap::new();
        for (position, member) in self.members.iter().enumerate() {
            let given = self.register.code_of(&member.name);
            if let Some(code) = member.own_code.as_deref().or(given) {
                positions.entry(spelling(code)).or_insert(position);
            }
            positions.insert(spelling(&member.name), position);
            positions.insert(member.name.clone(), position);
        }

        for name in names {
            let found = positions.get(&name).or(positions.get(&spelling(&name)));
            match found.map(|&position| &mut self.members[position]) {
                Some(member) if member.in_tables.is_none() => member.in_tables = Some(name),
                Some(_) | None => self.members.push(Member {
                    in_tables: Some(name.clone()),
                    name,
                    ..Member::default()
                }),
            }
        }
    }

    /// Each is a member's name in some spelling, a code, or a laboratory that has left.
    fn add_earlier(&mut self, names: Vec<String>) {
        if names.is_empty() {
            return;
        }

        let mut positions = HashMap::new();
        for (position, member) in self.members.iter().enumerate() {
            if let Some(code) = &member.own_code {
                positions.entry(spelling(code)).or_insert(position);
            }
            for name in member.names() {
                positions.entry(spelling(name)).or_insert(position);
                positions.insert(name.clone(), position);
            }
        }

        for name in names {
            let is_name = positions.contains_key(&name) || self.register.code_of(&name).is_some();
            let owner = self.register.owner_of(&name).filter(|_| !is_name);
            let meant = owner.unwrap_or(&name).to_owned();

            let found = positions.get(&meant).or(positions.get(&spelling(&meant)));
            let position = found.copied().unwrap_or(self.members.len());
            if position == self.members.len() {
                positions.insert(spelling(&meant), position);
                self.members.push(Member {
                    name: meant,
                    ..Member::default()
                });
            }
            self.members[position].earlier_names.push(name);
        }
    }

    /// A name that differs only in case, accents or punctuation from one that has left is that one.
    fn keep_given_codes(&mut self) {
        let present: HashSet<&String> = self.members.iter().flat_map(Member::names).collect();
        let mut left = HashMap::new();
        for name in self.register.names().filter(|name| !present.contains(name)) {
            left.insert(spelling(name), name.clone());
        }

        for member in &mut self.members {
            let respelt = left.get(&spelling(&member.name));
            let mut names = member.in_tables.iter().chain([&member.name]).chain(respelt);

            if let Some(code) = names.find_map(|name| self.register.code_of(name)) {
                member.code = code.into();
                self.register.give(&member.code, &member.name);
            }
        }
    }

    fn take_own_codes(&mut self) {
        let taking_part = self.members.iter().filter(|own| !own.is_past());
        let present: HashSet<String> = taking_part.map(|own| own.name.clone()).collect();

        for member in &mut self.members {
            let Some(code) = member.own_code.clone().filter(|own| *own != member.code) else {
                continue;
            };

            let cause = match self.register.owner_of(&code).map(String::from) {
                _ if Kind::of(&code) != Kind::Laboratory => Cause::Unusable,
                Some(by) if by != member.name && present.contains(&by) => Cause::Taken { by },
                Some(to) if to != member.name => Cause::WasGiven { to },
                Some(_) | None if !member.code.is_empty() => Cause::HasAnother,
                Some(_) | None => {
                    self.register.give(&code, &member.name);
                    member.code = code;
                    continue;
                }
            };
            let name = member.name.clone();
            self.conflicts.push(Conflict { name, code, cause });
        }
    }

    fn give_fresh_codes(&mut self, study: &Study) {
        let mut taken: HashSet<String> = HashSet::new();
        for member in &self.members {
            taken.extend(member.names().chain(&member.own_code).cloned());
        }

        for member in self.members.iter_mut().filter(|own| own.code.is_empty()) {
            let is_taken = |code: &str| taken.contains(code);
            member.code = self.register.fresh(study, &member.name, is_taken);
            self.register.give(&member.code, &member.name);
        }
    }
}

impl Member {
    /// Only earlier scores or final reports have it.
    pub fn is_past(&self) -> bool {
        !self.is_listed && self.in_tables.is_none()
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        [&self.name].into_iter().chain(&self.in_tables)
    }
}

/// It begins with a tab, which no name has, so that it can share a map with exact names.
fn spelling(name: &str) -> String {
    match plain_words(name).join(" ") {
        plain if plain.is_empty() => format!("\t{name}"),
        plain => format!("\t{plain}"),
    }
}

fn is_spelt(name: &str, plain: &[String]) -> bool {
    !plain.is_empty() && plain_words(name) == plain
}
