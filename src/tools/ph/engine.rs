//! How the parts of primary pH fit together.

use serde_json::Value;

use super::evaluate::evaluate;
use super::examples::EXAMPLES;
use super::fields::*;
use super::results::Results;
use super::{json, receive, report, validation};
use crate::engine::coding::Naming;
use crate::engine::flags::Flag;
use crate::engine::{self, Engine};
use crate::report::Report;
use crate::stats::simulation::Sampler;
use crate::stats::tally::Tally;
use crate::study::effort::Effort;
use crate::study::source::{Acidity, Offer};
use crate::uncertainty::sampler::ModelSampler;

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    examples: &EXAMPLES,
    presets: &[],
    validation: validation::suite,
    receive: Some(receive::as_acid),
    flags: Some(flags),
    naming: Naming::AS_TYPED,
    reports_inputs: true,
};

impl engine::Results for Results {
    fn report(&self, tally: Option<&Tally>) -> Report {
        report::of(self, tally)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json::of(self)
    }

    fn effort(&self) -> Option<Effort> {
        self.full.as_ref().map(|full| full.effort)
    }

    fn samplers(&self) -> Vec<Box<dyn Sampler>> {
        match &self.full {
            Some(full) => vec![Box::new(ModelSampler::new(full.model.clone()))],
            None => Vec::new(),
        }
    }

    /// Each pH, and then each pa⁰, which is what many comparisons compare.
    fn offers(&self) -> Vec<Offer> {
        let mut offers = Vec::new();
        for acidity in Acidity::ALL {
            for found in &self.determinations {
                let result = match acidity {
                    Acidity::Ph => found.ph(),
                    Acidity::Pa0 => found.pa0(),
                };
                let Some(result) = result else {
                    continue;
                };

                let label = format!("{} of {}", acidity.symbol(), found.name());
                let mut offer = Offer::new(label, acidity.symbol(), result);
                offer.celsius = Some(found.group.celsius);
                offers.push(offer);
            }
        }
        offers
    }
}

fn flags() -> Vec<Flag> {
    let fields = [
        IONIC_STRENGTH,
        DPA_DT,
        DEPTH,
        U_POTENTIAL,
        U_ELECTRODE,
        U_TEMPERATURE,
        U_PRESSURE,
        U_HCL,
        U_CHLORIDE,
    ];
    fields.iter().map(Flag::value).collect()
}
