//! Swapped samples, several modes, methods, and far results in every tool's figures. All data are
//! synthetic.

use serde_json::json;

use super::support::*;
use crate::layout::role::Role;
use crate::report::figure::{Figure, Mark};
use crate::stats::sample;
use crate::study::Study;
use crate::tools::score::examples::SCHEME;
use crate::tools::{check, compare, meter, ph, score};

const MEDIAN: [(&str, &str); 2] = [("assigned", "median"), ("sigma-value", "0.02")];

fn arrows(figure: &Figure) -> usize {
    let marks = figure.marks.iter();
    let is_arrow =
        |mark: &&Mark| matches!(mark, Mark::Point { style, .. } if style.arrow.is_some());
    marks.filter(is_arrow).count()
}

fn height_of_points(figure: &Figure) -> f64 {
    sample::extent(points(figure).into_iter().map(|(_, y)| y)).width()
}

fn titled(study: &Study, start: &str) -> Figure {
    let report = report(study);
    let mut all = figures(&report).into_iter();
    all.find(|own| own.title.starts_with(start))
        .unwrap()
        .clone()
}

#[test]
fn a_swap_is_pointed_out_scored_as_reported_and_flattens_no_figure() {
    let round = SCHEME.study(&score::TOOL);
    let swap = json!([{ "lab": "L17", "measurands": ["Sample A", "Sample B"] }]);
    assert_eq!(results(&round)["swaps"], swap);
    assert_noted(
        &round,
        &["“L17” seems to have swapped Sample A and Sample B"],
    );
    assert!(number(&round, "/groups/0/labs/16/z_prime") > 100.0);

    // One far result among p has nearly the largest h that there can be, (p − 1)/√p.
    let h = number(&round, "/groups/0/labs/16/mandel_h");
    assert!((h - 39.0 / 40_f64.sqrt()).abs() < 0.01);

    for title in ["Results (Sample A)", "Results by method (Sample B)"] {
        let figure = figure(&round, title);
        assert_eq!(arrows(&figure), 1, "{title}");
        assert!(height_of_points(&figure) < 0.25, "{title}");
    }
    assert_eq!(arrows(&figure(&round, "z′ scores (Sample A)")), 1);
    assert_eq!(arrows(&figure(&round, "Youden plot")), 1);
    assert_eq!(arrows(&figure(&round, "Mandel's h (Sample A)")), 1);
    assert_eq!(arrows(&figure(&round, "Results (Sample C)")), 0);
}

#[test]
fn a_far_result_flattens_no_other_tool_s_figure() {
    let table = "Lab,Value,u,Include\nA,4.005,0.001,yes\nB,4.007,0.002,yes\nC,4.006,0.001,yes\n\
                 D,4.004,0.002,yes\nE,6.865,0.001,no";
    let comparison = study(&compare::TOOL, table, &[]);
    for start in ["Results as reported", "Degrees of equivalence"] {
        let figure = titled(&comparison, start);
        assert_eq!(arrows(&figure), 1, "{start}");
        assert!(height_of_points(&figure) < 0.02, "{start}");
    }

    let mut run = first_example(&ph::TOOL);
    let cells = run.sheet_mut("cells");
    let last = cells.rows.len() - 1;
    let potential: f64 = cells.cell(last, Role::Potential).parse().unwrap();
    cells.put(last, Role::Potential, &(1.02 * potential).to_string());
    cells.put(last, Role::Include, "no");
    let report = report(&run);
    let clipped = figures(&report).into_iter().filter(|own| arrows(own) == 1);
    assert_eq!(clipped.count(), 2, "the line and its residuals");

    let mut calibration = first_example(&meter::TOOL);
    calibration.set("readings@Sample", "1700 1701");
    assert_eq!(arrows(&figure(&calibration, "Calibration")), 1);

    let mut own = Study::blank(&check::TOOL);
    for (key, value) in [
        ("readings", "9.18"),
        ("assigned-value", "4"),
        ("sigma-value", "0.02"),
    ] {
        own.set(key, value);
    }
    assert_eq!(arrows(&titled(&own, "Your result")), 1);
}

#[test]
fn two_groups_of_results_get_a_warning() {
    let mut table = String::from("Lab,pH\n");
    for lab in 0..20 {
        let centre = if lab < 12 { 6.86 } else { 7.0 };
        table += &format!(
            "L{lab},{:.3}\n",
            centre + 0.002 * f64::from(lab % 4 * 2 - 3)
        );
    }

    let round = study(&score::TOOL, &table, &MEDIAN);
    assert_noted(&round, &["several modes: 12 near 6.86 and 8 near 7.00"]);
}

#[test]
fn methods_are_found_under_any_usual_header_and_change_no_score() {
    for header in [
        "Method",
        "Electrode type",
        "Instrument",
        "Método",
        "Messverfahren",
        "pH meter",
    ] {
        let table = format!(
            "Lab,{header},pH\nA,n/a,6.80\nB,Two-point,6.86\nC,flow,6.90\nD,two point,6.87\n\
             E,Two-point,6.89"
        );
        let group = &results(&study(&score::TOOL, &table, &MEDIAN))["groups"][0];

        let methods = group["methods"].as_array().unwrap().iter();
        let found = methods.map(|own| json!([own["method"], own["count"], own["value"]]));
        let expected = json!([["Two-point", 3, 6.87], ["flow", 1, 6.9], [null, 1, 6.8]]);
        assert_eq!(json!(Vec::from_iter(found)), expected, "{header}");
        assert_eq!(group["assigned"], 6.87);
    }
}

#[test]
fn each_sample_may_have_its_own_method() {
    let table = "Lab,Sample A pH,Sample A method,Sample B pH,Sample B method\n\
                 L1,4.01,glass,9.18,ISFET\nL2,4.00,glass,9.19,ISFET\nL3,4.02,glass,9.17,ISFET";
    let groups = &results(&study(&score::TOOL, table, &MEDIAN))["groups"];

    assert_eq!(groups[0]["methods"][0]["method"], "glass");
    assert_eq!(groups[1]["methods"][0]["method"], "ISFET");
}

#[test]
fn a_stored_table_s_unused_methods_stay_unused_until_the_organiser_says() {
    let mut round = study(&score::TOOL, "Lab,Method,pH\nA,x,6.8\nB,y,6.9", &MEDIAN);
    round.sheet_mut("results").columns[1].role = Role::Ignored;
    assert!(results(&round)["groups"][0]["methods"].is_null());

    let round = after_choosing(round, "Summarise by");
    assert_eq!(results(&round)["groups"][0]["methods"][1]["method"], "y");
}

#[test]
fn identical_replicates_say_why_algorithm_s_is_zero() {
    let table = "Lab,Rep 1,Rep 2\nA,6.86,6.86\nB,6.87,6.87\nC,6.88,6.88\nD,6.85,6.86";
    let round = study(&score::TOOL, table, &MEDIAN);

    assert_eq!(number(&round, "/groups/0/precision/algorithm_s"), 0.0);
    assert!(crate::report::text::of("", &report(&round)).contains("Algorithm S is 0 because"));
}
