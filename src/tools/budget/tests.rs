use super::TOOL;
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::tests::support::*;

#[test]
fn each_kind_of_size_gives_its_standard_uncertainty() {
    let cases = [
        ("x;10;normal;;;0.6;3", 0.2),
        ("x;10;normal;;;2.5758293;;99 %", 1.0),
        ("x;10;t;;;2.7764451;;95;4", 1.0),
        ("x;10;arcsine;;2", 2_f64.sqrt()),
        ("x;10;triangular;;6 %", 0.6 / 6_f64.sqrt()),
        ("x;10;percent;2", 0.2),
        ("x;1 2 3 6;readings", (14.0 / 12.0_f64).sqrt()),
        ("x;10;normal;3\nx;;rectangular;4", 5.0),
        ("x;10;normal;0", 0.0),
    ];
    for (row, u) in cases {
        assert_close(number(&of_row(row), "/u"), u, 1e-7);
    }
}

#[test]
fn a_size_without_its_kind_is_a_question() {
    let cases = [
        ("x;10;;;0.5", "what kind"),
        ("x;10;normal;;0.5", "what kind"),
        ("x;10;t;1", "degrees of freedom"),
        ("x;10;normal;1\nx;11;normal;1", "second value"),
        ("x;10;bell;1", "not a distribution"),
    ];
    for (row, words) in cases {
        assert_refused(&of_row(row), &[words]);
    }
}

#[test]
fn atomic_weights_can_be_edited_or_added() {
    let salt = molar_mass("NaCl");
    assert_close(number(&salt, "/value"), 22.989_769_28 + 35.4515, 1e-9);

    let mut chlorine = molar_mass("Cl2");
    chlorine.set("atomic-weight-half-width@Cl", "0.003");
    assert_close(number(&chlorine, "/u"), 0.006 / 3_f64.sqrt(), 1e-12);

    assert_refused(&molar_mass("AgCl"), &["Ag", "none is built in"]);
}

#[test]
fn an_input_that_the_model_does_not_use_changes_nothing() {
    let mut budget = budget("name,value,u,dof\na,0,1,5\nb,0,1,\nc,0,1,2", "a + b");
    budget.set("correlations", "b, c, 0.5");

    assert_close(number(&budget, "/dof"), 20.0, 1e-9);
    assert_noted(&budget, &["does not use c"]);
}

#[test]
fn a_percentage_counts_once_however_often_it_is_said() {
    let budget = budget("name,value,distribution,u (%)\nx,10,percent,2", "x");
    assert_close(number(&budget, "/u"), 0.2, 1e-12);
}

#[test]
fn a_total_row_is_passed_over_unless_it_is_an_input() {
    let with_total = budget("name,value,u\nx,1,3\nx,,4\nTotal,,5", "x");
    assert_close(number(&with_total, "/u"), 5.0, 1e-12);

    let of_total = budget("name,value,u\ntotal,1,3\ntotal,,4", "total");
    assert_close(number(&of_total, "/u"), 5.0, 1e-12);
}

#[test]
fn a_size_that_cannot_be_read_is_one_problem() {
    assert_eq!(findings(&of_row("x;10;normal;0.O1")).problems.len(), 1);
}

#[test]
fn limits_in_another_column_can_become_half_widths() {
    let as_expanded = of_row("x;10;rectangular;;;3");
    assert_refused(&as_expanded, &["has limits"]);

    let answered = after_choosing(as_expanded, "It is a half-width");
    assert_close(number(&answered, "/u"), 3_f64.sqrt(), 1e-12);

    let as_standard = after_choosing(of_row("x;10;rectangular;3"), "Read u as a half-width");
    assert_close(number(&as_standard, "/u"), 3_f64.sqrt(), 1e-12);
}

#[test]
fn a_size_in_per_cent_is_offered_as_a_half_width_only_where_it_stays_one() {
    let alone = budget("name,value,U (%),distribution\nx,200,1,rectangular", "x");
    assert_eq!(findings(&alone).problems[0].answers, []);

    let table = "name,value,U (%),half-width (%),distribution\nx,200,1,,rectangular";
    let beside = after_choosing(budget(table, "x"), "It is a half-width");
    assert_close(number(&beside, "/u"), 2.0 / 3_f64.sqrt(), 1e-12);
}

fn budget(table: &str, model: &str) -> Study {
    study(&TOOL, table, &[("model", model)])
}

fn of_row(row: &str) -> Study {
    let header = "name;value;distribution;u;half-width;U;k;confidence;dof";
    budget(&format!("{header}\n{row}"), "x")
}

fn molar_mass(formula: &str) -> Study {
    budget(
        "name,value,u\nn,1,0",
        &format!("n * molar_mass(\"{formula}\")"),
    )
}
