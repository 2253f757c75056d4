//! What an analyst should know about a calibration before trusting it.

use std::ops::RangeInclusive;

use super::fields::{shown_standard_name, standard_name};
use super::results::Results;
use crate::language::tr;
use crate::layout::measurand::nearest_tenth;
use crate::ph::electrode::{Calibration, Standard};
use crate::ph::run::SAME_TEMPERATURE;
use crate::report::format;
use crate::stats::distribution::coverage_factor_95;
use crate::stats::{sample, square};
use crate::study::Study;
use crate::study::coverage::Coverage;
use crate::study::reading::Reader;

/// Of a sound electrode's slope, over the ideal one.
const USUAL_EFFICIENCY: RangeInclusive<f64> = 0.95..=1.03;
/// Of its zero point, in pH: about 30 mV to each side of 7.
const USUAL_ZERO_POINT: RangeInclusive<f64> = 6.5..=7.5;

pub fn give(reader: &Reader, results: &Results) {
    on_electrode(reader, results);
    on_coverage(reader, results);
    warn_of_carried_standards(reader, &results.calibration);
}

fn on_coverage(reader: &Reader, results: &Results) {
    let dof = results.measurement.budget.dof;
    let needed = coverage_factor_95(dof);
    if needed <= 1.1 * results.k {
        return;
    }

    let remedy = if is_limited_by_lack_of_fit(results) {
        tr!(
            "The standards scatter about their line, and more readings do not help that: check them, \
         or calibrate with more standards."
        )
    } else {
        tr!("Take more readings.")
    };
    reader.warn(tr!(
        "With {dof} effective degrees of freedom, 95 % needs k = {k}. {remedy}",
        dof = format::dof(dof),
        k = format::fixed(needed, 2),
        remedy,
    ));
    reader.suggest(Coverage::take_student());
}

/// Whether it makes up most of Welch and Satterthwaite's sum, which is 1/ν.
fn is_limited_by_lack_of_fit(results: &Results) -> bool {
    let budget = &results.measurement.budget;
    let Some(lack_of_fit) = &results.measurement.lack_of_fit else {
        return false;
    };

    let term = square(square(lack_of_fit.u / budget.result.u)) / lack_of_fit.dof;
    term > 0.5 / budget.dof
}

fn on_electrode(reader: &Reader, results: &Results) {
    if !USUAL_EFFICIENCY.contains(&results.measurement.efficiency) {
        reader.warn(tr!(
            "The slope is outside 95 to 103 % of the ideal. Check the electrode, the standards, \
             and whether the readings are in millivolts or in pH."
        ));
    }

    let zero_point = results.measurement.zero_point;
    if !USUAL_ZERO_POINT.contains(&zero_point) {
        reader.warn(tr!(
            "The zero point is pH {ph}, more than 0.5, or 30 mV, from 7. Unless the electrode is \
             made so, check its reference and junction, and the standards.",
            ph = format::fixed(zero_point, 2)
        ));
    }

    let standards = results.calibration.standards.iter();
    let span = sample::extent(standards.map(|standard| standard.certified.value));
    if !(span.low..=span.high).contains(&results.ph().value) {
        reader.warn(tr!(
            "The sample lies outside the standards, so its pH is extrapolated. Calibrate with \
             standards on both sides of it."
        ));
    }
}

/// A primary pH holds at its own temperature, which the calibration may have left since it took it.
fn warn_of_carried_standards(reader: &Reader, calibration: &Calibration) {
    for (index, standard) in calibration.standards.iter().enumerate() {
        let name = standard_name(index);

        if let Some(own) = carried_temperature(reader.study, &name, standard)
            && (own - calibration.celsius).abs() > SAME_TEMPERATURE
        {
            reader.warn(tr!(
                "The pH of {standard} holds at {own} °C, and this calibration is at {celsius} °C. \
                 Give its pH at that temperature.",
                standard = shown_standard_name(index),
                own = format::plain(nearest_tenth(own)),
                celsius = format::plain(nearest_tenth(calibration.celsius)),
            ));
        }
    }
}

/// None unless the standard still has the value that it took from another study.
fn carried_temperature(study: &Study, name: &str, standard: &Standard) -> Option<f64> {
    let source = study.sources.iter().find(|source| source.slot == name)?;
    let is_in_use = (source.result.value - standard.certified.value).abs() < 1e-6;

    if is_in_use {
        source.result.celsius
    } else {
        None
    }
}
