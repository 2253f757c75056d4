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
use crate::study::reading::DATE_ORDER;
use crate::study::source::{Acidity, Offer};
use crate::uncertainty::sampler::ModelSampler;

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &[],
    validation: validation::suite,
    receive: Some(receive::as_acid),
    flags: Some(flags),
    naming: Naming::NONE,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    IONIC_STRENGTH.key,
    DPA_DT.key,
    NOMINAL.key,
    DEPTH.key,
    DEPTH_FACTOR.key,
    U_POTENTIAL.key,
    U_ELECTRODE.key,
    U_TEMPERATURE.key,
    U_PRESSURE.key,
    U_HCL.key,
    U_CHLORIDE.key,
    U_POTENTIAL_BUFFER.key,
    U_ELECTRODE_BUFFER.key,
    U_GAMMA.key,
    E0.key,
    U_E0.key,
    GAMMA.key,
    DEBYE_HUCKEL.key,
    BIAS.key,
    HCL_MOLALITY.key,
    HCL_CONCENTRATION.key,
    U_HCL_CONCENTRATION.key,
    HCL_DENSITY.key,
    SALT.field.key,
    AIR_DENSITY.key,
    BUFFER_DENSITY.key,
    WATER_FRACTION.key,
    RECIPE_SALT.key,
    RECIPE_WATER.key,
    RECIPE_MOLAR_MASS.key,
    RECIPE_WATERS.key,
    COUNTS_CRYSTAL_WATER.field.key,
    CONSTANTS.field.key,
    PROPAGATION.field.key,
    CELL_READING.field.key,
    START.key,
    WINDOW_FROM.key,
    WINDOW_TO.key,
    LEFT_OUT.key,
    UNLABELLED.field.key,
    RAMPS.field.key,
    CELL_SOLUTION.key,
    CELL_MOLALITY.key,
    BATH.key,
    DATE_ORDER.key,
];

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
                offer.material = found.solution().into();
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
