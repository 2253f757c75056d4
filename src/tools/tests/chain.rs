//! One study's result, taken into another.

use super::support::*;
use crate::stats::Measured;
use crate::study::Study;
use crate::study::source::{Offer, Source};
use crate::testing::assert_close;
use crate::tools::{budget, carry, compare, compute, meter, ph, score};

#[test]
fn a_budget_takes_a_result_in_place_of_its_input_if_the_units_agree() {
    let table = "name;value;u;unit\nc;1,5;0,5;mol L⁻¹\nc;;0,5;\nV;2;0;";
    let mut budget = study(&budget::TOOL, table, &[("model", "c * V")]);

    let refusal = carry(&mut budget.clone(), source("c", "mol/kg", 3.0, 0.25));
    assert!(refusal.unwrap_err().contains("units do not agree"));

    carry(&mut budget, source("c", "mol/L", 3.125, 0.25)).unwrap();
    assert_eq!(number(&budget, "/value"), 6.25);
    assert_eq!(number(&budget, "/u"), 0.5);
}

#[test]
fn a_concentration_needs_a_density_to_become_the_acid() {
    let mut run = study(&ph::TOOL, "solution,t,m,E\nHCl,25,0.01,0.464", &[]);
    let e0_by_table = number(&run, "/groups/0/e0");
    assert!(carry(&mut run.clone(), source("c", "g", 1.0, 0.1)).is_err());

    // 0.01 mol/kg is 1.00036461 kg of acid for each 0.01 mol, which at 1 kg/L is this.
    carry(&mut run, source("c", "mmol/L", 10.0 / 1.000_364_61, 0.01)).unwrap();
    assert_refused(&run, &["density"]);

    run.set("hcl-density", "1000");
    assert_close(number(&run, "/groups/0/e0"), e0_by_table, 1e-10);
    assert_close(number(&run, "/groups/0/u_e0"), 4.9e-5, 1e-6);
}

#[test]
fn taking_a_result_again_replaces_its_row_in_a_comparison() {
    let settings = [("estimator", "mean"), ("uncertainty", "independent")];
    let mut comparison = study(
        &compare::TOOL,
        "lab,T/K,value,U (k=2)\nA,298.15,7,0.2",
        &settings,
    );

    for value in [9.0, 8.0] {
        carry(&mut comparison, source("pH", "pH", value, 0.1)).unwrap();
    }
    assert_eq!(number(&comparison, "/groups/0/reference"), 7.5);
    assert_eq!(comparison.sources.len(), 1);
}

#[test]
fn a_round_scored_by_consensus_takes_a_ph_for_its_measurand_at_that_temperature() {
    let table = "lab,sample,t,value\nA,phosphate,25,7\nB,phosphate,25,8\nC,phosphate,25,9";
    let mut round = study(
        &score::TOOL,
        table,
        &[("assigned", "mean"), ("sigma-pt", "sd")],
    );

    carry(&mut round, source("pH", "pH", 6.5, 0.1)).unwrap();
    assert_eq!(number(&round, "/groups/0/assigned"), 6.5);
    assert_eq!(results(&round)["groups"].as_array().unwrap().len(), 1);
}

#[test]
fn a_warning_goes_along_with_the_result() {
    let earlier = study(
        &budget::TOOL,
        "name,value,u\na,1,0.5\nb,1,1",
        &[("model", "c = a")],
    );
    let mut later = study(&budget::TOOL, "name,value,u\nV,2,0", &[("model", "c * V")]);

    carry(&mut later, offered(&earlier, "c")).unwrap();
    assert_noted(
        &later,
        &["In the source “Earlier”: The model does not use b"],
    );
}

#[test]
fn ph_and_the_acidity_function_are_not_mixed() {
    let run = first_example(&ph::TOOL);
    let ph = offered(&run, "pH of phosphate at 25 °C");
    let pa0 = offered(&run, "pa⁰ of phosphate at 25 °C");

    // Bates and Guggenheim's term at I = 0.1 mol/kg.
    let root = 0.1_f64.sqrt();
    assert_close(
        pa0.result.value - ph.result.value,
        0.5108 * root / (1.0 + 1.5 * root),
        1e-5,
    );

    let mut of_pa0 = study(&compare::TOOL, "NMI,pa0,u\nA,6.9741,0.0008", &[]);
    assert!(
        carry(&mut of_pa0, ph.clone())
            .unwrap_err()
            .contains("is of pa⁰")
    );
    carry(&mut of_pa0, pa0.clone()).unwrap();

    let mut of_ph = Study::blank(&compare::TOOL);
    carry(&mut of_ph, ph).unwrap();
    for mut target in [
        of_ph,
        Study::blank(&meter::TOOL),
        Study::blank(&score::TOOL),
    ] {
        assert!(carry(&mut target, pa0.clone()).is_err());
    }
}

#[test]
fn a_carried_standard_is_warned_of_at_another_temperature() {
    let mut meter = first_example(&meter::TOOL);
    meter.unset("certified@Standard 1");
    carry(&mut meter, source("pH", "pH", 4.005, 0.001)).unwrap();

    meter.set("temperature", "20");
    assert_noted(
        &meter,
        &["Standard 1 holds at 25 °C, and this calibration is at 20 °C"],
    );
}

/// A result at 25 °C.
fn source(label: &str, unit: &str, value: f64, u: f64) -> Source {
    let mut offer = Offer::new(label.into(), unit, Measured::new(value, u));
    offer.celsius = Some(25.0);
    from_earlier_study(offer)
}

fn offered(study: &Study, label: &str) -> Source {
    let offers = compute(study, None).outcome(0).offers;
    from_earlier_study(
        offers
            .into_iter()
            .find(|offer| offer.label == label)
            .unwrap(),
    )
}

fn from_earlier_study(result: Offer) -> Source {
    Source {
        study: "id".into(),
        title: "Earlier".into(),
        result,
        slot: String::new(),
        earlier: Vec::new(),
    }
}
