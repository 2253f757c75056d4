//! From a standard's pH and the differential cell's readings to the buffer's.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::characterisation::is_same;
use super::description::{DIFFERENTIAL, VALUES};
use super::fields::*;
use super::readings::{self, AtTemperature, POTENTIAL_DIFFERENCES};
use super::results::{Characterised, at};
use crate::layout::role::Role;
use crate::ph::differential::{Differential, Stated};
use crate::study::reading::{Range, Read, Reader, Rows, Scope, gather};

/// Where hydrogen and hydroxide ions carry too little of the current to make a junction potential.
const SOUND_PH: RangeInclusive<f64> = 3.0..=11.0;
const LARGEST_SOUND_DIFFERENCE: f64 = 0.02;

const MICROVOLTS: Range = Range::Between(0.0, 1000.0);

pub struct Cell<'a> {
    rows: Rows<'a>,
    stated: Stated,
    sign: f64,
}

impl<'a> Cell<'a> {
    /// None for a primary pH.
    pub fn read(reader: &'a Reader<'a>) -> Read<Option<Self>> {
        let has_table = reader.study.sheet(DIFFERENTIAL.key).is_some();
        if !has_table && reader.choice(&METHOD, Scope::Study) == Method::Primary {
            return Ok(None);
        }

        let u_potential = reader.number_or_default(&U_POTENTIAL, Scope::Study, MICROVOLTS);
        let u_junction = reader.number(&U_JUNCTION, Scope::Study, MICROVOLTS);
        let is_reversed = reader.flag(&REVERSED);

        let Some(rows) = Rows::of(reader, &DIFFERENTIAL)? else {
            return Err(
                reader.wait_for("Open “Differential cell” under Data, and paste its readings.")
            );
        };
        rows.require(&[&[Role::PotentialDifference]])?;

        Ok(Some(Self {
            rows,
            stated: Stated {
                u_potential: u_potential / 1e6,
                u_junction: u_junction?.map(|microvolts| microvolts / 1e6),
            },
            sign: if is_reversed { -1.0 } else { 1.0 },
        }))
    }

    /// At each temperature at which it was read.
    pub fn against(&self, standards: &[Characterised]) -> Read<Vec<Characterised>> {
        let sets = readings::by_temperature(&self.rows)?;
        let compared = gather(
            sets.iter()
                .map(|set| self.compare(set, standards, sets.len())),
        )?;

        for standard in standards {
            let is_used = compared
                .iter()
                .any(|own| is_same(own.celsius, standard.celsius));
            if !is_used && standard.celsius.is_some() {
                self.rows.reader.remark(format!(
                    "The differential cell was not read{}, so no pH is certified there.",
                    at(standard.celsius)
                ));
            }
        }
        Ok(compared)
    }

    fn compare(
        &self,
        set: &AtTemperature,
        standards: &[Characterised],
        sets: usize,
    ) -> Read<Characterised> {
        let reader = self.rows.reader;
        let celsius = self.temperature(set, standards)?;

        // A standard with no temperature of its own holds at the cell's, if that has but one.
        let serves = |standard: &&Characterised| match standard.celsius {
            Some(_) => is_same(standard.celsius, Some(celsius)),
            None => sets == 1,
        };
        let Some(standard) = standards.iter().find(serves) else {
            return Err(reader.refuse(format!(
                "The differential cell was read{}, and the standard has no pH there. Give it one \
                 in the table “{}”.",
                at(Some(celsius)),
                VALUES.title
            )));
        };

        let read = set
            .rows
            .iter()
            .map(|row| row.required(Role::PotentialDifference, POTENTIAL_DIFFERENCES));
        let volts = gather(read)?
            .into_iter()
            .map(|own| self.sign * own)
            .collect();
        let differential = Differential::of(standard.ph, celsius, volts, self.stated);

        // ΔpH hardly depends on temperature, so the result holds where the standard's pH does.
        let celsius = standard.celsius.or(Some(celsius));
        advise(reader, set, &differential, &at(celsius));
        Ok(Characterised {
            celsius,
            ph: differential.ph(),
            differential: Some(differential),
        })
    }

    /// The table's, or else that of the only standard, or else the one that is typed.
    fn temperature(&self, set: &AtTemperature, standards: &[Characterised]) -> Read<f64> {
        let of_only_standard = standards[0].celsius.filter(|_| standards.len() == 1);
        if let Some(celsius) = set.celsius.or(of_only_standard) {
            return Ok(celsius);
        }

        let reader = self.rows.reader;
        let message =
            "At which temperature was the differential cell read? Its table does not say.";
        let typed = reader.number(&TEMPERATURE, Scope::Study, TEMPERATURES)?;
        typed.ok_or_else(|| reader.wait_for_setting(&TEMPERATURE, Scope::Study, message))
    }
}

fn advise(reader: &Reader, set: &AtTemperature, differential: &Differential, at: &str) {
    if !SOUND_PH.contains(&differential.ph().value) {
        reader.warn(
            "The pH lies outside 3 to 11, where the differential cell's junction potential is no \
             longer a small part of ΔE.",
        );
    }

    let difference = differential.difference().abs();
    if difference > LARGEST_SOUND_DIFFERENCE {
        reader.warn(format!(
            "|ΔpH|{at} is {difference:.3}, above 0.02. The buffer and the standard should have the \
             same nominal composition; check that, and the unit of ΔE."
        ));
    }

    if set.rows.len() == 1 {
        reader.warn(format!(
            "One reading of the differential cell{at} shows no scatter, so u is too small unless \
             u(E) covers it."
        ));
    }

    let mut bottles = set.rows.iter().filter_map(|row| row.text(Role::Item));
    let mut seen = HashSet::new();
    if bottles.any(|bottle| !seen.insert(bottle)) {
        reader.warn(
            "A bottle has several readings of the differential cell, and each counts as a filling \
             of its own. If they are of one filling, give only their mean.",
        );
    }
}
