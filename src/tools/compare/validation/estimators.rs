//! Every estimator, on the results of CCQM-K17.

use super::methods::VALUES;
use crate::engine::validation::{Basis, Case, Check, Method, example, typed};
use crate::tools::compare::description::TOOL;
use crate::tools::compare::examples::K17;
use crate::tools::compare::fields::ESTIMATOR;

const WITH_TAU: [&str; 3] = ["dersimonian-laird", "mandel-paule", "reml"];
const WITHOUT_TAU: [&str; 5] = [
    "weighted-mean",
    "weighted-mean-birge",
    "median",
    "mean",
    "mean-pooled",
];

pub fn cases() -> Vec<Case> {
    let mut cases: Vec<Case> = WITH_TAU
        .into_iter()
        .chain(WITHOUT_TAU)
        .map(on_k17)
        .collect();
    cases.push(two_maxima());
    cases
}

fn on_k17(key: &'static str) -> Case {
    let method = Method::option(&ESTIMATOR, key);
    let check = |quantity: &str, name: &str, json_key: &str| {
        Check::at(
            format!("{}: {quantity}", method.label),
            VALUES.get(&format!("{key} {name}")),
            format!("groups/1/{json_key}"),
        )
    };

    let mut checks = vec![
        check("value", "value", "reference"),
        check("u", "u", "u_reference"),
    ];
    if WITH_TAU.contains(&key) {
        checks.push(check("τ", "tau", "tau"));
    }
    checks.push(check("correlated U(d) of PTB", "U", "labs/@PTB/expanded_u"));

    let settings = [
        ("estimator", key),
        ("uncertainty", "correlated"),
        ("draws", "1000"),
    ];
    Case {
        title: "Reference values",
        basis: Basis::Independent,
        remark: "from the results of CCQM-K17 at 25 °C",
        covers: vec![method],
        study: example(&TOOL, &K17, &settings),
        checks,
    }
}

fn two_maxima() -> Case {
    let settings = [("estimator", "reml"), ("uncertainty", "independent")];

    Case {
        title: "A likelihood with two maxima",
        basis: Basis::Independent,
        remark: "synthetic results",
        covers: Vec::new(),
        study: typed(&TOOL, &[include_str!("two-maxima.csv")], &settings),
        checks: vec![Check::at(
            "REML, at the higher one",
            VALUES.get("two-maxima value"),
            "groups/0/reference",
        )],
    }
}
