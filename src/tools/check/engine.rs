//! How the self-check's parts fit together.

use serde_json::{Value, json};

use super::evaluate::{Checked, evaluate};
use super::examples::EXAMPLES;
use crate::engine::coding::Naming;
use crate::engine::validation::Suite;
use crate::engine::{Engine, Results};
use crate::language::tr;
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::tools::round::fields::*;
use crate::tools::round::limits::LIMITS;
use crate::tools::round::picture;
use crate::tools::round::{receive, scores, standings};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &[],
    validation: Suite::default,
    receive: Some(receive::as_answer),
    flags: None,
    naming: Naming::NONE,
    reports_inputs: false,
};

const SETTINGS: &[&str] = &[
    ASSIGNED.key,
    ASSIGNED_EXPANDED.key,
    ASSIGNED_COVERAGE.key,
    ALLOWED.key,
    MEASURANDS.key,
    READINGS.key,
    CONFIRMED,
    EXPANDED.key,
    COVERAGE.key,
    LIMITS.field.key,
    FROM_ORGANISER,
];

impl Results for Checked {
    fn report(&self, _: Option<&Tally>) -> Report {
        let picture = picture::of(&self.standings, self.limits);
        let mut report = standings::report(&self.standings, picture);
        report.remark(tr!("This is a self-check, not the organiser's verdict."));
        report.explain(self.standings[0].steps(self.limits));
        report
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        let mut groups = Vec::new();
        for standing in &self.standings {
            groups.push(scores::json(
                "measurand",
                &standing.measurand,
                Some(&standing.scores),
            ));
        }
        json!({ "groups": groups })
    }
}
