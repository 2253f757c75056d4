//! Each kind of U(d), and the verdicts.

use super::methods::*;
use crate::comparison::Degree;
use crate::comparison::verdict::Verdict;
use crate::engine::validation::{Basis, Case, Check, Method, example, typed};
use crate::stats::tally::Tally;
use crate::tools::compare::description::TOOL;
use crate::tools::compare::examples::K17;
use crate::tools::compare::fields::{ESTIMATOR, INTERVAL, UNCERTAINTY};
use crate::tools::compare::results::Results;

const AT_25_CELSIUS: usize = 1;
const D: &str = "groups/1/labs/@PTB/d";
const U: &str = "groups/1/labs/@PTB/expanded_u";

/// The median is the lesser of A and B, so A's d is N(1, 1) cut off at zero.
const SKEWED: &str = "lab,value,u\n\
                      A,1,1\n\
                      B,0,0.001\n\
                      C,-10,0.001";

const TIGHT: &str = "lab,value,u\n\
                     A,7.001,1\n\
                     B,7,1\n\
                     C,6.999,1";

pub fn cases() -> Vec<Case> {
    vec![
        independent(),
        correlated(),
        left_out(),
        pbmc(),
        random_effects(),
        verdicts(),
        few_readings(),
        least_variance("mean"),
        least_variance("weighted-mean-birge"),
        interval("larger-half", "1.96", "1.96"),
        interval("half-width", "1.48", "1.48"),
        interval("asymmetric", "1.00", "1.96"),
    ]
}

fn independent() -> Case {
    let checks = vec![
        Check::at("Independent U(d) of PTB", VALUES.get("independent U"), U),
        Check::of(
            "U of PTB − NIST: 2√(0.0011² + 0.00062²)",
            "0.0025254",
            bilateral,
        ),
    ];
    let covers = vec![Method::option(&UNCERTAINTY, "independent"), BILATERAL];
    on_k17(covers, &[("uncertainty", "independent")], checks)
}

fn correlated() -> Case {
    let checks = vec![Check::at(
        "Correlated U(d) of PTB",
        VALUES.get("dersimonian-laird U"),
        U,
    )];
    let covers = vec![Method::option(&UNCERTAINTY, "correlated")];
    on_k17(covers, &[("uncertainty", "correlated")], checks)
}

fn left_out() -> Case {
    let checks = vec![
        Check::at("d of PTB, left out", VALUES.get("left-out d"), D),
        Check::at("Its correlated U", VALUES.get("left-out U"), U),
    ];
    let settings = [("uncertainty", "correlated"), ("leave-one-out", "yes")];
    on_k17(vec![LEAVING_OUT], &settings, checks)
}

fn pbmc() -> Case {
    let checks = vec![
        Check::at("d of PTB by PBMC", VALUES.get("pbmc d"), D).within(2e-5),
        Check::at("Its U", VALUES.get("pbmc U"), U).within(4e-5),
    ];
    let covers = vec![Method::option(&UNCERTAINTY, "pbmc")];
    on_k17(covers, &[("draws", "200000")], checks)
}

fn random_effects() -> Case {
    let checks = vec![
        Check::at(
            "u of the reference value, by the random-effects bootstrap",
            VALUES.get("random-effects u"),
            "groups/1/u_reference",
        )
        .within(2e-5),
        Check::at("U(d) of PTB by it", VALUES.get("random-effects U"), U).within(1e-4),
    ];
    let covers = vec![Method::option(&UNCERTAINTY, "random-effects")];
    let settings = [("uncertainty", "random-effects"), ("draws", "200000")];
    on_k17(covers, &settings, checks)
}

fn verdicts() -> Case {
    let mut checks = Vec::new();
    for lab in ["PTB", "CMI"] {
        checks.push(Check::of(
            format!("Distance from the others at which {lab} is discrepant"),
            VALUES.get(&format!("limit {lab}")),
            move |results| entry(results, AT_25_CELSIUS, lab)?.criterion()?.limit(),
        ));
    }
    checks.push(Check::of(
        "Discrepant results",
        VALUES.get("discrepant"),
        discrepant,
    ));

    on_k17(vec![VERDICT], &[("uncertainty", "independent")], checks)
}

fn on_k17(covers: Vec<Method>, settings: &[(&str, &str)], checks: Vec<Check>) -> Case {
    Case {
        title: "Degrees of equivalence and verdicts",
        basis: Basis::Independent,
        remark: "from the results of CCQM-K17 at 25 °C, by DerSimonian–Laird",
        covers,
        study: example(&TOOL, &K17, settings),
        checks,
    }
}

fn few_readings() -> Case {
    let settings = [("uncertainty", "random-effects"), ("draws", "200000")];
    let u = Check::at(
        "u of the reference value",
        VALUES.get("few-readings u"),
        "groups/0/u_reference",
    );
    let expanded_u = Check::at(
        "U(d) of A",
        VALUES.get("few-readings U"),
        "groups/0/labs/@A/expanded_u",
    );

    Case {
        title: "The random-effects bootstrap with few degrees of freedom",
        basis: Basis::Independent,
        remark: "synthetic results",
        covers: vec![FEW_READINGS],
        study: typed(&TOOL, &[include_str!("few-readings.csv")], &settings),
        checks: vec![u.within(6e-6), expanded_u.within(3e-5)],
    }
}

fn least_variance(estimator: &'static str) -> Case {
    let label = Method::option(&ESTIMATOR, estimator).label;
    let settings = [("estimator", estimator), ("uncertainty", "correlated")];

    Case {
        title: "Three results that hardly scatter",
        basis: Basis::Independent,
        remark: "synthetic, with u = 1, in closed form",
        covers: vec![LEAST_VARIANCE],
        study: typed(&TOOL, &[TIGHT], &settings),
        checks: vec![Check::at(
            format!("{label}: U(d) = 2√(2/3)"),
            "1.632993",
            "groups/0/labs/@A/expanded_u",
        )],
    }
}

fn interval(key: &'static str, below: &'static str, above: &'static str) -> Case {
    let method = Method::option(&INTERVAL, key);
    let below = Check::of_draws(
        format!("{}: below d", method.label),
        below,
        |results, tally| Some(degree_of_a(results, tally)?.below),
    );
    let above = Check::of_draws(
        format!("{}: above d", method.label),
        above,
        |results, tally| Some(degree_of_a(results, tally)?.above),
    );

    let settings = [
        ("estimator", "median"),
        ("interval", key),
        ("draws", "200000"),
    ];
    Case {
        title: "PBMC's interval",
        basis: Basis::Independent,
        remark: "synthetic, with 2.5, 50 and 97.5 % points of 0, 1 and 2.96 in closed form",
        covers: vec![method],
        study: typed(&TOOL, &[SKEWED], &settings),
        checks: vec![below.within(0.03), above.within(0.03)],
    }
}

fn bilateral(results: &Results) -> Option<f64> {
    let ptb = entry(results, AT_25_CELSIUS, "PTB")?.given.reported;
    let nist = entry(results, AT_25_CELSIUS, "NIST")?.given.reported;
    Some(Degree::bilateral(ptb, nist).expanded_u())
}

fn discrepant(results: &Results) -> Option<f64> {
    let found = results.completed(None).first;
    let entries = results.groups().nth(AT_25_CELSIUS)?.entries();

    let verdicts = entries.filter_map(|entry| entry.verdict(found.as_ref()));
    Some(
        verdicts
            .filter(|&verdict| verdict == Verdict::Discrepant)
            .count() as f64,
    )
}

fn degree_of_a(results: &Results, tally: &Tally) -> Option<Degree> {
    let found = results.completed(Some(tally)).first;
    entry(results, 0, "A")?.degree(found.as_ref())
}
