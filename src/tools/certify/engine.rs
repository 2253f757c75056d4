//! How the parts of a certification fit together.

use serde_json::Value;

use super::evaluate::{Results, evaluate};
use super::examples::EXAMPLES;
use super::fields::*;
use super::results::at;
use super::{certificate, json, receive, report, validation};
use crate::engine::coding::Naming;
use crate::engine::flags::Flag;
use crate::engine::{self, Engine};
use crate::layout::measurand::nearest_tenth;
use crate::report::Report;
use crate::stats::tally::Tally;
use crate::study::Study;
use crate::study::reading::DATE_ORDER;
use crate::study::source::{Acidity, Offer};

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &[],
    validation: validation::suite,
    receive: Some(receive::as_given_ph),
    flags: Some(flags),
    naming: Naming::NONE,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    VALUE.key,
    U.key,
    TEMPERATURE.key,
    METHOD.field.key,
    SHELF_LIFE.key,
    U_POTENTIAL.key,
    U_JUNCTION.key,
    REVERSED.key,
    DATE_ORDER.key,
    PRODUCER.key,
    LOGO.key,
    MATERIAL.key,
    BATCH.key,
    NUMBER.key,
    STANDARD.key,
    TRACEABILITY.key,
    USE.key,
    DATE.key,
    VALID_UNTIL.key,
    AUTHORISER.key,
    REVIEWED.key,
];

impl engine::Results for Results {
    fn report(&self, _: Option<&Tally>) -> Report {
        report::of(&self.certification, &self.particulars)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json::of(&self.certification)
    }

    fn offers(&self) -> Vec<Offer> {
        let mut offers = Vec::new();

        for value in &self.certification.values {
            let celsius = value.characterised.celsius;
            let label = format!("certified pH{}", at(celsius.map(nearest_tenth)));
            offers.push(Offer {
                celsius,
                material: self.particulars.citation(),
                is_certified: true,
                ..Offer::new(label, Acidity::Ph.symbol(), value.ph())
            });
        }
        offers
    }

    fn certificate(&self, study: &Study) -> Option<String> {
        Some(certificate::to_html(
            &self.certification,
            &self.particulars,
            study,
        ))
    }
}

fn flags() -> Vec<Flag> {
    let value = Flag {
        stands_for_table: true,
        ..Flag::value(&VALUE)
    };
    vec![
        value,
        Flag::value(&U),
        Flag::value(&TEMPERATURE),
        Flag::value(&SHELF_LIFE),
    ]
}
