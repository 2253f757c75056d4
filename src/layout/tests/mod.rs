//! Tables from their text to their records. All data here is synthetic.

mod kinds;
mod rules;
mod several_tables;

use super::kind::TableKind;
use super::records::Records;
use super::role::Role;
use super::sheet::Sheet;
use super::{from_text, sentence};

/// Five laboratories' distances from a sample's level, in hundredths.
const OFFSETS: [i32; 5] = [0, 2, -1, 3, -2];
const LABS: [&str; 5] = ["Alva", "Brig", "Coro", "Duna", "Eiko"];

/// `header`, then `rows` once for each laboratory. In them `@` is its name, and `{4.01}` its result
/// near 4.01.
fn table(header: &str, rows: &str) -> String {
    let mut lines = vec![header.to_owned()];
    for (lab, offset) in LABS.into_iter().zip(OFFSETS) {
        let mut line = String::new();
        for (position, part) in rows.replace('@', lab).split(['{', '}']).enumerate() {
            if position % 2 == 0 {
                line.push_str(part);
            } else {
                let result = part.parse::<f64>().unwrap() + f64::from(offset) / 100.0;
                line.push_str(&format!("{result:.2}"));
            }
        }
        lines.push(line);
    }
    lines.join("\n")
}

/// The sheet of `text`, in which no rule finds a fault and no role is left open.
#[track_caller]
fn read(text: &str, kind: &TableKind) -> Sheet {
    let sheet = from_text(text, kind).unwrap();

    let doubts = super::rules::doubts(&Records::of(&sheet, kind));
    assert!(doubts.is_empty(), "{text}\n{doubts:#?}");

    for column in &sheet.columns {
        let is_open = matches!(column.role, Role::Undecided | Role::UndecidedUncertainty);
        assert!(!is_open, "{text}\n{:#?}", sheet.columns);
    }
    sheet
}

#[track_caller]
fn sentence_of(text: &str, kind: &TableKind) -> String {
    sentence::of(&Records::of(&read(text, kind), kind))
}

/// For each measurand, its name and the first laboratory's result: "Sample A = 4.010".
fn first_results(sheet: &Sheet, kind: &TableKind) -> Vec<String> {
    let records = Records::of(sheet, kind);

    let mut found = Vec::new();
    for reported in &records.measurands {
        let result = records.results(reported).readings[0].unwrap();
        let line = format!("{} = {result:.3}", reported.measurand);
        found.push(line.trim().to_owned());
    }
    found
}

fn roles(sheet: &Sheet) -> Vec<Role> {
    sheet.columns.iter().map(|column| column.role).collect()
}
