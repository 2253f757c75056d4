//! Precision, summaries by method, and scores over rounds.

use super::methods::{ALGORITHM_S, BY_METHOD, COMBINED_SCORES, OUTLIER_TESTS, PRECISION, VALUES};
use crate::engine::validation::{Basis, Case, Check, typed};
use crate::proficiency::scrutiny::Critical;
use crate::tools::score::analysis::Replication;
use crate::tools::score::description::TOOL;
use crate::tools::score::results::Results;

const REFERENCE: [(&str, &str); 3] = [
    ("assigned-value", "6.865"),
    ("u-assigned", "0.003"),
    ("sigma-value", "0.02"),
];

pub fn cases() -> Vec<Case> {
    vec![precision(), by_method(), over_rounds()]
}

fn precision() -> Case {
    let mut checks = vec![
        at("Repeatability", "groups/0/precision/repeatability"),
        at("Reproducibility", "groups/0/precision/reproducibility"),
        at("Algorithm S", "groups/0/precision/algorithm_s"),
        at("Mandel's h of G", "groups/0/labs/@G/mandel_h"),
        at("Mandel's k of G", "groups/0/labs/@G/mandel_k"),
        at("Cochran", "groups/0/precision/cochran"),
        at("Grubbs", "groups/0/precision/grubbs"),
    ];
    checks.extend([
        limit("1 % value of h", |own| own.h_limits),
        limit("1 % value of k", |own| own.k_limits),
        limit("1 % value of Cochran", |own| {
            Some(own.cochran.as_ref()?.critical)
        }),
        limit("1 % value of Grubbs", |own| {
            Some(own.grubbs.as_ref()?.critical)
        }),
    ]);

    let settings = [("assigned", "median"), ("sigma-value", "0.02")];
    Case {
        title: "Precision by ISO 5725-2",
        basis: Basis::Independent,
        remark: "synthetic readings of seven laboratories, one to three each",
        covers: vec![PRECISION, OUTLIER_TESTS, ALGORITHM_S],
        study: typed(&TOOL, &[include_str!("replicates.csv")], &settings),
        checks,
    }
}

fn by_method() -> Case {
    Case {
        title: "Summaries by method",
        basis: Basis::Independent,
        remark: "nine synthetic results of two electrodes",
        covers: vec![BY_METHOD],
        study: typed(&TOOL, &[include_str!("methods.csv")], &REFERENCE),
        checks: vec![
            at("Value of six results", "groups/0/methods/0/value"),
            at("u of six results", "groups/0/methods/0/u"),
            at("Median of three", "groups/0/methods/1/value"),
        ],
    }
}

fn over_rounds() -> Case {
    const TABLES: [&str; 6] = [
        include_str!("methods.csv"),
        "",
        "",
        "",
        "",
        include_str!("history.csv"),
    ];

    Case {
        title: "Scores over rounds",
        basis: Basis::Independent,
        remark: "three synthetic earlier scores",
        covers: vec![COMBINED_SCORES],
        study: typed(&TOOL, &TABLES, &REFERENCE),
        checks: vec![at("RSZ", "history/@A/rsz"), at("SSZ", "history/@A/ssz")],
    }
}

/// The independent values have the quantity's name for their key.
fn at(quantity: &str, path: &str) -> Check {
    Check::at(quantity, VALUES.get(quantity), path)
}

fn limit(quantity: &str, critical: fn(&Replication) -> Option<Critical>) -> Check {
    Check::of(quantity, VALUES.get(quantity), move |results: &Results| {
        let replication = results.measurands[0].analysis.replication.as_ref()?;
        Some(critical(replication)?.outlier)
    })
}
