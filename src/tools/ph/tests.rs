use super::TOOL;
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::tests::support::*;

/// The Nernst slope at 25 °C.
const K: f64 = 0.059_159_35;

#[test]
fn entered_values_and_bias_act_as_their_formulas_say() {
    let rows = cells(&[0.005, 0.01, 0.015], "E1");
    let plain = pa0(&run("electrode", &rows, &[]));
    assert_close(plain, 7.0, 1e-6);

    let biased = run("electrode", &rows, &[("bias@E1", "59.16")]);
    assert_close(pa0(&biased), 6.999, 1e-6);

    let settings = [("ionic-strength", "0.04"), ("debye-huckel-a", "0.52")];
    let ph = number(&run("electrode", &rows, &settings), "/groups/0/ph");
    assert_close(ph, 7.0 - 0.52 * 0.2 / 1.3, 1e-6);

    let older = run("electrode", &rows, &[("constants", "codata-2006")]);
    let slope_ratio = 8.314_472 / 96_485.339_9 / (8.314_462_618_153_24 / 96_485.332_123_310_01);
    assert_close(pa0(&older) - plain, 9.5 * (1.0 / slope_ratio - 1.0), 2e-7);
}

#[test]
fn weighings_give_the_chloride_molality() {
    // 0.292214 g of NaCl is 5 mmol, and 1 250 g of buffer holds 1 kg of water.
    let weighed = cells(&[0.005], "0.292214,1250").replace(",0.005,", ",,");
    let rows = weighed + &cells(&[0.01], ",");

    let settings = [("water-fraction", "0.8"), ("air-density", "0")];
    let study = run("salt mass (g),buffer mass (g)", &rows, &settings);
    assert_close(pa0(&study), 7.0, 1e-6);
}

#[test]
fn a_doubtful_run_is_warned_of() {
    let outlier = format!("buffer,25,0.01,{},", 0.2226 + K * 8.996);
    let with_outlier = run("cell", &(cells(&[0.005, 0.01, 0.015], "") + &outlier), &[]);
    assert_noted(
        &with_outlier,
        &[
            "line 8 (buffer) is an outlier",
            "left empty",
            "already corrected",
        ],
    );

    let settings = [("ionic-strength", "0.2"), ("e0", "0.224")];
    let unusual = run("cell", &cells(&[0.01, 0.03], ""), &settings);
    assert_noted(
        &unusual,
        &[
            "fewer than three",
            "outside the usual",
            "above 0.1",
            "1.6 mV",
        ],
    );

    let warm = study(&TOOL, "solution,t,m,E\nHCl,60,0.01,0.47", &[]);
    assert_noted(&warm, &["0 to 55"]);

    let strong = study(&TOOL, "solution,t,m,E\nHCl,25,0.1,0.3524", &[]);
    assert_noted(&strong, &["The acid has molalities outside"]);
}

#[test]
fn a_result_without_uncertainties_is_not_called_exact() {
    let bare = study(&TOOL, "solution,t,m,E\nHCl,25,0.01,0.46412", &[]);
    let answer = &report(&bare).answers[0];
    assert!(answer.contains("V (no uncertainty given)"), "{answer}");
}

#[test]
fn the_budget_of_e0_is_taken_at_the_acid_nearest_a_hundredth_and_adds_up_to_the_result() {
    let table = "solution,t,m,E\nHCl,25,0.005,0.49844\nHCl,25,0.01,0.46412\nHCl,25,0.1,0.3524";
    let settings = [("u-hcl", "0.00001"), ("u-electrode", "0")];
    let run = study(&TOOL, table, &settings);

    let alone = study(&TOOL, "solution,t,m,E\nHCl,25,0.01,0.46412", &settings);
    assert_close(
        number(&run, "/groups/0/u_e0"),
        number(&alone, "/groups/0/u_e0"),
        1e-15,
    );

    let report = report(&run);
    let total = table_titled(&report, "Budget of E⁰ (V)")
        .rows
        .last()
        .unwrap();
    assert_close(total[1].value.unwrap(), number(&run, "/groups/0/e0"), 1e-12);
}

#[test]
fn a_primary_buffer_is_offered_its_constants_and_held_against_its_typical_ph() {
    let rows = cells(&[0.005, 0.01, 0.015], "").replace("buffer", "Tampão fosfato");
    let phosphate = after_choosing(
        run("cell", &rows, &[]),
        "Use I = 0.1 mol/kg, as in equimolal",
    );

    // pa⁰ = 7 is pH 6.890.
    assert_noted(&phosphate, &["pH 6.890 is far from the 6.865"]);
    let moved = after_choosing(
        phosphate,
        "Use the typical dpH/dT of equimolal phosphate, −0.0028",
    );
    assert_eq!(moved.setting("dpa-dt@Tampão fosfato"), Some("-0.0026"));
}

#[test]
fn an_impossible_run_is_refused() {
    let hot = study(&TOOL, "solution,t,m,E\nHCl,96,0.01,0.47", &[]);
    assert_refused(&hot, &["line 2", "95"]);

    let without_lever = run("cell", &cells(&[0.01], ""), &[]);
    assert_refused(&without_lever, &["one chloride molality"]);
}

#[test]
fn a_cell_that_is_left_out_may_hold_anything() {
    let rows = cells(&[0.005, 0.01], "") + "buffer,25,0.015,leaked,no";
    assert_close(pa0(&run("include", &rows, &[])), 7.0, 1e-6);
}

#[test]
fn an_entered_standard_potential_holds_at_the_temperature_that_its_field_names() {
    let far_from_whole = run_at("25.3", &[]);
    assert_close(number(&far_from_whole, "/groups/0/e0"), 0.2224, 1e-12);

    // The literature curve falls by 646 µV for each kelvin at 25 °C.
    let near_whole = run_at("25.1", &[("e0@37 °C", "0.2")]);
    assert_close(number(&near_whole, "/groups/0/e0"), 0.2224 - 64.6e-6, 1e-7);
    assert_noted(
        &near_whole,
        &["moved by 65 µV", "for 37 °C matches nothing"],
    );
}

#[test]
fn the_nominal_temperature_is_reached_along_the_buffers_slope() {
    let at_mean = pa0(&run_at("25.2", &[("dpa-dt", "-0.01")]));
    let at_nominal = pa0(&run_at("25.2", &[("dpa-dt", "-0.01"), ("nominal", "yes")]));

    // E⁰ is entered for 25.2 °C in the one case and for 25 °C in the other, and falls by 646 µV for
    // each kelvin.
    let from_e0 = 0.2 * 646e-6 / (K * 298.35 / 298.15);
    assert_close(at_nominal - at_mean, 0.2 * 0.01 + from_e0, 3e-6);

    assert_refused(&run_at("25", &[("nominal", "yes")]), &["dpa/dT"]);
}

/// Two synthetic cells for each molality, at 25 °C, with E⁰ = 0.2224 V and pa = 7 − 0.4 m, a few
/// microvolts apart.
fn cells(molalities: &[f64], further: &str) -> String {
    let mut rows = String::new();
    for m in molalities {
        for noise in [2e-6, -2e-6] {
            let potential = 0.2224 + K * (7.0 - 0.4 * m - m.log10()) + noise;
            rows += &format!("buffer,25,{m},{potential},{further}\n");
        }
    }
    rows
}

fn run(further_header: &str, rows: &str, settings: &[(&str, &str)]) -> Study {
    let table = format!("solution,t/°C,m/(mol/kg),E/V,{further_header}\n{rows}");
    let entered = [("e0", "0.2224"), ("u-e0", "0.00005")];
    study(&TOOL, &table, &[&entered, settings].concat())
}

fn run_at(celsius: &str, settings: &[(&str, &str)]) -> Study {
    let rows = cells(&[0.005, 0.01], "").replace(",25,", &format!(",{celsius},"));
    run("cell", &rows, settings)
}

#[track_caller]
fn pa0(run: &Study) -> f64 {
    number(run, "/groups/0/pa0")
}
