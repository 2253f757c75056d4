//! How the entry form's parts fit together.

use serde_json::{Value, json};

use super::contents::Entry;
use super::evaluate::{evaluate, without_components};
use super::{receive, report};
use crate::engine::coding::Naming;
use crate::engine::validation::Suite;
use crate::engine::{Engine, Results};
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::tools::round::fields::*;

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    receive: Some(receive::with_components),
    ..WITHOUT_COMPONENTS
};

/// For the form worker, which has no room for the code that checks a table.
pub const WITHOUT_COMPONENTS: Engine = Engine {
    evaluate: |reader| Ok(Box::new(without_components(reader)?)),
    settings: SETTINGS,
    examples: &[],
    presets: &[],
    validation: Suite::default,
    receive: None,
    flags: None,
    naming: Naming::NONE,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    MEASURANDS.key,
    REPLICATES.key,
    DEADLINE.key,
    RETURN_ADDRESS.key,
    INSTRUCTIONS.key,
    ASKS_METHOD.key,
    ASKS_TEMPERATURE.key,
    LAB.key,
    METHOD.key,
    READINGS.key,
    CONFIRMED,
    EXPANDED.key,
    COVERAGE.key,
    TEMPERATURE.key,
];

impl Results for Entry {
    fn report(&self, _: Option<&Tally>) -> Report {
        report::of(self)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json!({})
    }
}
