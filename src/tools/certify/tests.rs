//! All readings here are synthetic.

use super::TOOL;
use super::description::{DIFFERENTIAL, HOMOGENEITY, STABILITY, VALUES};
use crate::layout::kind::TableKind;
use crate::study::Study;
use crate::study::source::{Offer, Source};
use crate::testing::assert_close;
use crate::tools::tests::support::*;
use crate::tools::{carry, compute, meter, ph, score};

/// The Nernst slope at 25 °C, in µV.
const K: f64 = 59_159.35;

/// Residuals of +d, −2d and +d, with d = 0.0001, give the slope a u of √6 d/√72 per month.
const STORED: &str = "Month,pH\n0,7.0001\n6,6.9998\n12,7.0001";

#[test]
fn bottles_add_their_differences_or_what_the_repeatability_could_hide() {
    // s(r)² = 2·10⁻⁸, and the bottles' means have a variance of 10⁻⁶.
    let apart = "Bottle,Rep 1,Rep 2\n1,6.9989,6.9991\n2,6.9999,7.0001\n3,7.0009,7.0011";
    assert_close(
        number(&typed(&[(&HOMOGENEITY, apart)]), "/groups/0/u_bb"),
        99e-8_f64.sqrt(),
        1e-12,
    );

    let alike = "Bottle,pH\nA,6.9999\nA,7.0001\nB,7.0001\nB,6.9999";
    assert_close(
        number(&typed(&[(&HOMOGENEITY, alike)]), "/groups/0/u_bb"),
        1e-4,
        1e-12,
    );

    let read_once = typed(&[(&HOMOGENEITY, "Bottle,pH\nA,6.999\nB,7.000\nC,7.001")]);
    assert_close(number(&read_once, "/groups/0/u_bb"), 0.001, 1e-12);
    assert_noted(&read_once, &["read once", "no stability study"]);
}

#[test]
fn stability_is_read_in_its_usual_layouts() {
    let per_month = 1e-4 * (6.0_f64 / 72.0).sqrt();
    let tables = [
        STORED,
        "Tempo (meses);pH\n0;7,0001\n6;6,9998\n12;7,0001",
        "Storage time,Result\n0 months,7.0001\n6 months,6.9998\n1 year,7.0001",
        "Bottle,t / months,pH\nB17,0,7.0001\nB4,6,6.9998\nB9,12,7.0001",
        "Bottle,Month 0,Month 6,Month 12\nB1,7.0001,6.9998,7.0001",
        "Date,pH\n2025-01-01 00:00,7.0001\n2025-07-02 15:00,6.9998\n2026-01-01 06:00,7.0001",
    ];

    for table in tables {
        let u_stab = number(&typed(&[(&STABILITY, table)]), "/groups/0/u_stab");
        assert_close(u_stab, 24.0 * per_month, 1e-12);
    }
}

#[test]
fn bottle_numbers_are_not_taken_for_times() {
    let untimed = typed(&[(&STABILITY, "Bottle,pH\n1,7.0001\n2,6.9998\n3,7.0001")]);
    assert_refused(&untimed, &["no column holds the time"]);
}

#[test]
fn a_significant_slope_is_said_first_and_gives_no_certain_shelf_life() {
    let falling = "Month,pH\n0,7.0000\n3,6.9989\n6,6.9981\n9,6.9970\n12,6.9959";
    let mut study = completed(&[(&STABILITY, falling)]);
    study.set("material", "borax");

    assert!(
        report(&study).notes[0]
            .text
            .contains("changes significantly in storage")
    );
    let certificate = certificate(&study);
    assert!(certificate.contains("no shelf life is certain") && certificate.contains("Draft"));
    assert!(certificate.contains("does not cover the change in storage, −0.0081 over 24 months"));
    assert!(!certificate.contains("Until"));

    study.set("valid-until", "2031-01-01");
    assert_refused(&study, &["ends on 2028-01-31"]);
}

#[test]
fn each_temperature_takes_its_own_study_or_else_the_least_certain() {
    let values = "t (°C),pH,U (k = 2)\n15,7.04,0.004\n25,7.00,0.002\n37,6.98,0.002";
    let bottles = "Bottle,pH 15 °C,pH 25 °C\nA,7.038,6.999\nB,7.040,7.000\nC,7.042,7.001";
    let study = with_tables(
        Study::blank(&TOOL),
        &[(&VALUES, values), (&HOMOGENEITY, bottles)],
    );

    for (group, u_bb) in [0.002, 0.001, 0.002].into_iter().enumerate() {
        assert_close(
            number(&study, &format!("/groups/{group}/u_bb")),
            u_bb,
            1e-12,
        );
    }
    assert_close(
        number(&study, "/groups/0/expanded_u"),
        0.004 * 2_f64.sqrt(),
        1e-12,
    );
    assert_noted(&study, &["no study of the pH at 37 °C"]);
}

#[test]
fn a_negative_difference_in_potential_is_a_higher_ph() {
    let mut study = typed(&[(&DIFFERENTIAL, "Bottle,ΔE (mV)\n1,-0.29\n2,-0.31")]);
    let u_cell = (100.0_f64 + 300.0).sqrt() / K;

    assert_close(number(&study, "/groups/0/value"), 7.0 + 300.0 / K, 1e-9);
    assert_close(
        number(&study, "/groups/0/u_char"),
        u_cell.hypot(0.001),
        1e-9,
    );

    study.set("reversed", "yes");
    study.set("u-junction", "0");
    assert_close(number(&study, "/groups/0/value"), 7.0 - 300.0 / K, 1e-9);
    assert_close(
        number(&study, "/groups/0/u_char"),
        (10.0 / K).hypot(0.001),
        1e-9,
    );
}

#[test]
fn a_doubtful_differential_cell_is_warned_of_and_an_impossible_one_refused() {
    let mut far = typed(&[(&DIFFERENTIAL, "Bottle,ΔE (µV)\n1,1500")]);
    far.set("value", "1.68");
    assert_noted(&far, &["outside 3 to 11", "above 0.02", "shows no scatter"]);

    far.unset("temperature");
    assert_refused(&far, &["At which temperature"]);

    let elsewhere = typed(&[(&DIFFERENTIAL, "Bottle,t (°C),ΔE (µV)\n1,37,10\n2,37,12")]);
    assert_refused(
        &elsewhere,
        &["read at 37 °C, and the standard has no pH there"],
    );
}

#[test]
fn the_certificate_says_all_that_it_must_and_keeps_text_as_text() {
    let mut study = completed(&[(&STABILITY, STORED)]);
    study.set("material", "<b>Phosphate</b>");
    let html = certificate(&study);

    // U = 2 √(0.001² + (24 × 0.0001/√12)²) is 0.0024.
    let said = [
        "Producer &amp; Co",
        "&lt;b&gt;Phosphate",
        "Batch</dt><dd>7",
        "7.0000",
        "0.0024",
        "Harned cells",
        "leaves out the differences between bottles",
        "Until 2028-01-31",
        "Authorised by\nHead",
    ];
    for words in said {
        assert!(html.contains(words), "{words}");
    }
    assert!(!html.contains("Draft") && !html.contains("<b>") && !html.contains("harned-study"));

    study.set("shelf-life", "13");
    assert!(certificate(&study).contains("Until 2027-02-28"));
    study.set("valid-until", "2027-06-01");
    assert_refused(&study, &["ends on 2027-02-28"]);
}

#[test]
fn a_primary_run_goes_through_two_certificates_to_a_round_and_a_meter() {
    let mut run = first_example(&ph::TOOL);
    run.title = "Run 12".into();
    let mut primary = completed(&[]);
    for offer in offers(&run).into_iter().filter(|offer| offer.unit == "pH") {
        carry(&mut primary, source("run", &run, offer)).unwrap();
    }

    // The typed pH at 25 °C has given way to the run's.
    assert_eq!(results(&primary)["groups"].as_array().unwrap().len(), 3);
    assert_close(
        number(&primary, "/groups/0/value"),
        number(&run, "/groups/1/ph"),
        1e-8,
    );

    let mut secondary = Study::blank(&TOOL);
    let certified = offers(&primary).remove(0);
    carry(
        &mut secondary,
        source("primary", &primary, certified.clone()),
    )
    .unwrap();
    assert_refused(&secondary, &["paste its readings"]);

    put_table(
        &mut secondary,
        &DIFFERENTIAL,
        "Bottle,ΔE (µV)\n1,-50\n2,-70",
    );
    assert_close(
        number(&secondary, "/groups/0/value"),
        certified.value + 60.0 / K,
        1e-6,
    );
    let html = certificate(&secondary);
    assert!(
        html.contains("2. Primary measurement in Harned cells: “Run 12”"),
        "{html}"
    );
    assert!(html.contains("3. The certified buffer Phosphate, batch 7 (Producer &amp; Co)"));

    let mut round = study(&score::TOOL, "Lab,t,pH\nL1,25,6.88", &[]);
    carry(&mut round, source("primary", &primary, certified.clone())).unwrap();
    assert_close(number(&round, "/groups/0/u_assigned"), certified.u, 1e-12);

    let mut calibration = Study::blank(&meter::TOOL);
    carry(&mut calibration, source("primary", &primary, certified)).unwrap();
    assert!(
        calibration
            .setting("certified@Standard 1")
            .unwrap()
            .starts_with("6.86")
    );
}

#[test]
fn a_ph_that_is_retyped_is_no_longer_traced_to_its_run() {
    let run = first_example(&ph::TOOL);
    let mut study = Study::blank(&TOOL);
    carry(&mut study, source("run", &run, offers(&run).remove(0))).unwrap();
    assert!(certificate(&study).contains(&run.title));

    study.sheet_mut(VALUES.key).rows[0][1] = "6.91".into();
    assert_noted(&study, &["no longer the one taken from"]);
    assert!(!certificate(&study).contains(&run.title));
}

#[test]
fn a_source_that_warned_keeps_the_certificate_a_draft_until_that_is_reviewed() {
    let mut run = first_example(&ph::TOOL);
    run.unset("u-hcl");
    let mut study = completed(&[(&STABILITY, STORED)]);
    carry(&mut study, source("run", &run, offers(&run).remove(0))).unwrap();

    assert_noted(
        &study,
        &[
            "uncertainty is too small",
            "review of its sources' warnings",
        ],
    );
    assert!(certificate(&study).contains("Draft"));
    study.set("sources-reviewed", "yes");
    assert!(!certificate(&study).contains("Draft"));
}

#[test]
fn potentials_are_never_taken_for_ph_and_may_stand_in_several_columns() {
    let in_millivolts = typed(&[(
        &HOMOGENEITY,
        "Bottle,Rep 1 (mV),Rep 2 (mV)\nA,-0.06,-0.06\nB,0,0\nC,0.06,0.06",
    )]);
    assert_refused(&in_millivolts, &["these are potentials"]);

    let named = typed(&[(
        &HOMOGENEITY,
        "Bottle,ΔE 1 (µV),ΔE 2 (µV)\nA,-60,-60\nB,0,0\nC,60,60",
    )]);
    for study in [after_choosing(in_millivolts, "They are ΔE"), named] {
        assert_close(number(&study, "/groups/0/u_bb"), 60.0 / K, 1e-9);
    }
}

#[test]
fn bottles_may_stand_across_the_top() {
    let across = typed(&[(
        &HOMOGENEITY,
        "Replicate,B04,B21,B38\n1,6.9989,6.9999,7.0009\n2,6.9991,7.0001,7.0011",
    )]);
    assert_close(number(&across, "/groups/0/u_bb"), 99e-8_f64.sqrt(), 1e-12);
}

#[test]
fn a_header_with_the_other_sign_and_a_log_of_one_filling_are_questions() {
    let reversed = typed(&[(
        &DIFFERENTIAL,
        "Run,E(standard) - E(sample) (µV)\n1,50\n2,70",
    )]);
    let answered = after_choosing(reversed, "The standard's less");
    assert_close(number(&answered, "/groups/0/value"), 7.0 + 60.0 / K, 1e-9);

    let log = typed(&[(&DIFFERENTIAL, "Time (min),ΔE (µV)\n0,-60\n5,-110\n10,-120")]);
    assert_refused(&log, &["as a log has"]);
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let twice = with_tables(
        Study::blank(&TOOL),
        &[(&VALUES, "t,pH,u\n25,7,0.001\n25.1,7,0.001")],
    );
    assert_refused(&twice, &["line 3", "already"]);

    for (table, cause) in [
        ("t,pH,u\n15,,0.001\n25,7,0.001", "the pH is missing"),
        (
            "T,PH,U\n15,7.1,0.001\n25,7,0.001",
            "standard uncertainty u or an expanded",
        ),
    ] {
        assert_refused(
            &with_tables(Study::blank(&TOOL), &[(&VALUES, table)]),
            &[cause],
        );
    }

    assert_refused(
        &typed(&[(&VALUES, "t,pH,u\n25,7,0.001")]),
        &["Keep one of the two"],
    );
    assert_refused(
        &typed(&[(&HOMOGENEITY, "Bottle,pH\nA,7.0\nA,7.1")]),
        &["only one bottle"],
    );
    assert_refused(
        &typed(&[(&HOMOGENEITY, "Bottle,Value\nA,-212\nB,-190")]),
        &["line 2", "no pH"],
    );
    assert_refused(
        &typed(&[(&STABILITY, "Month,pH\n0,7.0\n6,7.1")]),
        &["three readings"],
    );
}

/// pH 7 with u = 0.001 at 25 °C, for 24 months.
fn typed(tables: &[(&TableKind, &str)]) -> Study {
    let mut study = Study::blank(&TOOL);
    for (key, value) in [
        ("value", "7"),
        ("u", "0.001"),
        ("temperature", "25"),
        ("shelf-life", "24"),
    ] {
        study.set(key, value);
    }
    with_tables(study, tables)
}

/// The same with the certificate's texts.
fn completed(tables: &[(&TableKind, &str)]) -> Study {
    let mut study = typed(tables);
    for (key, value) in [
        ("producer", "Producer & Co"),
        ("material", "Phosphate"),
        ("batch", "7"),
        ("date", "2026-01-31"),
        ("authorised-by", "Head"),
    ] {
        study.set(key, value);
    }
    study
}

fn with_tables(mut study: Study, tables: &[(&TableKind, &str)]) -> Study {
    for (kind, table) in tables {
        put_table(&mut study, kind, table);
    }
    study
}

#[track_caller]
fn certificate(study: &Study) -> String {
    compute(study, None)
        .certificate()
        .unwrap_or_else(|| panic!("{}", problems(study)))
}

fn offers(study: &Study) -> Vec<Offer> {
    compute(study, None).outcome(0).offers
}

fn source(id: &str, study: &Study, result: Offer) -> Source {
    Source {
        study: id.into(),
        title: study.title.clone(),
        result,
        slot: String::new(),
        earlier: study.sources.clone(),
    }
}
