//! From the final report of CCQM-K17.

use super::methods::BIRGE_RATIO;
use crate::engine::validation::{Basis, Case, Check, Method, example};
use crate::tools::compare::description::TOOL;
use crate::tools::compare::examples::K17;
use crate::tools::compare::fields::ESTIMATOR;

const MISPRINT: &str = "Misprint: this follows from the report's own Table A2.";

pub fn reference_values() -> Case {
    let checks = vec![
        Check::at("Reference value at 15 °C", "4.0093", "groups/0/reference"),
        Check::at("Its u at 15 °C", "0.00089", "groups/0/u_reference"),
        Check::at("Birge ratio at 15 °C", "2.85", "groups/0/birge_ratio"),
        Check::at("Reference value at 25 °C", "4.0156", "groups/1/reference"),
        Check::at("Its u at 25 °C", "0.00109", "groups/1/u_reference").but("0.00108", MISPRINT),
        Check::at("Birge ratio at 25 °C", "3.08", "groups/1/birge_ratio"),
        Check::at("Reference value at 37 °C", "4.0343", "groups/2/reference"),
        Check::at("Its u at 37 °C", "0.00125", "groups/2/u_reference").but("0.00127", MISPRINT),
        Check::at("Birge ratio at 37 °C", "3.02", "groups/2/birge_ratio").but("3.10", MISPRINT),
    ];
    let settings = [
        ("estimator", "weighted-mean-birge"),
        ("uncertainty", "independent"),
    ];

    Case {
        title: "CCQM-K17: reference values",
        basis: Basis::Published,
        remark: "Table A8, from the results of Table A2",
        covers: vec![
            Method::option(&ESTIMATOR, "weighted-mean-birge"),
            BIRGE_RATIO,
        ],
        study: example(&TOOL, &K17, &settings),
        checks,
    }
}
