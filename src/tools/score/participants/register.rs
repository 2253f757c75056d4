//! Every code that a round has ever given. Lines are only added, so no code returns.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::engine::coding::secret_stream;
use crate::study::Study;
use crate::study::fields::CODES_GIVEN;

const FEWEST_DIGITS: i32 = 4;
/// Draws of a code that is taken, before codes get another digit.
const TRIES_PER_LENGTH: i32 = 8;

#[derive(Clone, Default)]
pub struct Register {
    /// The name that each code was given to, in the order of giving.
    owners: IndexMap<String, String>,
    /// The latest code of each name.
    codes: HashMap<String, String>,
}

impl Register {
    pub fn of(study: &Study) -> Self {
        let mut register = Self::default();
        for line in study.setting(CODES_GIVEN).unwrap_or_default().lines() {
            if let Some((code, name)) = line.split_once('\t') {
                register.give(code, name);
            }
        }
        register
    }

    pub fn give(&mut self, code: &str, name: &str) {
        if self.code_of(name) == Some(code) {
            return;
        }

        // A laboratory that is respelt takes its code along.
        if let Some(earlier) = self.owners.shift_remove(code)
            && self.code_of(&earlier) == Some(code)
        {
            self.codes.remove(&earlier);
        }
        self.owners.insert(code.into(), name.into());
        self.codes.insert(name.into(), code.into());
    }

    pub fn code_of(&self, name: &str) -> Option<&str> {
        self.codes.get(name).map(String::as_str)
    }

    pub fn owner_of(&self, code: &str) -> Option<&str> {
        self.owners.get(code).map(String::as_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.owners.values()
    }

    /// Such as "Lab4821", which no sample is called. It tells nothing of the name or of the order
    /// of arrival.
    pub fn fresh(&self, study: &Study, name: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let mut stream = secret_stream(study, name);
        let mut tries = 0;

        loop {
            let lowest = libm::exp10(f64::from(FEWEST_DIGITS - 1 + tries / TRIES_PER_LENGTH));
            let number = lowest * (1.0 + 9.0 * stream.uniform());
            let code = format!("Lab{}", number as u64);

            if self.owner_of(&code).is_none() && !is_taken(&code) {
                return code;
            }
            tries += 1;
        }
    }

    /// As the study stores it.
    pub fn to_text(&self) -> String {
        let lines = self.owners.iter();
        let lines = lines.map(|(code, name)| format!("{code}\t{name}"));
        Vec::from_iter(lines).join("\n")
    }
}
