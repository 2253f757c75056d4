//! A laboratory's capability over temperatures and buffers.

use super::methods::{CAPABILITY, POOLED_CAPABILITY, VALUES};
use crate::engine::validation::{Basis, Case, Check, Method, typed};
use crate::tools::compare::description::TOOL;

const D: &str = "overall/@A/d";
const U: &str = "overall/@A/expanded_u";

pub fn cases() -> Vec<Case> {
    let by_formula = vec![
        Check::at(
            "U over one buffer's temperatures",
            VALUES.get("over-temperatures U"),
            "by_buffer/0/labs/@A/expanded_u",
        ),
        Check::at("d over both buffers", VALUES.get("over-buffers d"), D),
        Check::at("Its U", VALUES.get("over-buffers U"), U),
    ];
    let pooled = vec![
        Check::at("d from the pooled draws", VALUES.get("pooled d"), D).within(3e-5),
        Check::at("Its U", VALUES.get("pooled U"), U).within(6e-5),
    ];

    vec![
        case(CAPABILITY, "independent", by_formula),
        case(POOLED_CAPABILITY, "pbmc", pooled),
    ]
}

fn case(method: Method, uncertainty: &str, checks: Vec<Check>) -> Case {
    let settings = [
        ("estimator", "published"),
        ("uncertainty", uncertainty),
        ("draws", "200000"),
    ];

    Case {
        title: "Capability",
        basis: Basis::Independent,
        remark: "synthetic results in two buffers",
        covers: vec![method],
        study: typed(&TOOL, &[include_str!("two-buffers.csv")], &settings),
        checks,
    }
}
