//! How the pH meter's parts fit together.

use serde_json::{Value, json};

use super::description::OFFERED;
use super::evaluate::evaluate;
use super::examples::EXAMPLES;
use super::fields::*;
use super::results::Results;
use super::{receive, report, typical, validation};
use crate::engine::coding::Naming;
use crate::engine::{self, Engine};
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::study::coverage::{COVERAGE, FIXED_K};
use crate::study::source::{Acidity, Offer};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &[],
    validation: validation::suite,
    receive: Some(receive::as_standard),
    flags: None,
    naming: Naming::NONE,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    SCALE.field.key,
    COUNT.key,
    CELSIUS.key,
    CERTIFIED.key,
    CERTIFIED_EXPANDED.key,
    STANDARD_READINGS.key,
    RESOLUTION.key,
    REPEATABILITY.key,
    DRIFT.key,
    TEMPERATURE_LIMIT.key,
    JUNCTION.key,
    typical::TAKEN,
    CERTIFIED_K.key,
    COEFFICIENT.key,
    CORRELATION.key,
    COVERAGE.field.key,
    FIXED_K.key,
];

impl engine::Results for Results {
    fn report(&self, _: Option<&Tally>) -> Report {
        report::of(self)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json!({
            "value": self.ph().value,
            "u": self.ph().u,
            "k": self.k,
            "slope_percent": 100.0 * self.measurement.efficiency,
            "zero_point": self.measurement.zero_point,
        })
    }

    fn offers(&self) -> Vec<Offer> {
        let mut offer = Offer::new(OFFERED.into(), Acidity::Ph.symbol(), self.ph());
        offer.celsius = Some(self.calibration.celsius);
        offer.k = (self.k != 2.0).then_some(self.k);
        offer.components = self.components();
        vec![offer]
    }
}
