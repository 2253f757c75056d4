//! Scores, signals and the audit, in closed form.

use super::methods::{AUDIT, SCORES};
use crate::engine::validation::{Basis, Case, Check, Method, example, typed};
use crate::proficiency::audit::Audit;
use crate::proficiency::scores::Signal;
use crate::tools::round::limits::LIMITS;
use crate::tools::round::scores::Kind;
use crate::tools::score::description::TOOL;
use crate::tools::score::examples::PHOSPHATE;
use crate::tools::score::fields::{ASSIGNED, SIGMA};
use crate::tools::score::results::Results;

/// With σₚₜ = 0.04, z is 2.75, 2, 2.5 and 3, and En is 1.1, 0.8, 1 and 1.2.
const ROUND: &str = "lab,value,U (k=2)\n\
                     Reference,7.00,0.06\n\
                     A,7.11,0.08\n\
                     B,7.08,0.08\n\
                     C,7.10,0.08\n\
                     D,7.12,0.08";

pub fn cases() -> Vec<Case> {
    vec![
        scores(),
        percentage(),
        signals("default", "1", "2"),
        signals("iso-13528-2022", "1", "1"),
        signals("three-sigma", "4", "2"),
        audit(),
    ]
}

fn scores() -> Case {
    let checks = vec![
        Check::at("z = 0.11/0.04", "2.750000", "groups/0/labs/@A/z"),
        Check::at(
            "z′ = 0.11/√(0.04² + 0.03²)",
            "2.200000",
            "groups/0/labs/@A/z_prime",
        ),
        Check::at(
            "ζ = 0.11/√(0.04² + 0.03²)",
            "2.200000",
            "groups/0/labs/@A/zeta",
        ),
        Check::at(
            "En = 0.11/√(0.08² + 0.06²)",
            "1.100000",
            "groups/0/labs/@A/en",
        ),
    ];
    let covers = vec![
        SCORES,
        Method::option(&ASSIGNED, "reference"),
        Method::option(&SIGMA, "fixed"),
    ];
    on_round(covers, &[("sigma-value", "0.04")], checks)
}

/// Here σₚₜ is not the laboratory's own u, so z′ and ζ differ.
fn percentage() -> Case {
    let checks = vec![
        Check::at("σₚₜ = 0.2 % of 7.00", "0.014000", "groups/0/sigma_pt"),
        Check::at(
            "z′ = 0.11/√(0.014² + 0.03²)",
            "3.32267",
            "groups/0/labs/@A/z_prime",
        ),
        Check::at("ζ, as before", "2.200000", "groups/0/labs/@A/zeta"),
    ];
    let covers = vec![SCORES, Method::option(&SIGMA, "percent")];
    on_round(
        covers,
        &[("sigma-pt", "percent"), ("sigma-percent", "0.2")],
        checks,
    )
}

fn signals(key: &'static str, by_z: &'static str, by_en: &'static str) -> Case {
    let method = Method::option(&LIMITS, key);
    let checks = vec![
        Check::of(
            format!("Acceptable z among 2, 2.5, 2.75 and 3 ({})", method.label),
            by_z,
            |results| acceptable(results, Kind::Z),
        ),
        Check::of(
            "Acceptable En among 0.8, 1, 1.1 and 1.2",
            by_en,
            |results| acceptable(results, Kind::En),
        ),
    ];
    on_round(
        vec![method],
        &[("sigma-value", "0.04"), ("limits", key)],
        checks,
    )
}

fn on_round(covers: Vec<Method>, settings: &[(&str, &str)], checks: Vec<Check>) -> Case {
    Case {
        title: "Proficiency scores",
        basis: Basis::Independent,
        remark: "synthetic, in closed form",
        covers,
        study: typed(&TOOL, &[ROUND], settings),
        checks,
    }
}

fn audit() -> Case {
    Case {
        title: "An audited budget",
        basis: Basis::Independent,
        remark: "L1 of the synthetic phosphate round, in closed form",
        covers: vec![AUDIT],
        study: example(&TOOL, &PHOSPHATE, &[]),
        checks: vec![
            Check::of(
                "u = √(0.005² + (0.3 × 0.003)² + 0.008² + 0.003²)",
                "0.00994032",
                |results| Some(audit_of_l1(results)?.combined),
            ),
            Check::of("ν = 4 (u/0.003)⁴", "482.14", |results| {
                Some(audit_of_l1(results)?.dof)
            }),
        ],
    }
}

fn acceptable(results: &Results, kind: Kind) -> Option<f64> {
    let mut count = 0.0;
    for participant in results.measurands.first()?.labs.values() {
        if kind.of(participant.scores()?)?.signal == Signal::Acceptable {
            count += 1.0;
        }
    }
    Some(count)
}

fn audit_of_l1(results: &Results) -> Option<&Audit> {
    let audited = results.audits.iter().find(|audited| audited.lab == "L1")?;
    Some(&audited.audit)
}
