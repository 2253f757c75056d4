//! Rounds whose measurands stand side by side, and the forms of their cells. All data here is
//! synthetic.

use serde_json::Value;

use super::support::*;
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::score::entries::merge;
use crate::tools::score::merged::Doubtful;
use crate::tools::{entry, score};

const TWO_SAMPLES: &str = "Lab,Sample A,Sample A U,Sample B,Sample B U\n\
                           Reference,4.00,0.03,9.20,0.06\n\
                           Alva,4.05,0.04,9.10,0.08\n\
                           Brig,4.02,0.04,n.r.,";

const PH_AND_CONDUCTIVITY: &str =
    "Lab,Conductivity (µS/cm),pH\nAlva,1413,7.01\nBrig,1420,7.04\nCoro,1409,6.98";

#[test]
fn each_sample_is_scored_with_its_own_uncertainty() {
    let round = study(&score::TOOL, TWO_SAMPLES, &[("sigma-value", "0.05")]);

    assert_close(number(&round, "/groups/0/labs/0/en"), 0.05 / 0.05, 1e-9);
    assert_close(number(&round, "/groups/1/labs/0/en"), -0.10 / 0.10, 1e-9);
    assert_noted(
        &round,
        &["Sample B: listed but not scored, for a missing or “<” result: Brig"],
    );
}

#[test]
fn one_assigned_number_is_for_the_leading_measurand_alone() {
    let round = study(
        &score::TOOL,
        PH_AND_CONDUCTIVITY,
        &[("assigned-value", "7"), ("sigma-value", "0.02")],
    );

    assert_close(number(&round, "/groups/0/labs/1/z"), 2.0, 1e-9);
    assert_eq!(results(&round)["groups"][1]["labs"][1]["z"], Value::Null);
}

#[test]
fn one_absolute_sigma_for_different_quantities_gets_a_warning() {
    let round = study(
        &score::TOOL,
        PH_AND_CONDUCTIVITY,
        &[("assigned", "median"), ("sigma-value", "0.02")],
    );
    assert_noted(&round, &["One σₚₜ"]);
}

#[test]
fn a_measurand_with_too_few_results_does_not_stop_the_others() {
    let table = "Lab,Sample A,Sample B\nAlva,4.01,9.18\nBrig,4.03,\nCoro,4.02,";
    let round = study(
        &score::TOOL,
        table,
        &[("assigned", "median"), ("sigma-value", "0.02")],
    );

    assert_eq!(number(&round, "/groups/0/assigned"), 4.02);
    assert_noted(&round, &["Not scored. Sample B"]);
}

#[test]
fn a_row_that_is_left_out_blocks_nothing() {
    let table = "lab,value,U,include\nAlva,7.1,0.1,yes\nBrig,broken,-1,no";
    assert_close(
        number(
            &study(&score::TOOL, table, &[("assigned-value", "7")]),
            "/groups/0/labs/0/en",
        ),
        1.0,
        1e-9,
    );
}

#[test]
fn any_word_can_be_treated_as_not_reported() {
    let table = "lab,value\nAlva,7.1\nBrig,spilt\nCoro,<LOQ\nDuna,7.3";
    let round = study(
        &score::TOOL,
        table,
        &[("assigned", "mean"), ("sigma-value", "0.1")],
    );
    assert_refused(&round, &["Brig", "spilt"]);

    let round = after_choosing(round, "Treat");
    assert_close(number(&round, "/groups/0/assigned"), 7.2, 1e-9);
    assert_noted(
        &round,
        &["not scored, for a missing or “<” result: Brig and Coro"],
    );
}

/// Each header and size mean u = 0.5 for a result of 10.
#[test]
fn every_part_of_a_header_counts() {
    let forms = [
        ("u (2σ)", "1"),
        ("U (3s)", "1.5"),
        ("U (1σ)", "0.5"),
        ("U/2", "0.5"),
        ("u²", "0.25"),
        ("u (‰)", "50"),
    ];
    for (header, size) in forms {
        let round = study(
            &score::TOOL,
            &format!("lab;x;{header}\nA;10;{size}"),
            &[("assigned-value", "9")],
        );
        assert_close(number(&round, "/groups/0/labs/0/zeta"), 2.0, 1e-9);
    }
}

#[test]
fn an_entry_goes_into_its_measurands_columns() {
    let mut entry = Study::blank(&entry::TOOL);
    entry.set("lab", "Coro");
    entry.set("measurands", "Sample A; Sample B");
    entry.set("readings@Sample B", "9.29 9.31");
    entry.set("expanded@Sample B", "0.08");

    let round = merge(
        study(&score::TOOL, TWO_SAMPLES, &[]),
        vec![entry],
        Doubtful::HoldBack,
    )
    .round;
    assert_close(number(&round, "/groups/1/labs/2/en"), 1.0, 1e-9);
    assert_close(number(&round, "/groups/1/labs/0/en"), -1.0, 1e-9);
}

#[test]
fn a_stored_misreading_keeps_its_results_under_a_warning_that_offers_the_right_one() {
    let stored = r#"{"format": "harned-study", "version": 1, "tool": "score",
        "title": "", "author": "", "notes": "",
        "settings": {"assigned": "median", "sigma-value": "0.05"},
        "tables": {"results": {
            "columns": [{"header": "Lab", "role": "lab"},
                {"header": "Sample 1", "role": "value"}, {"header": "Sample 2", "role": "value"}],
            "rows": [["A", "4.00", "9.20"], ["B", "4.02", "9.22"], ["C", "4.04", "9.24"]]}}}"#;
    let round = Study::read(stored).unwrap();

    assert_close(number(&round, "/groups/0/assigned"), 6.62, 1e-9);
    assert_noted(
        &round,
        &["averaged as replicates. Are they separate measurands?"],
    );
    assert_close(
        number(
            &Study::read(&round.to_json()).unwrap(),
            "/groups/0/assigned",
        ),
        6.62,
        1e-9,
    );

    let mended = after_choosing(round, "They are separate");
    assert_eq!(number(&mended, "/groups/0/assigned"), 4.02);
    assert_eq!(number(&mended, "/groups/1/assigned"), 9.22);
}
