//! The report of a certification.

mod budget;
mod steps;
mod studies;

use super::certificate::{self, Particulars};
use super::results::{COVERAGE_FACTOR, Certification, at};
use crate::report::html::Fact;
use crate::report::table::{Table, row};
use crate::report::{Block, Report, format};
use crate::study::reading::listed;

pub fn of(certification: &Certification, particulars: &Particulars) -> Report {
    let mut report = Report::default();
    report.give_first_answers(certification.values.iter().map(|value| {
        let result = format::expanded(value.ph(), COVERAGE_FACTOR, "");
        format!("pH {result}{}", at(value.characterised.celsius))
    }));

    if particulars.is_draft() {
        report.remark(format!(
            "The certificate is a draft until it has {}. Its texts are under Method → Certificate.",
            listed(&particulars.missing)
        ));
    }

    report.open("Budget", budget::of(certification));
    report.open("Differential cell", studies::differential(certification));
    report.open("Between bottles", studies::bottles(certification));
    report.open("Stability", studies::storage(certification));
    report.open("Certificate", vec![wording(certification, particulars)]);
    report.explain(steps::of(certification));
    report
}

fn wording(certification: &Certification, particulars: &Particulars) -> Block {
    let mut table = Table::new("What it says besides the values", &["Heading", "Text"]);
    table.push(row!["Producer", &particulars.producer]);
    table.push(row!["Material", &particulars.material]);

    let identity = certificate::identity(particulars).into_iter();
    for Fact { label, text } in identity.chain(certificate::statements(certification, particulars))
    {
        table.push(row![label, text]);
    }
    table.push(row!["Authorised by", &particulars.authoriser]);

    table.rows.retain(|row| !row[1].text.is_empty());
    table.into()
}
