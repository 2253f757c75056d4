//! What reports and their figures show.

use super::support::*;
use crate::report::figure::layout::Layout;
use crate::report::figure::{Mark, names};
use crate::study::Study;
use crate::testing::assert_close;
use crate::tools::{compare, score};

#[test]
fn every_example_has_an_answer_a_figure_and_its_calculation() {
    for mut study in all_examples() {
        study.set("draws", "2000");
        let report = report(&study);
        let mut titles = report.sections.iter().map(|section| &section.title);

        assert!(!report.answers.is_empty(), "{}", study.title);
        assert!(!figures(&report).is_empty(), "{}", study.title);
        assert!(
            titles.any(|title| title == "How this was calculated"),
            "{}",
            study.title
        );
    }
}

#[test]
fn labels_do_not_overlap_at_3_laboratories_or_300() {
    for (labs, width) in [(3, 328.0), (3, 680.0), (300, 328.0), (300, 680.0)] {
        let mut table = String::from("lab,value,u");
        for lab in 0..labs {
            table += &format!("\nLaboratory number {lab},{lab},1");
        }
        let study = study(&compare::TOOL, &table, &[("uncertainty", "independent")]);

        for figure in figures(&report(&study)) {
            let layout = Layout::of(figure, width);
            for pair in layout.x_ticks.windows(2) {
                let letters = pair[0].label.chars().count() as f64;
                let needed = if layout.turns_x_labels {
                    12.0
                } else {
                    6.0 * letters
                };
                let room = layout.x(pair[1].at) - layout.x(pair[0].at);
                assert!(room >= needed, "{} at {width}", figure.title);
            }
        }
    }
}

#[test]
fn a_failed_consistency_test_is_said_first_and_the_correlated_u_stands_beside() {
    let table = "Title\nlab,value,u\nA,1,0.1\nB,2,0.1\nC,3,0.1";
    let report = report(&study(&compare::TOOL, table, &[]));
    assert!(report.notes[0].text.starts_with("The χ² test fails"));

    let degrees = report.table(1, 1).unwrap();
    let column = degrees
        .columns
        .iter()
        .position(|name| name == "U(d) with τ");
    let correlated = degrees.rows[0][column.unwrap()].value.unwrap();

    // τ² = 0.99 and each share is 1/3, so u²(d) = 1/3 + 1/3.
    assert_close(correlated, 2.0 * (2.0_f64 / 3.0).sqrt(), 1e-12);
}

#[test]
fn a_youden_plot_has_one_scale_on_both_axes() {
    let table = "lab,t,value\nReference,15,0\nReference,25,0\nA,15,5\nA,25,1\nB,15,-1\nB,25,0";
    let round = study(&score::TOOL, table, &[("sigma-value", "1")]);

    let youden = figure(&round, "Youden plot");
    assert_eq!(points(&youden), [(-1.0, 0.0), (5.0, 1.0)]);

    for width in [328.0, 900.0] {
        let layout = Layout::of(&youden, width);
        assert_close(
            layout.x(1.0) - layout.x(0.0),
            layout.y(0.0) - layout.y(1.0),
            1e-9,
        );
    }
}

#[test]
fn the_second_method_moves_each_laboratory_by_the_difference_of_the_references() {
    let settings = [
        ("estimator", "mean"),
        ("uncertainty", "independent"),
        ("versus", "yes"),
        ("versus-estimator", "median"),
    ];
    let comparison = study(
        &compare::TOOL,
        "lab,value,u\nA,1,1\nB,2,1\nC,6,1",
        &settings,
    );

    let moves = points(&figure(&comparison, "How d and U(d) move"));
    let deviations: Vec<f64> = moves.into_iter().map(|(d, _)| d).collect();
    assert_eq!(deviations, [-2.0, -1.0, -1.0, 0.0, 3.0, 4.0]);
}

#[test]
fn a_diagnostic_stands_against_d_or_another_column_and_its_limit() {
    let by_deviation = figure(&slope_against("Degree of equivalence"), "slope");
    assert_eq!(points(&by_deviation), [(-1.0, -0.1), (1.0, -0.4)]);

    let by_scatter = figure(&slope_against("scatter"), "slope");
    assert_eq!(points(&by_scatter), [(0.5, -0.1), (0.7, -0.4)]);

    let mut marks = by_scatter.marks.iter();
    assert!(marks.any(|mark| matches!(mark, Mark::Rule { at: -0.3, .. })));
    assert_noted(
        &slope_against("scatter"),
        &["slope is beyond its limit for B."],
    );
}

#[test]
fn every_name_is_whole_where_there_is_room_and_none_covers_another() {
    let table = "lab,value,u\nINMETRO,1,0.5\nPTB,2,1\nNIST,2.01,1\nNMIJ,2.02,1\nLNE,4,2";
    let settings = [("uncertainty", "independent"), ("versus", "yes")];
    let moves = figure(
        &study(&compare::TOOL, table, &settings),
        "How d and U(d) move",
    );

    let names = names::placed(&moves, &Layout::of(&moves, 328.0));
    assert_eq!(names.first().unwrap().text, "INMETRO");
    assert_eq!(names.last().unwrap().text, "LNE");

    for (index, name) in names.iter().enumerate() {
        for other in &names[..index] {
            let are_on_two_lines = (other.y - name.y).abs() >= 12.0;
            assert!(are_on_two_lines || other.right <= name.left || name.right <= other.left);
        }
    }
}

fn slope_against(against: &str) -> Study {
    let table = "lab,value,u,slope,scatter\nA,1,1,-0.1,0.5\nB,3,1,-0.4,0.7";
    let settings = [
        ("estimator", "mean"),
        ("uncertainty", "independent"),
        ("diagnostic-against", against),
        ("diagnostic-limit@slope", "0.3"),
    ];
    study(&compare::TOOL, table, &settings)
}
