use super::TOOL;
use crate::study::Study;
use crate::study::source::Source;
use crate::testing::assert_close;
use crate::tools::tests::support::*;
use crate::tools::{carry, check, compute};

#[test]
fn identical_readings_take_the_typed_repeatability() {
    let mut meter = calibration(&[("4", "4 4 4 4"), ("10", "10 10 10 10")], "7 7 7 7");
    assert_noted(&meter, &["Identical readings show no repeatability"]);

    // Each mean has u = 0.01, and halfway between them each standard counts half.
    meter.set("repeatability", "0.02");
    assert_close(number(&meter, "/u"), 0.01 * 1.5_f64.sqrt(), 1e-12);
}

#[test]
fn lack_of_fit_calls_for_more_standards_and_scatter_for_more_readings() {
    let bent = calibration(&[("4", "4 4"), ("7", "7.1 7.1"), ("10", "10 10")], "7 7");
    assert_noted(&bent, &["calibrate with more standards"]);

    let scattered = calibration(&[("4", "4 4"), ("10", "10 10")], "6.9 7.1");
    assert_noted(&scattered, &["Take more readings"]);
}

#[test]
fn the_recommended_k_can_be_taken_and_goes_on_to_a_round() {
    let scattered = calibration(&[("4", "4 4"), ("10", "10 10")], "6.9 7.1");
    let meter = after_choosing(scattered, "Take k from Student's t");

    // u = 0.1 on one degree of freedom.
    assert_close(number(&meter, "/k"), 12.706, 5e-4);
    assert!(report(&meter).answers[0].starts_with("pH 7.0 ± 1.3 (k = 12.71)"));

    let result = compute(&meter, None).outcome(0).offers.remove(0);
    let source = Source {
        study: "id".into(),
        title: String::new(),
        result,
        slot: String::new(),
        earlier: Vec::new(),
    };
    let mut form = Study::blank(&check::TOOL);
    carry(&mut form, source).unwrap();

    form.set("assigned-value", "6");
    assert_close(number(&form, "/groups/0/en"), 1.0 / 1.2706, 1e-4);
    assert_close(number(&form, "/groups/0/zeta"), 10.0, 1e-6);
}

#[test]
fn a_zero_point_80_millivolts_off_is_warned_of() {
    let mut meter = calibration(&[("4", "257.5 257.5"), ("10", "-97.5 -97.5")], "80 80");
    meter.set("scale", "mv");
    assert_noted(&meter, &["The zero point is pH 8.35"]);
}

/// A synthetic calibration in pH, with each standard's certified value and readings, and no other
/// source of uncertainty.
fn calibration(standards: &[(&str, &str)], sample: &str) -> Study {
    let mut meter = Study::blank(&TOOL);
    meter.set("scale", "ph");
    meter.set("standards", standards.len());
    meter.set("readings@Sample", sample);

    for (number, (certified, readings)) in (1..).zip(standards) {
        meter.set(&format!("certified@Standard {number}"), certified);
        meter.set(&format!("certified-expanded@Standard {number}"), 0);
        meter.set(&format!("readings@Standard {number}"), readings);
    }
    meter
}

#[test]
fn a_standard_with_a_primary_buffers_ph_is_offered_its_slope() {
    let mut study = first_example(&TOOL);
    study
        .settings
        .retain(|key, _| !key.starts_with("temperature"));
    study.set("certified@Standard 1", "9.18");
    study.set("certified@Standard 2", "7.00");

    // Borax is 9.225 at 20 °C and 9.139 at 30 °C. No primary buffer is 7.00.
    let offered = after_choosing(study, "Use the typical dpH/dT of borax");
    let slope = offered
        .setting("temperature-coefficient@Standard 1")
        .unwrap();
    assert_close(slope.parse().unwrap(), (9.139 - 9.225) / 10.0, 1.5e-4);
    assert_eq!(offered.setting("temperature-coefficient@Standard 2"), None);
}
