//! How the self-check's parts fit together.

use serde_json::{Value, json};

use super::evaluate::{Checked, evaluate};
use super::examples::EXAMPLES;
use super::receive;
use crate::engine::coding::Naming;
use crate::engine::validation::Suite;
use crate::engine::{Engine, Results};
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::tools::round::{scores, standings};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    examples: &EXAMPLES,
    presets: &[],
    validation: Suite::default,
    receive: Some(receive::as_answer),
    flags: None,
    naming: Naming::AS_TYPED,
    reports_inputs: false,
};

impl Results for Checked {
    fn report(&self, _: Option<&Tally>) -> Report {
        let mut report = standings::report(&self.standings, self.limits);
        report.remark("This is a self-check, not the organiser's verdict.");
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
