use super::TOOL;
use super::evaluate::evaluate;
use crate::stats::sample;
use crate::study::Study;
use crate::study::reading::Reader;
use crate::testing::assert_close;
use crate::tools::compute;
use crate::tools::tests::support::*;
use crate::uncertainty::monte_carlo::MonteCarlo;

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

#[test]
fn correlated_inputs_enter_the_degrees_of_freedom_as_one_term() {
    let table = "name,value,u,dof\nx,0,1,2\na,0,1,50\nb,0,1,";
    let mut budget = budget(table, "x + a + b");
    budget.set("correlations", "a, b, 0.5");

    // u² = 1 + 3, so ν = 4²/(1²/2 + 3²/50).
    assert_close(number(&budget, "/dof"), 16.0 / 0.68, 1e-9);
    assert_noted(&budget, &["approximation"]);
}

#[test]
fn identical_readings_take_a_stated_repeatability_or_are_warned_of() {
    assert_noted(&of_row("x;6.87 6.87 6.87;readings"), &["resolution"]);
    assert_eq!(
        number(&of_row("x;6.87 6.87 6.87;readings;0.004"), "/u"),
        0.004
    );
}

#[test]
fn the_micro_sign_and_mu_are_one_name() {
    let table = "name,value,u\n\u{b5},2,3\n\u{3bc},,4\nb,1,0";
    let mut budget = budget(table, "\u{3bc} + \u{b5}");
    budget.set("correlations", "\u{3bc}, b, 0.5");

    assert_close(number(&budget, "/u"), 10.0, 1e-12);
}

#[test]
fn the_copulas_weaker_correlation_is_stated_and_its_interval_not_advised() {
    let table = "name,value,distribution,u\na,0,rectangular,1\nb,0,rectangular,1";
    let mut budget = budget(table, "a - b");
    budget.set("correlations", "a, b, 0.9");
    budget.set("draws", 200_000);

    // For two rectangles it is (6/π) asin(r/2) = 0.8915, and so u = √(2 − 2 × 0.8915).
    assert_noted(
        &budget,
        &[
            "0.891 for a with b",
            "u is 0.466 in place of 0.447",
            "Do not report",
        ],
    );
    assert_close(number(&budget, "/monte_carlo/u"), 0.4659, 0.003);
}

#[test]
fn a_ratio_has_a_monte_carlo_u_only_if_its_divisor_keeps_clear_of_zero() {
    let cases = [
        ("x,1,normal,0.25", "1 / x", false),
        ("x,1,normal,0.25", "x ^ -1", false),
        ("x,1,normal,0.5", "1 / x²", false),
        ("x,1,normal,0.1", "1 / x", true),
        ("x,1,rectangular,0.4", "1 / x", true),
        ("x,0,normal,0.5", "1 / exp(x)", true),
    ];

    for (row, model, has_u) in cases {
        let mut budget = budget(&format!("name,value,distribution,u\n{row}"), model);
        budget.set("draws", 100_000);
        for seed in 1..=5 {
            budget.set("seed", seed);
            let u = &results(&budget)["monte_carlo"]["u"];
            assert_eq!(u.is_number(), has_u, "{model} of {row} with seed {seed}");
        }
    }
}

#[test]
fn the_stated_sampling_errors_are_those_between_seeds() {
    for (row, model) in [
        ("x,0,normal,1", "x"),
        ("x,0,normal,0.3", "exp(x)"),
        ("x,0,rectangular,1", "x"),
    ] {
        let mut budget = budget(&format!("name,value,distribution,u\n{row}"), model);
        budget.set("draws", 100_000);
        let runs: Vec<MonteCarlo> = (1..=60).map(|seed| drawn(&mut budget, seed)).collect();

        let symmetric =
            spread(&runs, |run| run.symmetric.high) / mean(&runs, |run| run.sampling_error);
        let shortest =
            spread(&runs, |run| run.shortest.high) / mean(&runs, |run| run.shortest_error);
        assert!(
            (0.7..1.4).contains(&symmetric),
            "{symmetric} for {model} of {row}"
        );
        assert!(
            (0.6..1.6).contains(&shortest),
            "{shortest} for {model} of {row}"
        );
    }
}

#[test]
fn only_a_study_begun_in_the_page_draws_on() {
    // At a million draws, two sampling errors exceed this tolerance of 0.005.
    let mut stored = budget("name,value,u\na,0,0.99", "a");
    stored.unset("draws");
    assert_eq!(more_draws(&stored), None);

    let mut begun = stored.clone();
    begun.settings.extend(Study::new(&TOOL).settings);
    begun.set("seed", 1);
    assert_eq!(more_draws(&begun), Some(4_000_000));

    begun.set("draws", 10_000_000);
    assert_eq!(more_draws(&begun), None);
    assert_eq!(results(&begun)["monte_carlo"]["validates_gum"], true);
}

fn more_draws(study: &Study) -> Option<u32> {
    compute(study, None).completed().outcome(0).more_draws
}

fn drawn(study: &mut Study, seed: u32) -> MonteCarlo {
    study.set("seed", seed);
    let tally = compute(study, None).completed().tally.unwrap();
    evaluate(&Reader::new(study))
        .unwrap()
        .monte_carlo(&tally)
        .unwrap()
}

fn spread(runs: &[MonteCarlo], take: fn(&MonteCarlo) -> f64) -> f64 {
    sample::standard_deviation(&Vec::from_iter(runs.iter().map(take)))
}

fn mean(runs: &[MonteCarlo], take: fn(&MonteCarlo) -> f64) -> f64 {
    sample::mean(&Vec::from_iter(runs.iter().map(take)))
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
