//! Gives an entry's laboratory and samples the names that the round has for them.

use std::collections::HashMap;

use crate::engine::chain::only_measurand_at;
use crate::engine::coding::plain_words;
use crate::layout::measurand::are_alike;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::reading::Reader;
use crate::table::single_spaced;
use crate::tools::entry::contents::Entry;
use crate::tools::round::samples;
use crate::tools::score::description::SCORED;
use crate::tools::score::participants::Roster;
use crate::tools::score::table;

pub struct Joiner {
    roster: Roster,
    /// The laboratories that have joined since, by the plain words of their names.
    joined: HashMap<Vec<String>, String>,
    measurands: Vec<String>,
    /// The table has results, and no column that says of what.
    is_keyless: bool,
}

pub struct Joined {
    /// The tables have the laboratory already.
    pub has_rows: bool,
    pub is_uninvited: bool,
}

impl Joiner {
    pub fn new(round: &Study) -> Self {
        let mut measurands: Vec<String> = table::round(&Reader::new(round)).into_keys().collect();
        let is_keyless = round.sheet(SCORED.key).is_some_and(is_keyless);
        if measurands.is_empty() && is_keyless {
            measurands.push(String::new());
        }

        Self {
            roster: Roster::of(round),
            joined: HashMap::new(),
            measurands,
            is_keyless,
        }
    }

    pub fn join(&mut self, entry: &mut Entry, form: &Study) -> Joined {
        let is_single = samples::on_form(form).len() == 1;
        for answer in &mut entry.answers {
            let name = self.measurand(&answer.measurand, is_single);
            if let Some(celsius) = entry.temperatures.remove(&answer.measurand) {
                entry.temperatures.insert(name.clone(), celsius);
            }
            answer.measurand = name;
        }
        for part in entry.components.iter_mut() {
            if !part.measurand.is_empty() {
                part.measurand = self.measurand(&part.measurand, is_single);
            }
        }

        self.join_lab(entry)
    }

    fn join_lab(&mut self, entry: &mut Entry) -> Joined {
        let member = self.roster.find(&entry.lab);
        let in_tables = member.and_then(|member| member.in_tables.clone());
        let is_listed = member.is_some_and(|member| member.is_listed);

        let name = match member {
            Some(member) => in_tables.clone().unwrap_or(member.name.clone()),
            None => single_spaced(&entry.lab),
        };
        let mut key = plain_words(&name);
        if key.is_empty() {
            key.push(name.clone());
        }

        let has_rows = in_tables.is_some() || self.joined.contains_key(&key);
        entry.lab.clone_from(self.joined.entry(key).or_insert(name));
        Joined {
            has_rows,
            is_uninvited: self.roster.has_list() && !is_listed,
        }
    }

    /// `is_single` if the entry's form has no other sample.
    fn measurand(&self, name: &str, is_single: bool) -> String {
        if let [only] = &self.measurands[..]
            && is_single
        {
            // Naming it in one row would leave the others without a name.
            if self.is_keyless {
                return String::new();
            }
            if name.is_empty() {
                return only.clone();
            }
        }

        let known = || self.measurands.iter().map(String::as_str);
        let same = known().find(|&own| own == name);
        let alike = same.or_else(|| known().find(|own| are_alike(own, name)));
        let found = alike.map(String::from);
        found
            .or_else(|| only_measurand_at(known(), name))
            .unwrap_or(name.into())
    }
}

fn is_keyless(sheet: &Sheet) -> bool {
    let mut columns = sheet.columns.iter().enumerate();
    let has_key = columns.any(|(index, column)| {
        matches!(column.role, Role::Measurand | Role::Temperature)
            && sheet.cells(index).any(|cell| !cell.is_empty())
    });
    !has_key && !sheet.is_side_by_side()
}
