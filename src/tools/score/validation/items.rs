//! The checks of the test items.

use super::methods::*;
use crate::engine::validation::{Basis, Case, Check, Method, example, typed};
use crate::tools::score::description::TOOL;
use crate::tools::score::examples::DIFFERENTIAL;
use crate::tools::score::items::ItemChecks;
use crate::tools::score::results::Results;

const TABLES: &[&str] = &[
    include_str!("results.csv"),
    include_str!("homogeneity.csv"),
    include_str!("stability.csv"),
];

pub fn cases() -> Vec<Case> {
    vec![criteria(), widening(), bottles()]
}

fn criteria() -> Case {
    let checks = vec![
        Check::at("sₛ", VALUES.get("s_s"), "groups/0/homogeneity/s_s"),
        Check::of("Its limit, 0.3 × 0.005", "0.00150000", |results| {
            Some(items(results)?.homogeneity.limit)
        }),
        Check::of(
            "Its extended limit",
            VALUES.get("homogeneity extended"),
            |results| Some(items(results)?.homogeneity.extended_limit),
        ),
        Check::at(
            "Change in storage",
            VALUES.get("stability"),
            "groups/0/stability/difference",
        ),
        Check::of(
            "Its extended limit",
            VALUES.get("stability extended"),
            |results| Some(items(results)?.stability?.criterion.extended_limit),
        ),
    ];
    on_readings(vec![HOMOGENEITY, STABILITY], "", checks)
}

fn widening() -> Case {
    let check = Check::at(
        "σₚₜ widened by sₛ",
        VALUES.get("widened"),
        "groups/0/sigma_pt",
    );
    on_readings(vec![WIDENING], "yes", vec![check])
}

fn on_readings(covers: Vec<Method>, widen: &str, checks: Vec<Check>) -> Case {
    let settings = [
        ("assigned", "median"),
        ("sigma-value", "0.005"),
        ("widen", widen),
    ];

    Case {
        title: "Homogeneity and stability",
        basis: Basis::Independent,
        remark: "synthetic readings of eight items in duplicate, and of three after storage",
        covers,
        study: typed(&TOOL, TABLES, &settings),
        checks,
    }
}

fn bottles() -> Case {
    const BEFORE: usize = 0;
    const AFTER: usize = 1;

    Case {
        title: "CCQM-K19.1: bottles in a differential cell",
        basis: Basis::Published,
        remark: "Table 1",
        covers: vec![DIFFERENTIAL_CELL],
        study: example(&TOOL, &DIFFERENTIAL, &[]),
        checks: vec![
            bottle(BEFORE, "06", "0.0006"),
            bottle(BEFORE, "22", "0.0007"),
            bottle(BEFORE, "33", "0.0010"),
            bottle(AFTER, "17", "0.0010"),
            bottle(AFTER, "41", "0.0011"),
        ],
    }
}

fn items(results: &Results) -> Option<&ItemChecks> {
    results.measurands.first()?.items.as_ref()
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
