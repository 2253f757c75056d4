//! Budgets with no model. All tables here are synthetic.

use super::TOOL;
use crate::report::html;
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::compute;
use crate::tools::tests::support::*;

/// √(0.01² + 0.006²/3 + (0.3 × 0.02)²/6).
fn expected_u() -> f64 {
    (1e-4_f64 + 1.2e-5 + 6e-6).sqrt()
}

#[test]
fn sources_are_read_by_their_divisors_or_their_distributions() {
    let tables = [
        "Source;Value;Divisor;Sensitivity\nStandard;0,02;2;1\nResolution;0,006;√3;1\n\
         Bath;0,3;raiz(6);-0,02",
        "Source,Size,Distribution,ci\nStandard,0.02,\"Normal, k = 2\",1\nResolution,0.006,R,1\n\
         Bath,0.3,triangular,-0.02",
        "Symbol,Source,± value,Distribution,Divisor,ci,ui(y)\nS,Standard,0.02,N,2,1,0.01\n\
         ,Resolution,0.006,Rect,1.73,1,0.0035\nt,Bath,0.3,Triang,2.45,0.02,0.0024",
        "Source,Uncertainty,Unit,Divisor,Sensitivity\nType B,,,,\nStandard,0.02,pH,2,1\n\
         Standard,0.006,pH,sqrt(3),1\nBath,0.3,K,sqrt(6),0.02\nCombined u_c,0.0109,,,\n\
         Coverage factor,2,,,",
    ];

    for table in tables {
        let json = results(&budget(table));
        assert_close(json["u"].as_f64().unwrap(), expected_u(), 1e-12);
        assert!(json["value"].is_null(), "{table}");
    }
}

#[test]
fn a_result_without_a_value_shows_none_and_goes_nowhere_until_it_is_given_one() {
    let mut study = budget("Source,Value,Divisor\na,0.06,2\nb,0.04,1");
    assert_eq!(report(&study).answers[0], "u = 0.050 and U = 0.10 (k = 2)");
    assert!(compute(&study, None).outcome(9).offers.is_empty());

    study.set("value", "7.01");
    assert_eq!(report(&study).answers[0], "y = 7.01 ± 0.10 (k = 2)");
}

#[test]
fn estimates_are_added_with_their_sensitivities() {
    let with_u = "Quantity,Value,u,Sensitivity\nreading,7.02,0.003,1\ncorrection,0.5,0.2,-0.02";
    let with_divisor = "Quantity,Estimate,Uncertainty,Divisor,Sensitivity\n\
        reading,7.02,0.006,2,1\ncorrection,0.5,0.2,1,-0.02";

    for study in [with_u, with_divisor].map(budget) {
        assert_close(number(&study, "/value"), 7.01, 1e-12);
        assert_close(number(&study, "/u"), 0.005, 1e-12);
        assert_noted(&study, &["There is no model"]);
    }
}

#[test]
fn a_stated_u_that_does_not_follow_from_its_row_is_pointed_out() {
    let header = "Source,Value,Distribution,Divisor,Sensitivity,Standard uncertainty";
    let sound = budget(&format!(
        "{header}\na,0.02,Normal,2,1,0.010\nb,0.3,Rect,√3,0.02,0.0035"
    ));
    assert!(
        report(&sound)
            .notes
            .iter()
            .all(|note| !note.text.contains("states"))
    );

    let slipped = budget(&format!(
        "{header}\na,0.02,Normal,2,1,0.020\nb,0.3,Rect,2,0.02,0.15"
    ));
    assert_noted(
        &slipped,
        &["line 2 (a) states “0.020”", "line 3 (b) is divided by 2"],
    );
    assert_close(number(&slipped, "/u"), 0.01_f64.hypot(0.003), 1e-12);
}

#[test]
fn what_cannot_simply_be_added_is_asked_for() {
    let in_units = budget("Name,Value,u,Unit\nm,0.39,0.0001,g\nV,18.64,0.013,mL");
    assert_refused(&in_units, &["several units", "Type the model"]);

    let in_per_cent = budget("Source,Value,Divisor\na,0.6 %,2\nb,0.04,1");
    assert_refused(&in_per_cent, &["several units"]);

    let undivided = budget("Source,Value,Divisor\na,0.06,2\nb,0.04,");
    assert_refused(&undivided, &["line 3 (b)", "what kind of limit"]);

    let unsized_values = budget("Source,Value,Distribution\na,0.3,rectangular\nb,0.6,rectangular");
    assert_refused(
        &unsized_values,
        &["Are the numbers in column “Value” the sizes"],
    );
    let answered = after_choosing(unsized_values, "They are uncertainties: limits");
    assert_close(number(&answered, "/u"), 0.15_f64.sqrt(), 1e-12);
}

#[test]
fn totals_and_their_working_are_no_sources_whatever_they_are_called() {
    let two = "Source,u\nBuffer,0.003\nJunction,0.004";
    let footers = [
        ("uc,0.005\nk,2\nU (k = 2),0.010", 0.005),
        ("Overall uncertainty of pH,0.0050", 0.005),
        (
            "Total type B,0.005\nRepeatability,0.012\nCombined,0.013",
            0.013,
        ),
        ("Total,0.005\nRepeatability,0.012\nCombined,0.013", 0.013),
    ];
    for (footer, u) in footers {
        assert_close(number(&budget(&format!("{two}\n{footer}")), "/u"), u, 1e-12);
    }

    let doubtful = budget(&format!("{two}\nBath,0.005"));
    assert_refused(&doubtful, &["line 4 (Bath)", "Is it a source?"]);
    for (answer, u) in [
        ("It is a total", 0.005),
        ("It is a source", 0.005 * 2_f64.sqrt()),
    ] {
        assert_close(
            number(&after_choosing(doubtful.clone(), answer), "/u"),
            u,
            1e-12,
        );
    }
}

#[test]
fn a_closing_row_gives_the_result_and_estimates_are_never_divided() {
    let header = "Quantity,Estimate,Standard uncertainty,Distribution,Divisor,Sensitivity";
    let study = budget(&format!(
        "{header}\npHs,6.865,0.003,normal,2,1\nt,25,0.4,rectangular,√3,0.01\npHx,6.871,0.005,,,"
    ));

    assert_close(number(&study, "/value"), 6.871, 1e-12);
    assert_close(number(&study, "/u"), 0.005, 1e-12);
}

#[test]
fn a_divisor_may_stand_for_the_distribution_and_a_bare_factor_is_a_question() {
    let either =
        budget("Source,Size,Distribution/divisor\na,0.06,2\nb,0.06,rectangular\nc,0.06,√3");
    assert_close(number(&either, "/u"), 0.0033_f64.sqrt(), 1e-12);

    let factor = budget("Source,Value,Divisor,Factor\na,0.06,2,1\nb,4,1,0.01");
    assert_close(
        number(&after_choosing(factor, "Sensitivity"), "/u"),
        0.05,
        1e-12,
    );

    let prefixed = budget("Source,Value,Unit,Divisor,Sensitivity\na,0.03,g,2,1\nb,30,mg,1,1");
    assert_refused(&prefixed, &["a is in g and b in mg"]);
}

#[test]
fn sources_in_per_cent_give_a_result_in_per_cent_and_may_be_correlated() {
    let mut study = budget("Source,Value,Divisor\nFirst flask,0.6 %,2\nSecond flask,0.4 %,1");
    assert_eq!(
        report(&study).answers[0],
        "u = 0.50 % and U = 1.0 % (k = 2)"
    );

    study.set("correlations", "First flask, Second flask, 1");
    assert_close(number(&study, "/u"), 0.7, 1e-12);
}

#[test]
fn a_model_takes_a_divisor_too_and_its_own_sensitivities() {
    let table = "Name,Value,Half-width,Divisor,Sensitivity\nx,2,0.3,√3,1";
    let study = study(&TOOL, table, &[("model", "y = x^2")]);

    assert_close(number(&study, "/u"), 4.0 * 0.3 / 3_f64.sqrt(), 1e-12);
    assert_noted(&study, &["sensitivities come from the model"]);
}

#[test]
fn a_name_shows_its_subscript_and_is_exported_as_typed() {
    let study = first_example(&TOOL);
    let report = report(&study);
    assert!(html::answers(&report).contains("c<sub><i>_</i>NaOH</sub>"));

    let chart = figures(&report)[0].to_svg(600.0);
    assert!(chart.contains(">NaOH</tspan>"), "{chart}");

    let exported = format!(
        "{:?}",
        table_titled(&report, "Each column raises one input by its u").values()
    );
    let printed = crate::report::text::of("", &report);
    for text in [exported, printed] {
        assert!(text.contains("c_NaOH") && !text.contains("{2060}") && !text.contains('\u{2060}'));
    }
}

fn budget(table: &str) -> Study {
    study(&TOOL, table, &[])
}
