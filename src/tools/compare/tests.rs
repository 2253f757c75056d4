use serde_json::Value;

use super::TOOL;
use crate::layout::role::Role;
use crate::report::{Block, format, text};
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::compute;
use crate::tools::tests::support::*;

#[test]
fn imperfect_results_are_put_right_only_when_asked_and_are_marked() {
    let table =
        "lab,t,actual temperature,value,u\nA,25,27,10,1\nB,25,,20,\nB,37,,20,3\nOld,37,,30,1";
    assert_refused(
        &by_formula(table, &[]),
        &["Slope with temperature", "(B)", "uncertainty is missing"],
    );

    let settings = [
        ("temperature-slope", "2"),
        ("worst-uncertainty", "yes"),
        ("renamed", "Old = A"),
    ];
    let study = by_formula(table, &settings);
    assert_noted(
        &study,
        &[
            "† A (25 °C): moved from 27 °C",
            "† B (25 °C): missing uncertainty",
            "reported as Old",
        ],
    );

    // A is moved to 6, so the means are 13 and 25, and A's d are −7 and 5.
    let expanded_u = number(&study, "/groups/0/labs/1/expanded_u");
    assert_close(expanded_u, 2.0 * (9.0 + 49.0_f64).sqrt(), 1e-12);
    assert_close(number(&study, "/overall/0/d"), -1.0, 1e-12);
}

#[test]
fn an_excluded_row_that_is_passed_over_gets_no_degree() {
    let table = "lab,value,u,dof,role\nA,1,1,,\nB,3,1,,\nC,9,1,0.5,excluded";
    let study = by_formula(table, &[]);

    assert_noted(&study, &["passed over"]);
    assert_eq!(
        results(&study)["groups"][0]["labs"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn a_successor_links_to_the_root_that_it_names_with_its_own_estimator() {
    assert_refused(&linked_to(""), &["R1 or R2"]);
    assert_eq!(number(&linked_to("R1"), "/groups/0/labs/1/d"), 4.0);

    let mut to_second = linked_to("R2");
    assert_eq!(number(&to_second, "/groups/0/labs/1/d"), 2.0);

    to_second.set("estimator@R2", "median");
    assert_eq!(number(&to_second, "/groups/0/labs/1/d"), 4.0);
}

#[test]
fn the_limit_on_laboratories_holds() {
    let mut table = String::from("lab,value,u");
    for lab in 0..500 {
        table += &format!("\nL{lab},{lab},1");
    }
    assert_close(
        number(&by_formula(&table, &[]), "/groups/0/reference"),
        249.5,
        1e-9,
    );

    table += "\nL500,500,1";
    assert_refused(&by_formula(&table, &[]), &["500 laboratories"]);
}

#[test]
fn a_root_that_disagrees_casts_doubt_on_its_successors_pbmc() {
    let table = "comparison,lab,value,u,role\n\
                 R,A,4.0,0.1,\n\
                 R,B,4.1,0.1,\n\
                 R,C,9.0,0.1,\n\
                 S,A,5.0,0.1,anchor\n\
                 S,B,5.1,0.1,anchor\n\
                 S,D,5.0,0.1,";

    let study = study(&TOOL, table, &[("link", "national-standard")]);
    assert_noted(&study, &["This concerns: R and S."]);
}

#[test]
fn a_second_reference_value_is_refused_whatever_its_name() {
    let table = "lab,value,u\nReference,4.000,0.001\nKCRV,4.020,0.001\nA,4.010,0.002";
    let study = by_formula(table, &[("estimator", "published")]);
    assert_refused(&study, &["the reference value is listed twice"]);
}

#[test]
fn a_root_is_named_in_any_case() {
    let table = "comparison,lab,value,u,role,links-to\n\
                 K1,A,1,1,,\n\
                 K1,B,3,1,,\n\
                 S,A,20,1,anchor,K1\n\
                 S,C,25,1,,k1";
    assert_eq!(number(&by_formula(table, &[]), "/groups/1/labs/1/d"), 5.0);
}

#[test]
fn an_empty_cell_among_ticks_is_a_question_whatever_comes_first() {
    let table = "lab,value,u,include\nA,1,1,no\nB,2,1,x\nC,3,1,\nD,4,1,x";
    assert_refused(&by_formula(table, &[]), &["ticked", "(C)"]);
}

#[test]
fn codes_hide_a_name_with_accents_in_any_case() {
    let mut study = by_formula("lab,value,u\nÉcole,1,1\nPTB,2,1", &[("codes", "yes")]);
    study.title = "For école and ptb".into();

    let shown = compute(&study, None).evaluated.shown;
    assert_eq!(shown.title, "For [name] and [name]");
}

#[test]
fn a_coded_link_holds_no_name_from_a_column_that_has_no_role_yet() {
    let mut study = by_formula("lab,value,u\nPTB,1,1", &[("codes", "yes")]);
    study.sheet_mut("results").columns[0].role = Role::Undecided;

    let linked = Study::read(&compute(&study, None).link()).unwrap();
    assert_eq!(linked.tables["results"].rows, [["", "1", "1"]]);
}

#[test]
fn a_lone_outlier_is_discrepant_though_its_interval_with_tau_covers_zero() {
    let table = "lab,value,u\nA,0,1\nB,0,1\nC,0,1\nD,100,1";
    let comparison = study(&TOOL, table, &[]);

    let labs = &results(&comparison)["groups"][0]["labs"];
    assert_eq!(labs[0]["verdict"], "within-tau");
    assert_eq!(labs[3]["verdict"], "discrepant");

    // u² + τ² is the sample variance, 2500, and each share is 1/4.
    let with_tau = labs[3]["expanded_u_with_tau"].as_f64().unwrap();
    assert_close(with_tau, 2.0 * (0.75 * 2500.0_f64).sqrt(), 1e-9);

    let summary = &report(&comparison).sections[0].blocks;
    assert_eq!(summary[1], Block::text("Discrepant: D."));
}

#[test]
fn a_successor_is_judged_with_its_roots_tau() {
    // The root has τ² = 99 on 2 degrees of freedom, so the limit is 4.303 × √(1 + 1 + 99) = 43.2.
    let table = "comparison,lab,value,u,role\n\
                 R,A,0,1,\n\
                 R,B,10,1,\n\
                 R,C,-10,1,\n\
                 S,A,0,1,anchor\n\
                 S,Near,1,1,\n\
                 S,Within,43,1,\n\
                 S,Beyond,44,1,";
    let found = results(&study(&TOOL, table, &[]));

    let labs = &found["groups"][1]["labs"];
    assert_eq!(labs[0]["verdict"], Value::Null);
    assert_eq!(labs[1]["verdict"], "consistent");
    assert_eq!(labs[2]["verdict"], "within-tau");
    assert_eq!(labs[3]["verdict"], "discrepant");
    assert_close(
        labs[1]["expanded_u_with_tau"].as_f64().unwrap(),
        2.0 * 101_f64.sqrt(),
        1e-9,
    );
}

#[test]
fn the_sentence_on_tau_quotes_the_one_in_use() {
    let table = "lab,value,u\nA,0,1\nB,10,3\nC,40,9";
    let comparison = by_formula(table, &[("estimator", "mandel-paule")]);
    let tau = format::uncertainty(number(&comparison, "/groups/0/tau"));

    assert!(text::of("", &report(&comparison)).contains(&format!("dark uncertainty τ = {tau}.")));
}

fn by_formula(table: &str, settings: &[(&str, &str)]) -> Study {
    let method = [("estimator", "mean"), ("uncertainty", "independent")];
    study(&TOOL, table, &[&method, settings].concat())
}

/// A successor S, and two comparisons that could be its root.
fn linked_to(root: &str) -> Study {
    let table = format!(
        "comparison,lab,value,u,role,links-to,year\n\
         S,A,20,1,anchor,{root},2010\n\
         S,C,25,1,,,\n\
         R1,A,1,1,,,2001\n\
         R1,B,3,1,,,\n\
         R2,A,1,1,,,2005\n\
         R2,B,2,1,,,\n\
         R2,D,9,1,,,"
    );
    by_formula(&table, &[("link", "national-standard")])
}
