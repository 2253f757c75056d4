//! The bottles of CCQM-K19.1, and scores in closed form.

use super::description::TOOL;
use super::examples::DIFFERENTIAL;
use super::results::Results;
use crate::engine::validation::{Case, Check, example, typed};

pub fn cases() -> Vec<Case> {
    vec![bottles(), scores()]
}

fn bottles() -> Case {
    const HOMOGENEITY: usize = 0;
    const STABILITY: usize = 1;

    Case {
        title: "CCQM-K19.1: bottles in a differential cell",
        remark: "Table 1",
        study: example(&TOOL, &DIFFERENTIAL, &[]),
        checks: vec![
            bottle(HOMOGENEITY, "06", "0.0006"),
            bottle(HOMOGENEITY, "22", "0.0007"),
            bottle(HOMOGENEITY, "33", "0.0010"),
            bottle(STABILITY, "17", "0.0010"),
            bottle(STABILITY, "41", "0.0011"),
        ],
    }
}

fn scores() -> Case {
    let table = "lab,value,U (k=2)\n\
                 Reference,7.00,0.06\n\
                 A,7.11,0.08";

    Case {
        title: "Proficiency scores",
        remark: "Synthetic, against the closed form",
        study: typed(&TOOL, table, &[("sigma-value", "0.04")]),
        checks: vec![
            Check::at("z = 0.11/0.04", "2.750", "groups/0/labs/@A/z"),
            Check::at(
                "z′ = 0.11/√(0.04² + 0.03²)",
                "2.200",
                "groups/0/labs/@A/z_prime",
            ),
            Check::at("En = 0.11/√(0.08² + 0.06²)", "1.100", "groups/0/labs/@A/en"),
        ],
    }
}

fn bottle(table: usize, name: &'static str, printed: &'static str) -> Check {
    Check::of(
        format!("|ΔpH| of bottle {name}"),
        printed,
        move |results: &Results| {
            let items = &results.differentials.get(table)?.items;
            let own = format!("{name} against");
            Some(items.iter().find(|each| each.item.starts_with(&own))?.ph)
        },
    )
}
