//! Each rule by itself, on sheets whose roles are given and not proposed.

use super::*;
use crate::layout::role::Role::*;
use crate::layout::rules::{self, Doubt, accounted};
use crate::layout::sheet::{Column, Rule};
use crate::tools::score::description::SCORED;

fn sheet(header: &str, rows: &str, roles: &[Role]) -> Sheet {
    let text = table(header, rows);
    let mut lines = text
        .lines()
        .map(|line| line.split(',').map(String::from).collect::<Vec<_>>());

    let headers = lines.next().unwrap();
    let columns = headers
        .into_iter()
        .zip(roles)
        .map(|(header, &role)| Column::new(header, role))
        .collect();
    Sheet {
        columns,
        rows: lines.collect(),
        ..Sheet::default()
    }
}

/// With each value column a measurand named by its header.
fn side_by_side(header: &str, rows: &str, roles: &[Role]) -> Sheet {
    let mut sheet = sheet(header, rows, roles);
    for column in &mut sheet.columns {
        if column.role == Value {
            column.measurand.clone_from(&column.header);
        }
    }
    sheet
}

fn doubts(rule: Rule, sheet: &Sheet) -> Vec<Doubt> {
    rules::check(rule, &Records::of(sheet, &SCORED))
}

#[track_caller]
fn assert_passes(rule: Rule, sheet: &Sheet) {
    let doubts = doubts(rule, sheet);
    assert!(doubts.is_empty(), "{doubts:#?}");
}

/// The sheet after the answer that begins with `label`, which must satisfy the rule.
#[track_caller]
fn answered(rule: Rule, mut sheet: Sheet, label: &str) -> Sheet {
    let doubts = doubts(rule, &sheet);
    let answer = doubts[0]
        .answers
        .iter()
        .find(|answer| answer.label.starts_with(label));
    for change in &answer.unwrap_or_else(|| panic!("{doubts:#?}")).changes {
        change.apply(&mut sheet);
    }

    assert_passes(rule, &sheet);
    sheet
}

#[test]
fn the_value_is_no_counter_date_or_constant_while_another_column_could_be_it() {
    for rows in ["@,1,{7.00}\n@,2,{7.02}", "@,20260203,{7.01}", "@,25,{7.01}"] {
        let misread = sheet("lab,a,b", rows, &[Lab, Value, Ignored]);
        let mended = answered(Rule::PlausibleValue, misread, "The value is column “b”");
        assert_eq!(first_results(&mended, &SCORED), ["= 7.010"]);
    }

    assert_passes(
        Rule::PlausibleValue,
        &sheet("lab,a", "@,7.00", &[Lab, Value]),
    );
}

#[test]
fn no_other_column_could_name_the_laboratories() {
    let misread = sheet("a,b,x", "glass,@,{7.01}", &[Lab, Ignored, Value]);
    let mended = answered(Rule::PlausibleNames, misread, "They are in column “b”");
    assert_eq!(roles(&mended), [Ignored, Lab, Value]);

    assert_passes(
        Rule::PlausibleNames,
        &sheet("a,b,x", "glass,@,{7.01}", &[Ignored, Lab, Value]),
    );
}

#[test]
fn no_result_has_another_laboratory_beside_it() {
    let mut swapped = side_by_side(
        "lab,a,lab,b",
        "@,{4.00},@,{9.18}",
        &[Lab, Value, Ignored, Value],
    );
    assert_passes(Rule::PlausibleNames, &swapped);

    swapped.rows[0][2] = "Brig".into();
    swapped.rows[1][2] = "Alva".into();
    let mended = answered(Rule::PlausibleNames, swapped, "Match the rows");
    assert_eq!(first_results(&mended, &SCORED), ["a = 4.000", "b = 9.200"]);
}

/// With `count` columns of like results, each headed by `word` and its number.
fn numbered(word: &str, count: usize) -> Sheet {
    let mut header = String::from("a");
    for number in 1..=count {
        header.push_str(&format!(",{word}{number}"));
    }

    let rows = format!("@{}", ",{7.03}".repeat(count));
    sheet(&header, &rows, &[vec![Lab], vec![Value; count]].concat())
}

#[test]
fn very_many_columns_are_replicates_only_if_a_header_says_so() {
    let mended = answered(Rule::PlausibleNames, numbered("", 13), "Each column is one");
    assert_eq!(mended.rows[12][..3], ["13", "7.03", "7.05"]);
    assert_passes(Rule::PlausibleNames, &numbered("Run ", 13));
    assert_passes(Rule::PlausibleNames, &numbered("", 12));
}

#[test]
fn columns_that_are_averaged_agree() {
    let misread = sheet(
        "lab,a,b,c",
        "@,{4.00},{4.02},{9.18}",
        &[Lab, Value, Value, Value],
    );
    let mended = answered(Rule::ColumnsAgree, misread, "They are separate");
    assert_eq!(first_results(&mended, &SCORED), ["a = 4.010", "c = 9.180"]);

    assert_passes(
        Rule::ColumnsAgree,
        &sheet("lab,a,b", "@,{4.00},{4.02}", &[Lab, Value, Value]),
    );
}

#[test]
fn one_wild_replicate_does_not_part_columns() {
    let mut slipped = sheet("lab,a,b", "@,{4.00},{4.01}", &[Lab, Value, Value]);
    slipped.rows[2][2] = "40.1".into();
    assert_passes(Rule::ColumnsAgree, &slipped);
}

#[test]
fn columns_that_agree_are_not_averaged_if_they_name_two_samples() {
    let misread = sheet(
        "lab,Sample 1,Sample 2",
        "@,{4.00},{4.01}",
        &[Lab, Value, Value],
    );
    let mended = answered(Rule::ColumnsAgree, misread, "They are separate");
    assert_eq!(
        first_results(&mended, &SCORED),
        ["Sample 1 = 4.000", "Sample 2 = 4.010"]
    );
}

#[test]
fn levels_that_scatter_in_proportion_differ_by_their_ratio() {
    let mut misread = sheet("lab,a,b", "@,,", &[Lab, Value, Value]);
    for (row, factor) in misread.rows.iter_mut().zip([1.0, 1.5, 0.6, 1.3, 0.5]) {
        row[1] = format!("{factor:.2}");
        row[2] = format!("{:.0}", 1000.0 * factor);
    }

    let mended = answered(Rule::ColumnsAgree, misread, "They are separate");
    assert_eq!(
        first_results(&mended, &SCORED),
        ["a = 1.000", "b = 1000.000"]
    );
}

#[test]
fn no_unused_column_tells_averaged_rows_apart() {
    let misread = sheet(
        "lab,what,x",
        "@,p,{4.01}\n@,q,{9.18}",
        &[Lab, Ignored, Value],
    );
    let mended = answered(Rule::NoHiddenKey, misread, "It names the measurand");
    assert_eq!(first_results(&mended, &SCORED), ["p = 4.010", "q = 9.180"]);

    let operators = sheet(
        "lab,who,x",
        "@,p,{4.01}\n@,q,{4.02}",
        &[Lab, Ignored, Value],
    );
    assert_passes(Rule::NoHiddenKey, &operators);
}

#[test]
fn rows_that_are_averaged_agree() {
    let misread = sheet("lab,x", "@,{4.01}\n@,{9.18}", &[Lab, Value]);
    let mended = answered(Rule::RowsAgree, misread, "They are samples 1 to 2");
    assert_eq!(
        first_results(&mended, &SCORED),
        ["Sample 1 = 4.010", "Sample 2 = 9.180"]
    );

    assert_passes(
        Rule::RowsAgree,
        &sheet("lab,x", "@,{4.01}\n@,{4.02}", &[Lab, Value]),
    );
}

#[test]
fn one_split_measurand_among_many_counts_only_if_it_has_more_rows() {
    let others = "@,b,{5.00}\n@,b,{5.01}\n@,c,{6.00}\n@,c,{6.01}\n@,d,{7.00}\n@,d,{7.01}";
    let roles = [Lab, Measurand, Value];
    assert_passes(
        Rule::RowsAgree,
        &sheet(
            "lab,m,x",
            &format!("@,a,{{1.00}}\n@,a,{{1.20}}\n{others}"),
            &roles,
        ),
    );

    let two_samples = format!("@,a,{{1.00}}\n@,a,{{1.01}}\n@,a,{{2.00}}\n@,a,{{2.01}}\n{others}");
    assert_eq!(
        doubts(Rule::RowsAgree, &sheet("lab,m,x", &two_samples, &roles)).len(),
        1
    );
}

#[test]
fn columns_that_are_scored_apart_differ() {
    let doubtful = side_by_side("lab,am,pm", "@,{4.00},{4.02}", &[Lab, Value, Value]);
    let mended = answered(Rule::MeasurandsDiffer, doubtful, "They are replicates");
    assert_eq!(first_results(&mended, &SCORED), ["= 4.010"]);

    assert_passes(
        Rule::MeasurandsDiffer,
        &side_by_side("lab,am,pm", "@,{4.00},{9.18}", &[Lab, Value, Value]),
    );
}

#[test]
fn temperatures_are_not_the_results_themselves() {
    let misread = sheet(
        "lab,t,x",
        "@,4,{4.01}\n@,9,{9.18}",
        &[Lab, Temperature, Value],
    );
    let mended = answered(Rule::RealTemperatures, misread, "It names buffers");
    assert_eq!(first_results(&mended, &SCORED), ["4 = 4.010", "9 = 9.180"]);

    assert_passes(
        Rule::RealTemperatures,
        &sheet(
            "lab,t,x",
            "@,5,{4.01}\n@,10,{4.01}",
            &[Lab, Temperature, Value],
        ),
    );
}

#[test]
fn one_absolute_uncertainty_serves_one_quantity() {
    let roles = [Lab, Value, Value, Expanded];
    let doubtful = side_by_side("lab,pH,Conductivity,U", "@,{7.00},{141.3},0.02", &roles);
    assert_eq!(
        answered(Rule::OwnedUncertainty, doubtful, "It is for pH").columns[3].measurand,
        "pH"
    );

    assert_passes(
        Rule::OwnedUncertainty,
        &side_by_side("lab,Sample A,Sample B,U", "@,{4.01},{9.18},0.02", &roles),
    );
    assert_passes(
        Rule::OwnedUncertainty,
        &side_by_side("lab,pH,Conductivity,U (%)", "@,{7.00},{141.3},1", &roles),
    );
}

#[test]
fn every_part_of_an_uncertaintys_header_is_understood() {
    let roles = [Lab, Value, Standard];
    for header in ["lab,E (V),u (mV)", "lab,pH,u × 10³"] {
        let mended = answered(
            Rule::HeadersUnderstood,
            sheet(header, "@,{0.46},2", &roles),
            "Multiply by 0.001",
        );
        assert_eq!(mended.columns[2].factor, Some(0.001));
    }

    for header in ["lab,A (kBq),u (kBq)", "lab,x,u²", "lab,x,u (‰)"] {
        assert_passes(
            Rule::HeadersUnderstood,
            &sheet(header, "@,{0.46},2", &roles),
        );
    }
}

#[test]
fn the_numbers_of_a_measurand_share_their_unit() {
    let mut mixed = sheet("lab,x", "@,{141.3} mS/m", &[Lab, Value]);
    assert_passes(Rule::UnitsAgree, &mixed);

    mixed.rows[1][1] = "1.409 S/m".into();
    assert_eq!(
        answered(Rule::UnitsAgree, mixed, "Convert it").rows[1][1],
        "1409 mS/m"
    );
}

#[test]
fn every_column_is_used_or_listed() {
    let sheet = sheet(
        "lab,x,remark,,spare",
        "@,{7.00},late,0.02,",
        &[Lab, Value, Ignored, Expanded, Ignored],
    );
    assert_eq!(
        accounted::remarks(&sheet, &SCORED),
        [
            "column 4 is read as “Expanded U”, though no header says so.",
            "column “remark” is not used."
        ]
    );
}

#[test]
fn a_rule_that_the_user_has_overruled_asks_no_more() {
    let mut sheet = sheet("lab,a,b", "@,{4.01},{9.18}", &[Lab, Value, Value]);
    assert_eq!(rules::doubts(&Records::of(&sheet, &SCORED)).len(), 1);

    sheet.accepted.push(Rule::ColumnsAgree);
    assert_eq!(rules::doubts(&Records::of(&sheet, &SCORED)).len(), 0);
}
