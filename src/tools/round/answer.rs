//! A participant's readings of one measurand, as typed into a form.

use super::fields::{CONFIRMED, COVERAGE, EXPANDED, READINGS};
use super::measurands::about;
use crate::language::tr;
use crate::proficiency::scores::Stated;
use crate::report::format;
use crate::stats::{Interval, sample};
use crate::study::Study;
use crate::study::edit::Action;
use crate::study::findings::{Place, Problem};
use crate::study::reading::{Range, Read, Reader, Scope};
use crate::table::number;

/// Of readings' range over the largest. Replicates are never that far apart.
const WIDEST_SPREAD: f64 = 0.2;

pub struct Answer {
    pub measurand: String,
    pub readings: Vec<f64>,
    pub uncertainty: Option<Stated>,
}

impl Answer {
    /// None without readings.
    pub fn read(reader: &Reader, measurand: &str) -> Read<Option<Self>> {
        let scope = Scope::named(measurand);
        let readings = reader.numbers(&READINGS, scope);
        let expanded = reader.number(&EXPANDED, scope, Range::Positive);
        let k = coverage_factor(reader, scope);

        let answer = Self {
            measurand: measurand.into(),
            readings: readings?,
            uncertainty: expanded?.map(|expanded| Stated { u: expanded / k, k }),
        };
        if answer.readings.is_empty() {
            return Ok(None);
        }

        answer.check_spread(reader)?;
        Ok(Some(answer))
    }

    pub fn mean(&self) -> f64 {
        sample::mean(&self.readings)
    }

    /// "6. 87" is read as 6 and 87, and an uncertainty may have been typed among the readings.
    fn check_spread(&self, reader: &Reader) -> Read<()> {
        if are_close(&self.readings) {
            return Ok(());
        }

        let Interval { low, high } = sample::extent(self.readings.iter().copied());
        let cause = tr!(
            "Your readings run from {low} to {high}. Check that each is typed whole, and that all \
             are readings of this sample.",
            low = format::plain(low),
            high = format::plain(high),
        );
        let message = about(&self.measurand) + &cause;

        // A file's recorded results stay.
        let study = reader.study;
        let scope = Scope::named(&self.measurand);
        let typed = typed_readings(study, scope);
        if study.saved.is_some() || study.setting(&scope.key(CONFIRMED)) == Some(typed) {
            reader.warn(message);
            return Ok(());
        }

        let mut answers = Vec::from_iter(self.last_as_uncertainty(typed));
        answers.push(Action::setting(
            tr!("They are all readings"),
            &[(&scope.key(CONFIRMED), typed)],
        ));
        Err(reader.report(Problem {
            place: Place::Setting {
                key: READINGS.key_for(scope),
            },
            message,
            cause: Some(cause),
            answers,
        }))
    }

    /// None unless the last reading is small, and the others agree.
    fn last_as_uncertainty(&self, typed: &str) -> Option<Action> {
        let (&last, others) = self.readings.split_last()?;
        let is_small = last > 0.0 && last < WIDEST_SPREAD * sample::mean(others).abs();
        if self.uncertainty.is_some() || !is_small || !are_close(others) {
            return None;
        }

        let words = number::split_list(typed);
        let (size, readings) = words.split_last()?;
        let scope = Scope::named(&self.measurand);
        Some(Action::setting(
            tr!("{size} is my uncertainty", size),
            &[
                (&READINGS.key_for(scope), &readings.join(" ")),
                (&EXPANDED.key_for(scope), size),
            ],
        ))
    }
}

/// Whether they can be replicates of any quantity.
pub fn are_close(readings: &[f64]) -> bool {
    let Interval { low, high } = sample::extent(readings.iter().copied());
    high - low <= WIDEST_SPREAD * high.abs().max(low.abs())
}

/// Takes a sample's readings as they are. Its participant is not there to be asked.
pub fn confirm(form: &mut Study, measurand: &str) {
    let scope = Scope::named(measurand);
    let typed = typed_readings(form, scope).to_owned();
    form.set(&scope.key(CONFIRMED), typed);
}

fn typed_readings<'a>(form: &'a Study, scope: Scope) -> &'a str {
    let own = form.setting(&READINGS.key_for(scope));
    own.or(form.setting(READINGS.key)).unwrap_or_default()
}

/// A sample has a field for it only where a paste or a pH meter gave it one of its own.
fn coverage_factor(reader: &Reader, scope: Scope) -> f64 {
    let shared = reader.number_or_default(&COVERAGE, Scope::Study, Range::COVERAGE_FACTORS);
    match reader.study.setting(&COVERAGE.key_for(scope)) {
        Some(_) => reader.number_or_default(&COVERAGE, scope, Range::COVERAGE_FACTORS),
        None => shared,
    }
}
