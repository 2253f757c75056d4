//! Tables that stand beside or under each other.

use super::*;
use crate::tools::compare::description::COMPARED;
use crate::tools::score::description::SCORED;

/// Each laboratory's result for the measurand at `position`, in the order in which the sheet names
/// them.
fn results(sheet: &Sheet, position: usize) -> Vec<f64> {
    let records = Records::of(sheet, &SCORED);
    records
        .results(&records.measurands[position])
        .readings
        .into_iter()
        .flatten()
        .collect()
}

#[test]
fn a_table_that_is_sorted_otherwise_keeps_its_own_laboratories() {
    let rows = "Alva,4.01,,Coro,9.15\nBrig,4.02,,Alva,9.17\nCoro,4.04,,Duna,9.18\n,,,Brig,9.19";
    let headers = [
        "Lab,Sample A,,Lab,Sample B",
        "Lab,Sample A,,Lab.1,Sample B",
        "Wer,Probe A,,Wer,Probe B",
        "Sample A,,,Sample B,\nLab,Result,,Lab,Result",
    ];

    for header in headers {
        let sheet = read(&format!("{header}\n{rows}"), &SCORED);
        assert_eq!(
            Vec::from_iter(sheet.cells(0)),
            ["Alva", "Brig", "Coro", "Duna"],
            "{header}"
        );
        assert_eq!(results(&sheet, 0), [4.01, 4.02, 4.04], "{header}");
        assert_eq!(results(&sheet, 1), [9.17, 9.19, 9.15, 9.18], "{header}");
    }
}

#[test]
fn names_may_be_codes_and_stand_right_of_their_results() {
    let sheet = read(
        "Sample A,Lab,Sample B,Lab\n4.01,11,9.15,37\n4.02,25,9.17,11\n4.04,37,9.19,25",
        &SCORED,
    );
    assert_eq!(results(&sheet, 1), [9.17, 9.19, 9.15]);
}

#[test]
fn a_list_that_goes_on_in_further_columns_is_one_list() {
    let text = "Lab,pH,u,,Lab,pH,u\nAlva,4.01,0.01,,Coro,4.04,0.03\nBrig,4.02,0.02,,,,";

    for kind in [&SCORED, &COMPARED] {
        let sheet = read(text, kind);
        assert_eq!(
            sheet.rows,
            [
                ["Alva", "4.01", "0.01"],
                ["Brig", "4.02", "0.02"],
                ["Coro", "4.04", "0.03"]
            ]
        );
    }
}

#[test]
fn a_column_that_only_mentions_laboratories_moves_nothing() {
    let sheet = read(
        "Lab,pH,u,Traceable to,Year\nAlva,4.01,0.01,Brig,2020\nBrig,4.02,0.02,Alva,2021",
        &COMPARED,
    );
    assert_eq!(sheet.rows[0], ["Alva", "4.01", "0.01", "Brig", "2020"]);
}

#[test]
fn titles_above_tables_name_measurands_even_where_those_agree() {
    let with_headers = [
        table("Tap water\nLab,pH", "@,{7.01}"),
        table("Well water\nLab,pH", "@,{7.02}"),
    ];
    let under_one_header = [
        table("Lab,pH\nTap water", "@,{7.01}"),
        table("Well water", "@,{7.02}"),
    ];

    for tables in [with_headers, under_one_header] {
        let sheet = read(&tables.join("\n\n"), &SCORED);
        assert_eq!(
            first_results(&sheet, &SCORED),
            ["Tap water = 7.010", "Well water = 7.020"]
        );
    }
}

#[test]
fn titles_may_be_temperatures_or_days() {
    let at = [
        table("15 °C\nLab,pH,u", "@,{4.00},0.01"),
        table("25 °C\nLab,pH,u", "@,{4.01},0.01"),
    ];
    assert_eq!(
        sentence_of(&at.join("\n"), &COMPARED),
        "5 laboratories × 2 temperatures, with u"
    );

    let on = [
        table("Day 1\nLab,pH", "@,{7.00}"),
        table("Day 2\nLab,pH", "@,{7.00}"),
    ];
    assert_eq!(
        sentence_of(&on.join("\n"), &SCORED),
        "5 laboratories × 2 replicates"
    );
}

#[test]
fn laboratories_with_no_result_are_no_titles() {
    let sheet = read(
        "Lab,pH\nAlva,\nBrig,7.01\nCoro,7.02\nDuna,\nEiko,7.00",
        &SCORED,
    );
    assert_eq!(Vec::from_iter(sheet.cells(0)), LABS);
}
