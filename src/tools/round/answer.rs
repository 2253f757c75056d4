//! A participant's readings of one measurand, as typed into a form.

use super::fields::{COVERAGE, EXPANDED, READINGS};
use crate::proficiency::scores::Stated;
use crate::stats::{Interval, sample};
use crate::study::reading::{Range, Read, Reader, Scope};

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
        let k = reader.number_or_default(&COVERAGE, Scope::Study, Range::COVERAGE_FACTORS);

        let answer = Self {
            measurand: measurand.into(),
            readings: readings?,
            uncertainty: expanded?.map(|expanded| Stated { u: expanded / k, k }),
        };
        if answer.readings.is_empty() {
            return Ok(None);
        }

        answer.warn_of_split_readings(reader);
        Ok(Some(answer))
    }

    pub fn mean(&self) -> f64 {
        sample::mean(&self.readings)
    }

    /// "6. 87" is read as 6 and 87.
    fn warn_of_split_readings(&self, reader: &Reader) {
        let Interval { low, high } = sample::extent(self.readings.iter().copied());
        if high - low > 0.2 * high.abs().max(low.abs()) {
            reader.warn(format!(
                "Your readings run from {low} to {high}. Check that each is typed whole, with no \
                 space in it."
            ));
        }
    }
}
