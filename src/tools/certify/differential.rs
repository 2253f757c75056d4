//! From a standard's pH and the differential cell's readings to the buffer's.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::characterisation::is_same;
use super::description::{DIFFERENTIAL, VALUES};
use super::fields::*;
use super::readings::{self, AtTemperature, POTENTIAL_DIFFERENCES};
use super::results::{Characterised, at};
use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::layout::vocabulary::has_word;
use crate::ph::differential::{Differential, Stated};
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Reader, Rows, Scope, gather};
use crate::table::header::words;

/// Where hydrogen and hydroxide ions carry too little of the current to make a junction potential.
const SOUND_PH: RangeInclusive<f64> = 3.0..=11.0;
const LARGEST_SOUND_DIFFERENCE: f64 = 0.02;

const STANDARD_WORDS: &str = "s ps std standard* ref* primar* padrao patron etalon";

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
            let place = Place::AwaitedTable {
                table: DIFFERENTIAL.key.into(),
            };
            let message = "Open “Differential cell” under Data, and paste its readings.";
            return Err(reader.ask(place, message, Vec::new()));
        };
        rows.require(&[&[Role::PotentialDifference]])?;
        ask_for_sign(&rows)?;
        reader.remark(
            "With a differential cell, the pH that is given is the standard's. The certified pH is \
             that plus ΔpH.",
        );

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

        refuse_log(&self.rows, set)?;
        let read = set
            .rows
            .iter()
            .map(|row| row.numbers(Role::PotentialDifference, POTENTIAL_DIFFERENCES));
        let volts = gather(read)?
            .into_iter()
            .flatten()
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

/// A header such as "E(standard) − E(sample)" has the other sign than is usual.
fn ask_for_sign(rows: &Rows) -> Read<()> {
    let Some(column) = rows.groups.column(0, Role::PotentialDifference) else {
        return Ok(());
    };

    let header = &rows.sheet.columns[column].header;
    let begins_with_standard = header
        .split_once(['-', '−', '–'])
        .is_some_and(|(first, _)| has_word(&words(first), STANDARD_WORDS));
    if !begins_with_standard || rows.reader.study.setting(REVERSED.key).is_some() {
        return Ok(());
    }

    let answers = vec![
        Action::setting("The standard's less the buffer's", &[(REVERSED.key, "yes")]),
        Action::setting("The buffer's less the standard's", &[(REVERSED.key, "no")]),
    ];
    let message = format!(
        "Which difference in potential is in {}?",
        rows.sheet.column_name(column)
    );
    Err(rows.reader.ask(Place::Study, message, answers))
}

/// Readings of one filling, one after the other, would make s/√n too small.
fn refuse_log(rows: &Rows, set: &AtTemperature) -> Read<()> {
    let bottles: HashSet<Option<&str>> = set.rows.iter().map(|row| row.text(Role::Item)).collect();
    let Some(column) = rows
        .sheet
        .column(Role::Time)
        .filter(|_| bottles.len() < set.rows.len())
    else {
        return Ok(());
    };

    let change = Change::Role {
        column,
        role: Role::Ignored,
    };
    let answer = Action::in_table("Each row is a filling of its own", rows.kind.key, [change]);
    let message = "The differential cell's table has times, as a log has. Give one settled ΔE for \
                   each filling.";
    Err(rows.reader.ask(Place::Study, message, vec![answer]))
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

    if differential.readings.len() == 1 {
        reader.warn(format!(
            "One reading of the differential cell{at} shows no scatter, so u is too small unless \
             u(E) covers it."
        ));
    }

    let mut bottles = set.rows.iter().filter_map(|row| row.text(Role::Item));
    let mut seen = HashSet::new();
    if differential.readings.len() > set.rows.len() || bottles.any(|bottle| !seen.insert(bottle)) {
        reader.warn(
            "A bottle has several readings of the differential cell, and each counts as a filling \
             of its own. If they are of one filling, give only their mean.",
        );
    }
}
