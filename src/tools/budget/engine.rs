//! How a budget's parts fit together.

use serde_json::Value;

use super::evaluate::evaluate;
use super::examples::EXAMPLES;
use super::fields::*;
use super::results::Results;
use super::{json, receive, report, validation};
use crate::engine::coding::Naming;
use crate::engine::flags::{Flag, Takes};
use crate::engine::{self, Engine};
use crate::report::Report;
use crate::stats::simulation::Sampler;
use crate::stats::tally::Tally;
use crate::study::coverage::{COVERAGE, FIXED_K};
use crate::study::effort::Effort;
use crate::study::fields::{DRAWS, SEED};
use crate::study::source::Offer;
use crate::uncertainty::sampler::ModelSampler;

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &[],
    validation: validation::suite,
    receive: Some(receive::as_input),
    flags: Some(flags),
    naming: Naming::NONE,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    MODEL.key,
    RESULT_VALUE.key,
    UNIT.key,
    CORRELATIONS.key,
    COVERAGE.field.key,
    FIXED_K.key,
    DRAW_ON.key,
    ATOMIC_WEIGHT.key,
    ATOMIC_HALF_WIDTH.key,
];

impl engine::Results for Results {
    fn report(&self, tally: Option<&Tally>) -> Report {
        report::of(self, tally)
    }

    fn json(&self, tally: Option<&Tally>) -> Value {
        json::of(self, tally)
    }

    fn effort(&self) -> Option<Effort> {
        Some(self.effort)
    }

    fn samplers(&self) -> Vec<Box<dyn Sampler>> {
        vec![Box::new(ModelSampler::new(self.model.clone()))]
    }

    fn more_draws(&self, tally: &Tally) -> Option<u32> {
        Results::more_draws(self, tally)
    }

    fn offers(&self) -> Vec<Offer> {
        if !self.has_value {
            return Vec::new();
        }

        let mut offer = Offer::new(self.name.clone(), &self.unit, self.budget.result);
        offer.dof = self.finite_dof();
        vec![offer]
    }
}

fn flags() -> Vec<Flag> {
    let model = Flag {
        takes: Takes::Value("EXPRESSION"),
        ..Flag::value(&MODEL)
    };
    let correlation = Flag {
        name: "correlation",
        help: "Correlates two inputs; repeatable".into(),
        takes: Takes::Lines("A,B,R"),
        ..Flag::value(&CORRELATIONS)
    };
    vec![model, correlation, Flag::value(&DRAWS), Flag::value(&SEED)]
}
