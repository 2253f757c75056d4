//! From the form to the sample's pH.

use super::fields::*;
use super::results::Results;
use super::{advice, coefficients, typical};
use crate::language::tr;
use crate::ph::electrode::{Calibration, Standard};
use crate::stats::{Measured, sample};
use crate::study::coverage::Coverage;
use crate::study::reading::{Range, Read, Reader, Scope, listed};
use crate::study::settings::Field;

const SIZES: Range = Range::Between(0.0, 50.0);
const COEFFICIENTS: Range = Range::Between(-0.1, 0.1);

/// Reads the components of uncertainty, which count as zero where they are left empty.
struct Components<'a> {
    reader: &'a Reader<'a>,
    empty: Vec<&'static str>,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    let calibration = calibration(reader);
    let coverage = Coverage::read(reader);
    let calibration = calibration?;

    let Some(line) = calibration.line() else {
        return Err(reader.refuse(tr!(
            "The standards must differ, both in certified pH and in their readings."
        )));
    };
    let measurement = reader.accept(calibration.measure(line))?;

    let k = coverage.k(measurement.budget.dof);

    let results = Results {
        calibration,
        measurement,
        k,
    };
    advice::give(reader, &results);
    coefficients::offer(reader, &results.calibration);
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
        let name = standard_name(index);
        reader.show_as(&name, shown_standard_name(index));
        if let Ok(Some(standard)) = standard(reader, Scope::Of(&name)) {
            standards.push(standard);
        }
    }
    reader.show_as(SAMPLE_NAME, tr!("Sample").into());
    let sample = reader.numbers(&SAMPLE_READINGS, SAMPLE);
    let sample_coefficient = reader.number(&COEFFICIENT, SAMPLE, COEFFICIENTS);

    let mut series: Vec<&Vec<f64>> = standards
        .iter()
        .map(|standard| &standard.readings)
        .collect();
    series.extend(sample.iter().filter(|readings| !readings.is_empty()));
    let is_read_once = series.iter().any(|readings| readings.len() == 1);
    let is_read_alike = series
        .iter()
        .any(|readings| sample::are_identical(readings));

    let mut components = Components {
        reader,
        empty: Vec::new(),
    };
    let resolution = components.read(&RESOLUTION, tr!("resolution"));
    let drift = components.read(&DRIFT, tr!("drift"));
    let temperature_limit = components.read(&TEMPERATURE_LIMIT, tr!("temperature"));
    let junction = components.read(&JUNCTION, tr!("liquid junction"));
    let repeatability = if is_read_once {
        components.read(&REPEATABILITY, tr!("repeatability"))
    } else if is_read_alike {
        of_identical_readings(reader, resolution)
    } else {
        Ok(0.0)
    };
    typical::offer(reader, scale);
    reader.sound()?;

    let sample = sample?;
    if standards.len() < count || sample.is_empty() {
        return Err(reader.wait_for(tr!(
            "Type each standard's certified pH, its U and its readings, then the sample's \
             readings; or load an example."
        )));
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

/// Identical readings show no repeatability: a stated one counts, else the resolution alone.
fn of_identical_readings(reader: &Reader, resolution: Read<f64>) -> Read<f64> {
    if let Some(stated) = reader.number(&REPEATABILITY, Scope::Study, SIZES)? {
        return Ok(stated);
    }

    if resolution? > 0.0 {
        reader.remark(tr!(
            "Where readings are identical, only the resolution stands for their scatter."
        ));
    } else {
        reader.warn(tr!(
            "Identical readings show no repeatability. Give the resolution, or a repeatability."
        ));
    }
    Ok(0.0)
}

/// None while the standard is incomplete.
fn standard(reader: &Reader, scope: Scope) -> Read<Option<Standard>> {
    let value = reader.number(&CERTIFIED, scope, Range::Between(0.0, 15.0));
    let expanded = reader.number(&CERTIFIED_EXPANDED, scope, Range::Between(0.0, 1.0));
    let readings = reader.numbers(&STANDARD_READINGS, scope);
    let k = reader.number_or_default(&CERTIFIED_K, scope, Range::COVERAGE_FACTORS);
    let coefficient = reader.number(&COEFFICIENT, scope, COEFFICIENTS)?;

    if coefficient.is_none() {
        reader.remark(tr!(
            "A standard with no dpH/dT counts as independent of temperature."
        ));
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
        let size = self.reader.number(field, Scope::Study, SIZES)?;
        if size.is_none() {
            self.empty.push(name);
        }
        Ok(size.unwrap_or(0.0))
    }

    fn warn_of_empty(self) {
        if !self.empty.is_empty() {
            let names = listed(self.empty);
            self.reader.warn(tr!(
                "The uncertainty is too small, because these were left empty: {names}. Type 0 \
                 where one is negligible.",
                names
            ));
        }
    }
}
