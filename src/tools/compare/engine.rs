//! How a key comparison's parts fit together.

use serde_json::Value;

use super::evaluate::evaluate;
use super::examples::EXAMPLES;
use super::fields::*;
use super::presets::PRESETS;
use super::results::Results;
use super::{json, receive, renamings, report, validation};
use crate::engine::coding::Naming;
use crate::engine::flags::Flag;
use crate::engine::{self, Engine};
use crate::report::Report;
use crate::stats::simulation::Sampler;
use crate::stats::tally::Tally;
use crate::stats::task::Task;
use crate::study::effort::Effort;
use crate::study::fields::{DRAWS, SEED};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &PRESETS,
    validation: validation::suite,
    receive: Some(receive::as_row),
    flags: Some(flags),
    naming: Naming {
        key: renamings::key,
        dropped_settings: &[RENAMED.key],
        coded_settings: &[BILATERAL_LAB.key],
        ..Naming::NONE
    },
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    ESTIMATOR.field.key,
    LEAVE_ONE_OUT.key,
    UNCERTAINTY.field.key,
    INTERVAL.field.key,
    LINK.field.key,
    ANCHOR_ESTIMATOR.field.key,
    SINGLE_ANCHOR_K.key,
    CONSISTENT.field.key,
    SYMMETRIC.field.key,
    NORMAL.field.key,
    PRIOR.field.key,
    TAU_PRIOR.key,
    SLOW_ROWS.key,
    RENAMED.key,
    WORST_UNCERTAINTY.key,
    SLOPE.key,
    VERSUS_ON.key,
    VERSUS_ESTIMATOR.field.key,
    VERSUS_LEAVE_ONE_OUT.key,
    VERSUS_UNCERTAINTY.field.key,
    VERSUS_LINK.field.key,
    BILATERAL_GROUP.key,
    BILATERAL_LAB.key,
    DIAGNOSTIC.key,
    DIAGNOSTIC_AGAINST.key,
    DIAGNOSTIC_LIMIT.key,
];

impl engine::Results for Results {
    fn report(&self, tally: Option<&Tally>) -> Report {
        report::of(self, tally)
    }

    fn json(&self, tally: Option<&Tally>) -> Value {
        json::of(self, tally)
    }

    fn effort(&self) -> Option<Effort> {
        self.effort
    }

    fn samplers(&self) -> Vec<Box<dyn Sampler>> {
        Results::samplers(self)
    }

    fn tasks(&self) -> Vec<Box<dyn Task>> {
        Results::tasks(self)
    }
}

fn flags() -> Vec<Flag> {
    vec![
        Flag::choice(&ESTIMATOR),
        Flag::switch(&LEAVE_ONE_OUT),
        Flag::choice(&UNCERTAINTY),
        Flag::choice(&LINK),
        Flag::choice(&ANCHOR_ESTIMATOR),
        Flag::value(&DRAWS),
        Flag::value(&SEED),
    ]
}
