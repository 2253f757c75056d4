//! Published tables in the shape in which their papers give them.

use super::support::*;
use crate::testing::{assert_as_printed, assert_close};
use crate::tools::score::description::ASSIGNED_VALUES;
use crate::tools::{compare, score};

/// The CCQM-K17 final report's Table A2.
const K17: &str = "\
Temperature in $^\\circ\\text{C}$\t15\t\t25\t\t37\t
KCRV\tpH_R\tu_R\tpH_R\tu_R\tpH_R\tu_R
\t4.0093\t0.00089\t4.0156\t0.00109\t4.0343\t0.00125
Single results Lab i\tpH_i\tu_i\tpH_i\tu_i\tpH_i\tu_i
NRCCRM\t4,0070\t0,00200\t4,0150\t0,00200\t4,0370\t0,00200
PTB\t4,0100\t0,00110\t4,0168\t0,00110\t4,0360\t0,00150
DPL\t4,0074\t0,00080\t4,0150\t0,00080\t4,0351\t0,00080
KRISS\t4,0033\t0,00150\t4,0104\t0,00170\t4,0296\t0,00170
AIST\t4,0024\t0,00318\t4,0108\t0,00303\t4,0261\t0,00393
CENAM\t4,0020\t0,00240\t4,0050\t0,00220\t4,0290\t0,00200
GUM\t4,0123\t0,00150\t4,0183\t0,00150\t4,0355\t0,00150
VNIIFTRI\t4,0130\t0,00130\t4,0193\t0,00130\t4,0380\t0,00130
SMU\t4,0095\t0,00105\t4,0174\t0,00110\t4,0397\t0,00145
CMI\t4,0014\t0,00170\t4,0050\t0,00170\t4,0272\t0,00105
NIST\t4,0108\t0,00047\t4,0170\t0,00062\t4,0371\t0,00130";

/// Table 1 of IPQ's paper of 2009.
const IPQ: &str =
    "<i>t /</i> °C\tpH _{Ref}\tU\n15,0\t6,9130\t0,0073\n25,0\t6,8682\t0,0063\n37,0\t6,8449\t0,0089";

#[test]
fn ccqm_k17_table_a2_gives_its_reference_values() {
    let comparison = study(
        &compare::TOOL,
        K17,
        &[
            ("estimator", "weighted-mean"),
            ("uncertainty", "independent"),
        ],
    );

    for (group, printed) in ["4.0093", "4.0156", "4.0343"].into_iter().enumerate() {
        assert_as_printed(
            number(&comparison, &format!("/groups/{group}/reference")),
            printed,
        );
    }
    assert_eq!(results(&comparison)["groups"][2]["temperature"], 37.0);
}

#[test]
fn ipq_table_1_gives_a_round_its_assigned_values() {
    let mut round = study(
        &score::TOOL,
        "lab,t,pH\nL1,25,6.88\nL1,37,6.85",
        &[("sigma-value", "0.02")],
    );
    put_table(&mut round, &ASSIGNED_VALUES, IPQ);

    assert_eq!(number(&round, "/groups/0/assigned"), 6.8682);
    assert_close(number(&round, "/groups/1/u_assigned"), 0.0089 / 2.0, 1e-12);
}

#[test]
fn ipq_table_1_alone_starts_a_round() {
    let round = study(&score::TOOL, IPQ, &[("sigma-value", "0.02")]);

    assert_eq!(results(&round)["groups"][0]["measurand"], "15 °C");
    assert_eq!(number(&round, "/groups/0/assigned"), 6.913);
}
