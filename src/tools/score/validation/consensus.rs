//! The robust statistics.

use super::methods::{REPLICATES, VALUES};
use crate::engine::validation::{Basis, Case, Check, Method, typed};
use crate::tools::score::description::TOOL;
use crate::tools::score::fields::{ASSIGNED, SIGMA};

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::from(["algorithm-a", "q-hampel", "median", "mean"].map(assigned));
    cases.extend(["algorithm-a", "q", "qn", "made", "niqr", "sd"].map(spread));
    cases.push(replicates());
    cases
}

fn assigned(key: &'static str) -> Case {
    let method = Method::option(&ASSIGNED, key);
    let checks = vec![
        Check::at(
            method.name(),
            VALUES.get(&format!("{key} value")),
            "groups/0/assigned",
        ),
        Check::at(
            "Its u",
            VALUES.get(&format!("{key} u")),
            "groups/0/u_assigned",
        ),
    ];
    case(
        method,
        &[("assigned", key), ("sigma-value", "0.02")],
        checks,
    )
}

fn spread(key: &'static str) -> Case {
    let method = Method::option(&SIGMA, key);
    let known = VALUES.get(&format!("{key} sigma"));
    let check = Check::at(method.name(), known, "groups/0/sigma_pt");
    case(
        method,
        &[("assigned", "median"), ("sigma-pt", key)],
        vec![check],
    )
}

fn case(method: Method, settings: &[(&str, &str)], checks: Vec<Check>) -> Case {
    Case {
        title: "The participants' consensus",
        basis: Basis::Independent,
        remark: "14 synthetic results, with ties and outliers",
        covers: vec![method],
        study: typed(&TOOL, &[include_str!("results.csv")], settings),
        checks,
    }
}

fn replicates() -> Case {
    let settings = [("assigned", "median"), ("sigma-pt", "q")];
    let known = VALUES.get("replicates sigma");

    Case {
        title: "Unequal numbers of replicates",
        basis: Basis::Independent,
        remark: "synthetic readings of seven laboratories",
        covers: vec![REPLICATES],
        study: typed(&TOOL, &[include_str!("replicates.csv")], &settings),
        checks: vec![Check::at("s* by the Q method", known, "groups/0/sigma_pt")],
    }
}
