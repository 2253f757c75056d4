use serde_json::{Value, json};

use super::description::{AUDITED, HOMOGENEITY, SCORED, STABILITY, TOOL};
use super::entries::merge;
use super::evaluate::evaluate;
use super::held;
use super::merged::Doubtful;
use crate::layout::role::Role;
use crate::proficiency::audit::Audit;
use crate::study::Study;
use crate::study::reading::Reader;
use crate::table::number::Mark;
use crate::table::unit::Unit;
use crate::table::write::delimited;
use crate::testing::assert_close;
use crate::tools::tests::support::*;
use crate::tools::{entry, meter};

const MEASURED_TEMPERATURES: &str = "lab,T/K,value\nA,298.25,1\nB,297.95,2\nC,297.35,6\nD,298.15,3";

#[test]
fn replicates_come_as_columns_or_as_rows() {
    let as_columns = "lab,Run 1,Run 2,Run 3,Mean\nA,7.0,7.2,n.a.,7.1";
    let as_rows = "lab,pH\nA,7.0\nA,7.2";
    let settings = [
        ("assigned-value", "7"),
        ("sigma-pt", "percent"),
        ("sigma-percent", "1"),
    ];

    for table in [as_columns, as_rows] {
        let round = study(&TOOL, table, &settings);
        assert_close(number(&round, "/groups/0/labs/0/z"), 0.1 / 0.07, 1e-9);
    }
}

#[test]
fn a_result_kept_out_of_the_consensus_is_still_scored_and_a_limit_is_not() {
    let table = "lab,value,include,reason\nA,1,,\nB,3,,\nC,12,no,late\nD,<5,,";
    let round = study(&TOOL, table, &[("assigned", "mean"), ("sigma-value", "2")]);

    let group = &results(&round)["groups"][0];
    assert_eq!(group["assigned"], 2.0);
    assert_eq!(group["u_assigned"], 1.0);
    assert_eq!(group["labs"][2]["z"], 5.0);
    assert_eq!(group["labs"][3]["z"], Value::Null);
}

#[test]
fn advice_on_the_choice_of_method() {
    let table = "lab,value,u\nReference,5,0.5\nA,1,\nB,1.1,\nC,1.3,";
    let round = study(&TOOL, table, &[("sigma-pt", "sd")]);
    assert_noted(
        &round,
        &[
            "robust",
            "too few",
            "judge by z′",
            "differs from the reference",
        ],
    );

    let of_two = study(
        &TOOL,
        "lab,t,value\nA,15,1\nA,25,2",
        &[("assigned-value", "1")],
    );
    assert_refused(&of_two, &["One assigned value"]);
}

#[test]
fn items_that_differ_can_widen_sigma() {
    let mut round = with_items("item,rep1,rep2\n1,0,2\n2,3,5\n3,6,8");
    put_table(&mut round, &STABILITY, "item,value\n1,4\n1,5");
    assert_noted(&round, &["fail the homogeneity", "fail the stability"]);

    // The variance between items is 8.
    round.set("widen", "yes");
    assert_close(number(&round, "/groups/0/sigma_pt"), 3.0, 1e-12);
}

#[test]
fn the_audit_reads_the_budget_that_the_meter_writes() {
    let meter = first_example(&meter::TOOL);
    let u = number(&meter, "/u");

    let report = report(&meter);
    let section = report
        .sections
        .iter()
        .position(|section| section.title.contains("audit"));
    let mut form = report.table(section.unwrap(), 0).unwrap().clone();
    form.columns.insert(0, "lab".into());
    for row in &mut form.rows {
        row.insert(0, "A".into());
    }

    let mut round = study(
        &TOOL,
        &format!("lab,value,u\nReference,7,0.001\nA,7,{u}"),
        &[],
    );
    put_table(
        &mut round,
        &AUDITED,
        &delimited(&form.values(), b',', Mark::Point),
    );

    let audit = first_audit(&round);
    assert_close(audit.combined, u, 1e-12);
    assert_eq!(audit.findings, []);
}

#[test]
fn a_reference_that_is_not_used_lends_no_coverage_factor() {
    let table = "lab,value,U,k\nA,1,,\nB,3,1.5,2\nReference,2,1,4";
    let round = study(&TOOL, table, &[("assigned", "mean")]);

    assert_close(number(&round, "/groups/0/labs/1/en"), 1.0 / 2.5, 1e-12);
}

#[test]
fn a_measurand_may_have_no_results_yet() {
    let settings = [("measurands", "37"), ("assigned-value@37 °C", "6")];
    let round = study(&TOOL, "lab,t,value\nReference,25,7\nA,25,<1", &settings);
    assert_eq!(number(&round, "/groups/0/assigned"), 7.0);
    assert_eq!(number(&round, "/groups/1/assigned"), 6.0);

    let by_consensus = study(&TOOL, "lab,value\nA,<1", &[("assigned", "median")]);
    assert_refused(&by_consensus, &["at least two results"]);
}

#[test]
fn a_mean_is_no_item_and_a_combined_uncertainty_is_no_component() {
    let mut round = with_items("item,rep1,rep2\n1,0,2\n2,3,5\n3,6,8\nMean,3,5");
    round.set("widen", "yes");
    let components =
        "lab,component,u\nA,Buffer,3\nA,Standard deviation,4\nA,Combined standard uncertainty,5";
    put_table(&mut round, &AUDITED, components);

    assert_close(number(&round, "/groups/0/sigma_pt"), 3.0, 1e-12);
    assert_close(first_audit(&round).combined, 5.0, 1e-12);
}

#[test]
fn an_item_that_lacks_a_replicate_is_named() {
    let round = with_items("item,rep1,rep2\n1,0,2\n2,3,n.a.\n3,6,8");
    assert_refused(&round, &["fewer than 2 readings for “2”"]);
}

#[test]
fn measured_temperatures_split_nothing() {
    let round = study(&TOOL, MEASURED_TEMPERATURES, &[("assigned", "mean")]);

    let groups = &results(&round)["groups"];
    assert_eq!(groups[0]["assigned"], 3.0);
    assert_eq!(groups[1], Value::Null);
    assert_noted(&round, &["count as measured ones"]);
}

#[test]
fn measured_temperatures_that_were_given_the_role_can_become_one_measurand() {
    let mut round = study(&TOOL, MEASURED_TEMPERATURES, &[("assigned", "mean")]);
    let column = &mut round.sheet_mut(SCORED.key).columns[1];
    column.role = Role::Temperature;
    column.unit = Some(Unit::Kelvin);

    let groups = &results(&after_choosing(round, "Take 24.2 to 25.1 °C"))["groups"];
    assert_eq!(groups[0]["measurand"], "25 °C");
    assert_eq!(groups[0]["assigned"], 3.0);
    assert_eq!(groups[1], Value::Null);
}

#[test]
fn likely_slips_are_warned_of() {
    let table = "lab,value,U\nReference,6.86,0.01\nB,6.86,0.02\nB,6.96,0.02\nD,686,0.02";
    let round = study(&TOOL, table, &[("sigma-value", "0.02")]);
    assert_noted(&round, &["results of “D”", "repeated rows of “B”"]);

    assert_noted(
        &entry(&[("readings@20 °C", "686")]),
        &["check the decimal marks"],
    );
}

#[test]
fn a_second_entry_replaces_only_the_measurands_that_it_gives() {
    let table = "lab,t,value\nReference,20,0\nReference,25,0";
    let empty = study(&TOOL, table, &[("sigma-value", "1")]);
    let first = entry(&[("readings@20 °C", "6.5 7.5"), ("readings@25 °C", "8")]);
    let second = entry(&[("readings@25 °C", "9")]);

    let entries = vec![first.clone(), first, second.clone()];
    let held = merge(empty, entries, Doubtful::HoldBack);
    assert!(
        held::list(&held.round)
            .iter()
            .map(|own| &own.entry)
            .eq([&second])
    );
    assert_eq!(number(&held.round, "/groups/0/labs/0/z"), 7.0);
    assert_eq!(number(&held.round, "/groups/1/labs/0/z"), 8.0);

    let replaced = merge(held.round, vec![second], Doubtful::ReplaceFirst).round;
    assert_eq!(number(&replaced, "/groups/0/labs/0/z"), 7.0);
    assert_eq!(number(&replaced, "/groups/1/labs/0/z"), 9.0);
}

#[test]
fn the_participants_spread_is_not_widened_again() {
    let settings = [("assigned", "mean"), ("sigma-pt", "sd"), ("widen", "yes")];
    let mut round = study(&TOOL, "lab,value\nA,3\nB,4\nC,5", &settings);
    put_table(
        &mut round,
        &HOMOGENEITY,
        "item,rep1,rep2\n1,0,2\n2,3,5\n3,6,8",
    );

    assert_eq!(number(&round, "/groups/0/sigma_pt"), 1.0);
    assert_noted(&round, &["not widened"]);
}

#[test]
fn widening_is_offered_unless_the_items_table_must_be_wrong() {
    let differing = with_items("item,rep1,rep2\n1,0,2\n2,3,5\n3,6,8");
    let widened = after_choosing(differing, "Widen");
    assert_close(number(&widened, "/groups/0/sigma_pt"), 3.0, 1e-12);

    let mixed = with_items("item,rep1,rep2\n1,0,2\n2,3,5\n3,16,18");
    assert_noted(&mixed, &["a fault in the table"]);
    assert_eq!(findings(&mixed).suggestions, []);
}

#[test]
fn the_organiser_can_class_a_component() {
    let mut round = study(&TOOL, "lab,value\nReference,4\nA,5", &[]);
    put_table(
        &mut round,
        &AUDITED,
        "lab,component,u\nA,Bath,3\nA,Long-term drift,4",
    );
    assert_eq!(
        results(&round)["audit"][0]["missing"],
        json!(["reference solutions", "temperature"])
    );

    round.set("component-class@Bath", "temperature");
    assert_eq!(
        results(&round)["audit"][0]["missing"],
        json!(["reference solutions"])
    );
}

/// A round with σₚₜ = 1 and these readings for homogeneity.
fn with_items(readings: &str) -> Study {
    let mut round = study(
        &TOOL,
        "lab,value\nReference,4\nA,5",
        &[("sigma-value", "1")],
    );
    put_table(&mut round, &HOMOGENEITY, readings);
    round
}

#[track_caller]
fn first_audit(round: &Study) -> Audit {
    match evaluate(&Reader::new(round)) {
        Ok(mut results) => results.audits.remove(0).audit,
        Err(_) => panic!("{}", problems(round)),
    }
}

fn entry(readings: &[(&str, &str)]) -> Study {
    let mut entry = Study::blank(&entry::TOOL);
    entry.set("lab", "A");
    entry.set("measurands", "20; 25");
    for (key, value) in readings {
        entry.set(key, value);
    }
    entry
}
