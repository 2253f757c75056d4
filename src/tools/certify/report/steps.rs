//! "How this was calculated" for the first certified value.

use crate::ph::differential::Differential;
use crate::proficiency::material::BetweenBottles;
use crate::report::format::{fixed, plain, significant, uncertainty};
use crate::report::{Block, Step};
use crate::stats::rounded;
use crate::tools::certify::results::{
    BottleStudy, Certification, Certified, Storage, StorageStudy, at,
};

const SOURCE: &str = "ISO 33405, as eCerto has it (second-hand)";

pub fn of(certification: &Certification) -> Vec<Block> {
    let value = &certification.values[0];

    let mut steps = Vec::from_iter(value.characterised.differential.as_ref().map(differential));
    steps.extend(
        value
            .bottles
            .map(|position| bottles(&certification.bottles[position])),
    );
    if let (Some(position), Some(storage)) = (value.storage, &certification.storage) {
        steps.push(stability(&storage.studies[position], storage));
    }
    steps.push(combination(value));

    let mut blocks = Vec::new();
    if certification.values.len() > 1 {
        blocks.push(Block::text(format!(
            "The numbers are those{}.",
            at(value.characterised.celsius)
        )));
    }
    blocks.extend(steps.into_iter().map(Block::from));
    blocks
}

fn differential(cell: &Differential) -> Step {
    let [u_mean, u_potential, u_junction] =
        [cell.u_mean, cell.u_potential, cell.u_junction].map(|volts| uncertainty(1e6 * volts));
    let k = fixed(1e6 * cell.nernst_slope, 0);

    Step::new("Differential cell, with potentials in µV")
        .source("Baucke 1994, from its abstract (second-hand)")
        .second_hand()
        .line(format!(
            "pH = pH(S) − mean(ΔE)/k = {} − ({})/{k} = {:.5}",
            plain(cell.standard.value),
            fixed(1e6 * cell.mean, 1),
            cell.ph().value
        ))
        .line(format!(
            "u(char) = √(u²(pH(S)) + (s²/n + u²(E) + uⱼ²)/k²) = √({}² + ({u_mean}² + \
             {u_potential}² + {u_junction}²)/{k}²) = {}",
            significant(cell.standard.u, 3),
            significant(cell.ph().u, 3)
        ))
}

fn bottles(study: &BottleStudy) -> Step {
    let step = Step::new("Between bottles");
    let count = study.readings.len();
    let u = significant(study.between.u(), 3);

    let BetweenBottles::Replicated { precision, hidden } = &study.between else {
        return step.line(format!(
            "u(bb) = s of the {count} bottles' single readings = {u}"
        ));
    };
    let n = plain(rounded(precision.mean_count, 3));
    step.source(SOURCE)
        .second_hand()
        .line(format!(
            "What could be hidden: s(within)/√n · (2/(p(n − 1)))^¼ = {}/√{n} · (2/({count} × \
             ({n} − 1)))^¼ = {}",
            significant(precision.repeatability, 3),
            significant(*hidden, 3)
        ))
        .line(format!(
            "u(bb) is the larger of that and s(between) = {}, so {u}",
            significant(precision.between, 3)
        ))
}

fn stability(study: &StorageStudy, storage: &Storage) -> Step {
    let stability = &study.stability;

    Step::new("Stability")
        .source(SOURCE)
        .second_hand()
        .line(format!(
            "u(stab) = shelf life × u(slope) = {} × {} = {}",
            plain(storage.shelf_life),
            significant(stability.u_slope, 3),
            significant(stability.u(storage.shelf_life), 3)
        ))
        .line(format!(
            "The slope is held against Student's t at 5 %, with {} degrees of freedom.",
            stability.line.dof()
        ))
}

fn combination(value: &Certified) -> Step {
    let parts = [Some(value.characterised.ph.u), value.u_bb, value.u_stab];
    let terms = parts.map(|part| part.map_or("0".into(), |u| format!("{}²", significant(u, 3))));

    Step::new("Expanded uncertainty")
        .source(SOURCE)
        .second_hand()
        .line(format!(
            "U = k √(u²(char) + u²(bb) + u²(stab)) = 2 × √({}) = {}",
            terms.join(" + "),
            uncertainty(value.expanded())
        ))
}
