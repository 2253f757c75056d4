//! From the form to the sample's pH.

use std::ops::RangeInclusive;

use super::fields::*;
use super::results::Results;
use crate::layout::measurand::temperature_label;
use crate::ph::electrode::{Calibration, Standard};
use crate::ph::run::SAME_TEMPERATURE;
use crate::stats::{Measured, sample};
use crate::study::Study;
use crate::study::reading::{Range, Read, Reader, Scope, listed};
use crate::study::settings::Field;

const COEFFICIENTS: Range = Range::Between(-0.1, 0.1);
/// Of a sound electrode's slope, over the ideal one.
const USUAL_EFFICIENCY: RangeInclusive<f64> = 0.95..=1.03;

/// Reads the components of uncertainty, which count as zero where they are left empty.
struct Components<'a> {
    reader: &'a Reader<'a>,
    empty: Vec<&'static str>,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    let calibration = calibration(reader)?;

    let Some(line) = calibration.line() else {
        return Err(
            reader.refuse("The standards must differ, both in certified pH and in their readings.")
        );
    };
    let measurement = reader.accept(calibration.measure(line))?;

    let results = Results {
        calibration,
        measurement,
    };
    advise(reader, &results);
    warn_of_carried_standards(reader, &results.calibration);
    Ok(results)
}

fn calibration(reader: &Reader) -> Read<Calibration> {
    let scale = reader.choice(&SCALE, Scope::Study);
    let celsius = reader.number_or_default(&CELSIUS, Scope::Study, Range::Between(0.0, 95.0));
    let counts = Range::Whole(2.0, MOST_STANDARDS as f64);
    let count = reader.number_or_default(&COUNT, Scope::Study, counts) as usize;
    let correlation =
        reader.number_or_default(&CORRELATION, Scope::Study, Range::Between(0.0, 1.0));

    let mut standards = Vec::new();
    for index in 0..count {
        if let Ok(Some(standard)) = standard(reader, Scope::Of(&standard_name(index))) {
            standards.push(standard);
        }
    }
    let sample = reader.numbers(&SAMPLE_READINGS, SAMPLE);
    let sample_coefficient = reader.number(&COEFFICIENT, SAMPLE, COEFFICIENTS);

    let is_read_once = sample.as_ref().is_ok_and(|readings| readings.len() == 1)
        || standards
            .iter()
            .any(|standard| standard.readings.len() == 1);

    let mut components = Components {
        reader,
        empty: Vec::new(),
    };
    let resolution = components.read(&RESOLUTION, "resolution");
    let drift = components.read(&DRIFT, "drift");
    let temperature_limit = components.read(&TEMPERATURE_LIMIT, "temperature");
    let junction = components.read(&JUNCTION, "liquid junction");
    let repeatability = if is_read_once {
        components.read(&REPEATABILITY, "repeatability")
    } else {
        Ok(0.0)
    };
    reader.sound()?;

    let sample = sample?;
    if standards.len() < count || sample.is_empty() {
        return Err(reader.wait_for(
            "Type each standard's certified pH, its U and its readings, then the sample's \
             readings; or load an example.",
        ));
    }
    components.warn_of_empty();

    Ok(Calibration {
        standards,
        correlation,
        sample,
        in_millivolts: scale == Scale::Millivolts,
        resolution: resolution?,
        repeatability: repeatability?,
        drift: drift?,
        celsius,
        temperature_limit: temperature_limit?,
        sample_temperature_coefficient: sample_coefficient?.unwrap_or(0.0),
        junction: junction?,
    })
}

/// None while the standard is incomplete.
fn standard(reader: &Reader, scope: Scope) -> Read<Option<Standard>> {
    let value = reader.number(&CERTIFIED, scope, Range::Between(0.0, 15.0));
    let expanded = reader.number(&CERTIFIED_EXPANDED, scope, Range::Between(0.0, 1.0));
    let readings = reader.numbers(&STANDARD_READINGS, scope);
    let k = reader.number_or_default(&CERTIFIED_K, scope, Range::COVERAGE_FACTORS);
    let coefficient = reader.number(&COEFFICIENT, scope, COEFFICIENTS)?;

    if coefficient.is_none() {
        reader.remark("A standard with no dpH/dT counts as independent of temperature.");
    }

    let readings = readings?;
    match (value?, expanded?) {
        (Some(value), Some(expanded)) if !readings.is_empty() => Ok(Some(Standard {
            certified: Measured::new(value, expanded / k),
            temperature_coefficient: coefficient.unwrap_or(0.0),
            readings,
        })),
        _ => Ok(None),
    }
}

impl Components<'_> {
    fn read(&mut self, field: &Field, name: &'static str) -> Read<f64> {
        let size = self
            .reader
            .number(field, Scope::Study, Range::Between(0.0, 50.0))?;
        if size.is_none() {
            self.empty.push(name);
        }
        Ok(size.unwrap_or(0.0))
    }

    fn warn_of_empty(self) {
        if !self.empty.is_empty() {
            let names = listed(self.empty);
            self.reader.warn(format!(
                "The uncertainty is too small, because these were left empty: {names}. Type 0 \
                 where one is negligible."
            ));
        }
    }
}

fn advise(reader: &Reader, results: &Results) {
    if !USUAL_EFFICIENCY.contains(&results.measurement.efficiency) {
        reader.warn(
            "The slope is outside 95 to 103 % of the ideal. Check the electrode, the standards, \
             and whether the readings are in millivolts or in pH.",
        );
    }

    let standards = results.calibration.standards.iter();
    let span = sample::extent(standards.map(|standard| standard.certified.value));
    if !(span.low..=span.high).contains(&results.ph().value) {
        reader.warn(
            "The sample lies outside the standards, so its pH is extrapolated. Calibrate with \
             standards on both sides of it.",
        );
    }
}

/// A primary pH holds at its own temperature, which the calibration may have left since it took it.
fn warn_of_carried_standards(reader: &Reader, calibration: &Calibration) {
    for (index, standard) in calibration.standards.iter().enumerate() {
        let name = standard_name(index);

        if let Some(own) = carried_temperature(reader.study, &name, standard)
            && (own - calibration.celsius).abs() > SAME_TEMPERATURE
        {
            reader.warn(format!(
                "The pH of {name} holds at {}, and this calibration is at {}. Give its pH at that \
                 temperature.",
                temperature_label(own),
                temperature_label(calibration.celsius)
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
