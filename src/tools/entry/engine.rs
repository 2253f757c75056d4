//! How the entry form's parts fit together.

use serde_json::{Value, json};

use super::evaluate::{Entry, evaluate};
use super::fields::*;
use super::report;
use crate::engine::coding::Naming;
use crate::engine::validation::Suite;
use crate::engine::{Engine, Results};
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::tools::round::fields::{COVERAGE, EXPANDED, MEASURANDS, READINGS};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &[],
    presets: &[],
    validation: Suite::default,
    receive: None,
    flags: None,
    naming: Naming::AS_TYPED,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    LAB.key,
    MEASURANDS.key,
    READINGS.key,
    EXPANDED.key,
    COVERAGE.key,
];

impl Results for Entry {
    fn report(&self, _: Option<&Tally>) -> Report {
        report::of(self)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json!({})
    }
}
