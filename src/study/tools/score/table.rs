//! The rows of a round, by measurand and laboratory.

use indexmap::IndexMap;

use super::fields::MEASURANDS;
use crate::proficiency::scores::Stated;
use crate::stats::sample;
use crate::study::edit::{Action, Edit};
use crate::study::reading::{Kind, Observation, Range, Row, Rows, listed, quoted};
use crate::study::role::Role;
use crate::study::{Study, nearest_tenth, temperature_label};
use crate::table::number;

const MOST_MEASURANDS: usize = 200;

#[derive(Default)]
pub struct Reported {
    pub labs: IndexMap<String, Submission>,
    pub reference: Option<(f64, Option<Stated>)>,
}

#[derive(Clone, Default)]
pub struct Submission {
    pub found: Observation,
    /// Why it is kept out of the consensus, if it is.
    pub exclusion: Option<String>,
}

/// The measurands that the study's settings name. A bare number is a temperature.
pub fn declared(study: &Study) -> Vec<String> {
    let names = study
        .setting(MEASURANDS.key)
        .unwrap_or_default()
        .split([';', '\n'])
        .map(str::trim)
        .filter(|name| !name.is_empty());
    let names = names
        .map(|name| number::plain(name.trim_end_matches(['°', 'º', 'C', ' '])).map_or(name.into(), temperature_label));
    names.take(MOST_MEASURANDS).collect::<indexmap::IndexSet<String>>().into_iter().collect()
}

/// "phosphate, 25 °C", either part alone, or nothing.
pub fn measurand(row: &Row) -> String {
    let temperature = row.number(Role::Temperature, Range::Any).map(temperature_label);
    row.text(Role::Measurand).map(String::from).into_iter().chain(temperature).collect::<Vec<_>>().join(", ")
}

pub fn read(rows: &Rows, declared: &[String]) -> Option<IndexMap<String, Reported>> {
    rows.require(&Role::VALUES)?;
    let (mut round, mut repeated): (IndexMap<String, Reported>, _) = (IndexMap::new(), indexmap::IndexSet::new());
    let is_named = rows.is_used(Role::Temperature) || rows.is_used(Role::Measurand) || declared.len() > 1;
    for row in rows.iter() {
        let Some((lab, kind)) = row.laboratory() else { continue };
        let found = row.observation();
        let name = Some(measurand(&row))
            .filter(|name| !name.is_empty())
            .or_else(|| (!is_named).then(|| declared.first().cloned().unwrap_or_default()));
        let Some(name) = name else {
            row.object::<()>(
                if rows.has(Role::Temperature) { Role::Temperature } else { Role::Measurand },
                "the round has several measurands, and this row names no temperature or measurand.",
            );
            continue;
        };
        let reported = round.entry(name).or_default();
        if kind == Kind::Reference {
            let value = (!found.values.is_empty()).then(|| sample::mean(&found.values));
            if value.is_some_and(|value| reported.reference.replace((value, found.uncertainty)).is_some()) {
                row.object::<()>(Role::Lab, "this measurand already has an assigned value in an earlier row.");
            }
        } else {
            if reported.labs.contains_key(&lab) {
                repeated.insert(lab.clone());
            }
            merge(&row, reported.labs.entry(lab).or_default(), found);
        }
        if round.len() > MOST_MEASURANDS {
            return rows.reader.refuse("A round may have 200 measurands at most. Check the temperature column: it should hold the nominal temperature.");
        }
    }
    warn_of_near_temperatures(rows);
    let is_scattered = |found: &Observation| {
        let (least, greatest) = sample::extent(found.values.iter().copied());
        found.uncertainty.is_some_and(|own| greatest - least > 4.0 * own.expanded())
    };
    let scattered = repeated.iter().filter(|&lab| {
        round.values().any(|reported| reported.labs.get(lab).is_some_and(|lab| is_scattered(&lab.found)))
    });
    let scattered = listed(scattered.map(|lab| quoted(lab)));
    if !scattered.is_empty() {
        rows.reader.warn(format!(
            "The repeated rows of {scattered} differ by over four times their U. Check that they are replicates."
        ));
    }
    if !repeated.is_empty() {
        rows.reader.remark(format!("Repeated rows were averaged as replicates for {}.", listed(repeated)));
    }
    if rows.columns(Role::is_value).len() > 1 {
        rows.reader
            .remark(format!("The {} value columns were averaged as replicates.", rows.columns(Role::is_value).len()));
    }
    rows.warn_of_similar_names(round.values().flat_map(|reported| reported.labs.keys()));
    rows.warn_of_lost_digits(round.values().flat_map(|reported| reported.labs.values()).map(|lab| &lab.found));
    rows.reader.sound().map(|()| round)
}

/// Temperatures as measured, and not as nominal, would each make a measurand of their own.
fn warn_of_near_temperatures(rows: &Rows) {
    let mut all: Vec<(f64, usize)> = rows
        .iter()
        .filter_map(|row| Some((nearest_tenth(row.number(Role::Temperature, Range::Any)?), row.index)))
        .collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    for near in all.chunk_by(|a, b| b.0 - a.0 < 0.95) {
        let (low, high) = (near[0].0, near[near.len() - 1].0);
        if low < high {
            let nominal = temperature_label(near[near.len() / 2].0.round());
            let edit = |&(_, row): &(f64, usize)| Edit::Cell {
                table: rows.kind.key.into(),
                row,
                role: Role::Temperature,
                text: nominal.clone(),
            };
            rows.reader.warn(format!("The temperatures from {low} to {high} °C count as separate measurands."));
            rows.reader.suggest(Action {
                label: format!("Take {low} to {high} °C as one measurand, {nominal}"),
                edits: near.iter().map(edit).collect(),
            });
        }
    }
}

fn merge(row: &Row, into: &mut Submission, found: Observation) {
    let known = &mut into.found;
    if known.uncertainty.zip(found.uncertainty).is_some_and(|(first, second)| first != second) {
        let column = if row.rows.has(Role::Expanded) { Role::Expanded } else { Role::Standard };
        row.object::<()>(column, "this laboratory is listed twice with different uncertainties. Replicates share one uncertainty, that of their mean.");
    }
    known.values.extend(found.values);
    known.bound = known.bound.take().or(found.bound);
    known.uncertainty = known.uncertainty.or(found.uncertainty);
    known.last_place = known.last_place.into_iter().chain(found.last_place).reduce(f64::min);
    if !row.is_included() {
        into.exclusion = Some(row.text(Role::Reason).unwrap_or("no reason given").into());
    }
}
