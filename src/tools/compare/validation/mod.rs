//! Published evaluations, and a closed form for PBMC.

mod k17;
mod k19;

use super::description::TOOL;
use crate::engine::validation::{Case, Check, typed};

pub fn cases() -> Vec<Case> {
    vec![k17::reference_values(), k19::link(), pbmc()]
}

fn pbmc() -> Case {
    Case {
        title: "PBMC of two laboratories, leaving one out",
        remark: "Synthetic, against the closed form",
        study: typed(
            &TOOL,
            "lab,value,u\nA,10,3\nB,20,4",
            &[("leave-one-out", "yes")],
        ),
        checks: vec![
            Check::at("d of A: 10 − 20", "−10.00", "groups/0/labs/@A/d").within(0.03),
            Check::at(
                "U(d): 1.96 √(3² + 4²)",
                "9.80",
                "groups/0/labs/@A/expanded_u",
            )
            .within(0.06),
        ],
    }
}
