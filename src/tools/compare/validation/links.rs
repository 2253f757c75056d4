//! The links from a successor to its root.

use super::methods::*;
use crate::engine::validation::{Basis, Case, Check, Method, typed};
use crate::tools::compare::description::TOOL;
use crate::tools::compare::fields::LINK;

const D: &str = "groups/1/labs/@N/d";
const U: &str = "groups/1/labs/@N/expanded_u";

/// C's d is C − B + B − A + A − KCRV: five results and the reference value, each counted once.
const TWO_LINKS: &str = "comparison,year,lab,value,u,role\n\
                         K,2001,KCRV,7,0.004,reference\n\
                         K,2001,A,7,0.001,\n\
                         K.1,2005,A,7,0.001,anchor\n\
                         K.1,2005,B,7,0.001,\n\
                         K.2,2009,B,7,0.001,anchor\n\
                         K.2,2009,C,7,0.001,";

pub fn cases() -> Vec<Case> {
    vec![
        by_formula("capability"),
        by_formula("national-standard"),
        by_pbmc(),
        verdict(),
        chain(),
    ]
}

fn by_formula(key: &'static str) -> Case {
    let method = Method::option(&LINK, key);
    let checks = vec![
        Check::at(
            format!("{}: d", method.label),
            VALUES.get(&format!("{key} d")),
            D,
        ),
        Check::at("Its independent U", VALUES.get(&format!("{key} U")), U),
    ];
    in_successor(
        method,
        &[("link", key), ("uncertainty", "independent")],
        checks,
    )
}

fn by_pbmc() -> Case {
    let checks = vec![
        Check::at("The same d by PBMC", VALUES.get("linked d"), D).within(3e-5),
        Check::at("Its U", VALUES.get("linked U"), U).within(6e-5),
    ];
    let settings = [("link", "national-standard"), ("draws", "200000")];
    in_successor(LINKED_PBMC, &settings, checks)
}

fn verdict() -> Case {
    let check = Check::of(
        "|d| at which it is discrepant",
        VALUES.get("successor limit"),
        |results| entry(results, 1, "N")?.criterion()?.limit(),
    );
    let settings = [
        ("link", "national-standard"),
        ("uncertainty", "independent"),
    ];
    in_successor(LINKED_VERDICT, &settings, vec![check])
}

fn in_successor(method: Method, settings: &[(&str, &str)], checks: Vec<Check>) -> Case {
    Case {
        title: "A newcomer in a successor",
        basis: Basis::Independent,
        remark: "synthetic results, by DerSimonian–Laird",
        covers: vec![method],
        study: typed(&TOOL, &[include_str!("successor.csv")], settings),
        checks,
    }
}

fn chain() -> Case {
    let settings = [
        ("estimator", "published"),
        ("link", "national-standard"),
        ("uncertainty", "correlated"),
    ];

    Case {
        title: "A chain of two links",
        basis: Basis::Independent,
        remark: "synthetic, in closed form",
        covers: vec![CHAIN],
        study: typed(&TOOL, &[TWO_LINKS], &settings),
        checks: vec![Check::at(
            "U(d): 2√(5 × 0.001² + 0.004²)",
            "0.00916515",
            "groups/2/labs/@C/expanded_u",
        )],
    }
}
