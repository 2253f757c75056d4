//! The consensus models and the decision tree, as a study meets them.

use serde_json::Value;

use super::TOOL;
use super::examples::{BOTH_BUFFERS, K17};
use crate::report::table::Table;
use crate::report::{Block, Report};
use crate::stats::distribution::normal_quantile;
use crate::study::Study;
use crate::study::findings::Widget;
use crate::testing::assert_close;
use crate::tools::compute;
use crate::tools::tests::support::*;

const SCATTERED: &str = "lab,value,u\nA,7.000,0.001\nB,7.004,0.001\nC,7.009,0.002\nD,6.997,0.001";

fn with(table: &str, estimator: &str) -> Study {
    study(&TOOL, table, &[("estimator", estimator)])
}

fn k17(settings: &[(&str, &str)]) -> Study {
    let mut study = K17.study(&TOOL);
    study.set("draws", 1000);
    for (key, value) in settings {
        study.set(key, value);
    }
    study
}

fn blocks(report: &Report) -> impl Iterator<Item = &Block> {
    report.sections.iter().flat_map(|section| &section.blocks)
}

fn table<'a>(report: &'a Report, title: &str) -> &'a Table {
    let found = blocks(report).find_map(|block| match block {
        Block::Table(table) if table.title.starts_with(title) => Some(table),
        _ => None,
    });
    found.unwrap()
}

fn cell(table: &Table, first: &str, column: &str) -> (String, Option<f64>) {
    let column = table.columns.iter().position(|own| own == column).unwrap();
    let row = table.rows.iter().find(|row| row[0].text == first).unwrap();
    (row[column].text.clone(), row[column].value)
}

/// The study after a click on the first of the report's buttons with this label.
fn after_pressing(mut study: Study, label: &str) -> Study {
    let report = report(&study);
    let mut actions = blocks(&report).flat_map(|block| match block {
        Block::Actions(actions) => &actions[..],
        _ => &[],
    });

    let pressed = actions.find(|action| action.label == label);
    pressed.unwrap().apply(&mut study);
    study
}

fn chosen(study: &Study) -> Vec<Value> {
    let groups = results(study)["groups"].as_array().unwrap().clone();
    let estimators = groups.iter().map(|group| &group["decision"]["estimator"]);
    estimators.cloned().collect()
}

#[test]
fn each_set_of_answers_leads_to_its_estimator() {
    for (answers, estimator) in [
        (["yes", "no", "yes"], "dersimonian-laird"),
        (["yes", "no", "no"], "weighted-median"),
        (["no", "no", "yes"], "hierarchical-skew"),
        (["no", "yes", "yes"], "hierarchical-gauss"),
        (["no", "yes", "no"], "hierarchical-laplace"),
    ] {
        let mut by_tree = with(SCATTERED, "decision-tree");
        for (key, answer) in ["consistent", "symmetric", "normal"].iter().zip(answers) {
            by_tree.set(&format!("tree-{key}"), answer);
        }
        let mut direct = with(SCATTERED, estimator);
        direct.set("uncertainty", "random-effects");

        assert_eq!(chosen(&by_tree), [estimator]);
        let [by_tree, direct] = [by_tree, direct].map(|study| results(&study)["groups"][0].take());
        for key in ["reference", "u_reference", "interval", "labs"] {
            assert_eq!(by_tree[key], direct[key], "{estimator} {key}");
        }
    }
}

#[test]
fn an_answer_is_overruled_for_one_group_and_said_to_be() {
    let followed = after_pressing(k17(&[("leave-one-out", "yes")]), "Follow the decision tree");
    let before = chosen(&followed);
    assert_eq!(before[0], "hierarchical-gauss");

    let overruled = after_pressing(followed, "Overrule: not normal");
    assert_eq!(chosen(&overruled)[0], "hierarchical-laplace");
    assert_eq!(chosen(&overruled)[1..], before[1..]);
    assert_noted(&overruled, &["test of normality is overruled in: 15 °C."]);

    let restored = after_pressing(overruled, "Let the test say if normal");
    assert_eq!(chosen(&restored), before);
}

#[test]
fn a_model_asks_before_it_ignores_leave_one_out() {
    let mut study = with(SCATTERED, "hierarchical-gauss");
    let plain = results(&study);
    study.set("leave-one-out", "yes");

    assert_refused(&study, &["cannot leave one out"]);
    assert_eq!(results(&after_choosing(study, "Turn leave")), plain);
}

#[test]
fn a_mad_of_zero_is_a_question_for_its_own_group() {
    let table = "t/°C,lab,value,u\n15,A,7.0,0.01\n15,B,7.0,0.02\n15,C,7.1,0.03\n\
                 25,A,7.0,0.01\n25,B,7.2,0.02\n25,C,7.1,0.03";
    let study = with(table, "hierarchical-laplace");
    assert_refused(&study, &["at 15 °C", "MAD is zero"]);

    let answered = after_choosing(study, "The median uncertainty");
    assert_eq!(answered.setting("tau-prior@15 °C"), Some("0.02"));
    assert!(number(&answered, "/groups/0/tau") > 0.0);
}

#[test]
fn identical_values_pass_the_tree_and_stop_its_prior() {
    let table = "lab,value,u\nA,7,0.01\nB,7,0.02\nC,7,0.01";
    assert_eq!(chosen(&with(table, "decision-tree")), ["dersimonian-laird"]);

    let mut study = with(table, "hierarchical-gauss");
    study.set("prior", "decision-tree");
    assert_refused(&study, &["without a width"]);
}

#[test]
fn too_few_results_are_refused_by_name() {
    let two = "lab,value,u\nA,7,0.01\nB,7.1,0.02";
    assert_refused(&with(two, "decision-tree"), &["fewer than three"]);
    assert_refused(
        &with("lab,value,u\nA,7,0.01", "linear-pool"),
        &["fewer than two"],
    );
    assert_noted(&with(two, "hierarchical-gauss"), &["no standard deviation"]);
}

#[test]
fn a_pool_without_a_standard_deviation_has_its_interval_and_no_link() {
    // Each half of the pool is Cauchy's distribution, whose 97.5 % point is 12.706.
    let table = "lab,value,u,dof\nA,7,0.01,1\nB,7,0.01,1";
    let study = with(table, "linear-pool");
    assert_eq!(results(&study)["groups"][0]["u_reference"], Value::Null);
    assert_close(number(&study, "/groups/0/interval/1"), 7.127_06, 1e-4);
    assert_close(number(&study, "/groups/0/labs/0/expanded_u"), 0.2541, 5e-4);

    let linked = "comparison,lab,value,u,dof,role\nK,A,7,0.01,1,\nK,B,7.02,0.01,1,\n\
                  S,A,7,0.01,9,anchor\nS,C,7,0.01,9,";
    let mut study = with(linked, "linear-pool");
    study.set("link", "national-standard");
    assert_refused(&study, &["cannot be linked"]);
}

#[test]
fn an_excluded_result_has_its_stated_u_and_no_say() {
    // So wide an error drowns the reference value's.
    let table = format!("lab,value,u,dof,role{}\nE,9,5,2,excluded", &SCATTERED[11..]);
    let [with_it, without] = [&table, SCATTERED].map(|table| with(table, "hierarchical-laplace"));

    let reference = number(&without, "/groups/0/reference");
    assert_eq!(number(&with_it, "/groups/0/reference"), reference);
    assert_close(
        number(&with_it, "/groups/0/labs/4/d"),
        9.0 - reference,
        1e-12,
    );
    let expanded = number(&with_it, "/groups/0/labs/4/expanded_u");
    assert_close(expanded, 5.0 * normal_quantile(0.975), 1e-3);
}

#[test]
fn a_successor_links_to_a_reference_value_that_the_workers_give() {
    let table = "comparison,lab,value,u,role\nK,A,7.000,0.001,\nK,B,7.004,0.001,\nK,C,7.009,0.002,\n\
                 S,A,8.000,0.001,anchor\nS,D,8.002,0.003,";
    for estimator in ["hierarchical-skew", "weighted-median"] {
        let mut study = with(table, estimator);
        study.set("link", "national-standard");
        assert!(compute(&study, None).report().unwrap().answers[1].contains("awaited"));

        let [value, u] =
            ["reference", "u_reference"].map(|key| number(&study, &format!("/groups/0/{key}")));
        let successor = &results(&study)["groups"][1]["labs"][1];
        let expanded = 2.0 * (0.003_f64.powi(2) + 2.0 * 0.001_f64.powi(2) + u * u).sqrt();
        assert_close(successor["d"].as_f64().unwrap(), 0.002 + 7.0 - value, 1e-12);
        assert_close(successor["expanded_u"].as_f64().unwrap(), expanded, 1e-12);
    }
}

#[test]
fn a_model_in_one_root_leaves_pbmc_to_the_other_and_capability_to_the_formula() {
    let mut study = BOTH_BUFFERS.study(&TOOL);
    study.set("draws", 1000);
    study.unset("leave-one-out");
    study.set("estimator@CCQM-K17", "hierarchical-gauss");

    let json = results(&study);
    let alone = results(&k17(&[("estimator", "hierarchical-gauss")]));
    assert_eq!(
        json["groups"][1]["reference"],
        alone["groups"][1]["reference"]
    );
    assert_eq!(compute(&study, None).work().unwrap().draws, 1000);
    assert!(json["overall"][0]["expanded_u"].as_f64().unwrap() > 0.0);
}

#[test]
fn the_second_method_and_the_slow_rows_change_no_digit_of_the_first() {
    for estimator in ["weighted-median", "dersimonian-laird", "hierarchical-skew"] {
        let mut study = with(SCATTERED, estimator);
        let alone = results(&study);

        study.set("versus", "yes");
        study.set("versus-estimator", "weighted-median");
        study.set("slow-rows", "yes");
        assert_eq!(results(&study), alone);
        assert_eq!(points(&figure(&study, "How d and U(d) move")).len(), 8);
    }
}

#[test]
fn slow_rows_wait_for_a_request_and_then_hold_what_each_estimator_gives() {
    let mut study = with(SCATTERED, "mean");
    study.set("uncertainty", "independent");
    assert_eq!(compute(&study, None).work(), None);
    let before = report(&study);
    let rows = table(&before, "All estimators");
    assert_eq!(cell(rows, "Hierarchical skew", "Use").0, "on request");
    assert!(cell(rows, "Hierarchical Laplace", "Value").1.is_some());

    let after = report(&after_pressing(study, "Calculate the slow rows"));
    for estimator in crate::comparison::estimators::ALL {
        if estimator.model().is_some() {
            let alone = number(&with(SCATTERED, estimator.key), "/groups/0/u_reference");
            let row = cell(table(&after, "All estimators"), estimator.label, "u");
            assert_eq!(row.1, Some(alone), "{}", estimator.key);
        }
    }
}

#[test]
fn bilateral_degrees_come_with_and_without_tau() {
    let of_formula = report(&with(SCATTERED, "dersimonian-laird"));
    let tau = number(&with(SCATTERED, "dersimonian-laird"), "/groups/0/tau");
    let with_tau = cell(table(&of_formula, "d = x"), "A", "U(d) with τ").1;
    assert_close(
        with_tau.unwrap(),
        2.0 * (2e-6 + 2.0 * tau * tau).sqrt(),
        1e-12,
    );

    let of_model = report(&with(SCATTERED, "hierarchical-gauss"));
    let pairs = table(&of_model, "d = x");
    let without_tau = cell(pairs, "A", "U(d) without τ").1.unwrap();
    assert_close(without_tau, normal_quantile(0.975) * 2e-6_f64.sqrt(), 1e-8);
    assert!(cell(pairs, "A", "U(d)").1.unwrap() > 4.0 * without_tau);
}

#[test]
fn the_menu_is_grouped_and_suggests_an_estimator() {
    let control = &findings(&with(SCATTERED, "mean")).controls["estimator"];
    let Widget::Options(items) = &control.widget else {
        panic!("{control:?}");
    };
    assert!(items.iter().all(|item| item.group.is_some()));
    assert_eq!(
        control.help,
        "Suggested for these results: Hierarchical Gauss."
    );

    let two = findings(&with("lab,value,u\nA,7,0.01\nB,7.1,0.02", "mean"));
    assert!(two.controls["estimator"].help.contains("Knapp–Hartung"));
}

#[test]
fn the_unit_and_the_order_of_the_rows_do_not_matter() {
    let turned =
        "lab,value,u\nD,6997e-12,1e-12\nC,7009e-12,2e-12\nB,7004e-12,1e-12\nA,7000e-12,1e-12";
    for estimator in ["hierarchical-laplace", "weighted-median", "linear-pool"] {
        let plain = number(&with(SCATTERED, estimator), "/groups/0/labs/0/expanded_u");
        let tiny = number(&with(turned, estimator), "/groups/0/labs/3/expanded_u");
        assert_close(tiny * 1e9 / plain, 1.0, 1e-6);
    }
}
