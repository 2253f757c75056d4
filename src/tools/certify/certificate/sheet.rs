//! What the certificate says, for the screen and for the printed sheet.

use super::particulars::Particulars;
use crate::ph::activity::CONVENTION_U;
use crate::report::html::{Certificate, Fact};
use crate::report::table::{Cell, Table, row};
use crate::report::{VERSION, format};
use crate::study::Study;
use crate::study::reading::listed;
use crate::tools::certify::fields::LOGO;
use crate::tools::certify::results::{COVERAGE_FACTOR, Certification, at};

const PRIMARY_METHOD: &str = "The primary method: the potential of Harned cells, Pt | H₂ | buffer, \
    Cl⁻ | AgCl | Ag, extrapolated to zero chloride.";
const SECONDARY_METHOD: &str = "The secondary method: the difference in potential between two \
    hydrogen electrodes, one in this buffer and one in a standard of the same nominal composition.";

pub fn to_html(certification: &Certification, particulars: &Particulars, study: &Study) -> String {
    let status = if particulars.is_draft() { "Draft" } else { "" };
    let named = format!("Certificate {}", particulars.number);
    let running_title = [named.trim_end(), status].join(" · ");

    let title = match particulars.material.as_str() {
        "" => study.display_title(),
        material => material,
    };
    let certificate = Certificate {
        logo: study.setting(LOGO.key),
        issuer: &particulars.producer,
        title,
        running_title: running_title.trim_end_matches([' ', '·']).into(),
        stamp: status,
        identity: identity(particulars),
        values: values(certification),
        statements: statements(certification, particulars),
        signatory: format!("Authorised by\n{}", particulars.authoriser)
            .trim_end()
            .into(),
        colophon: format!("Calculated with Harned {VERSION}. End of the certificate."),
    };
    certificate.to_html()
}

pub fn identity(particulars: &Particulars) -> Vec<Fact> {
    let date = particulars.validity.date.map(|date| date.to_string());

    filled([
        ("Batch", particulars.batch.clone()),
        ("Certificate", particulars.number.clone()),
        ("Certified on", date.unwrap_or_default()),
    ])
}

pub fn statements(certification: &Certification, particulars: &Particulars) -> Vec<Fact> {
    let method = if certification.is_secondary() {
        SECONDARY_METHOD
    } else {
        PRIMARY_METHOD
    };

    let mut chain = Vec::new();
    for (number, step) in (1..).zip(&particulars.chain) {
        chain.push(format!("{number}. {step}"));
    }
    chain.push(particulars.traceability.clone());

    filled([
        ("Uncertainty", uncertainty(certification)),
        ("Method", method.into()),
        ("Traceability", chain.join("\n").trim_end().into()),
        ("Validity", particulars.validity.statement.clone()),
        ("Storage and use", particulars.instructions.clone()),
    ])
}

fn filled<const N: usize>(facts: [(&'static str, String); N]) -> Vec<Fact> {
    let facts = facts.into_iter().filter(|(_, text)| !text.is_empty());
    facts.map(|(label, text)| Fact { label, text }).collect()
}

fn values(certification: &Certification) -> Table {
    let mut table = Table::new("Certified values", &["Temperature (°C)", "pH", "U", "k"]);

    for value in &certification.values {
        let celsius = value.characterised.celsius;
        table.push(row![
            celsius.map(|celsius| Cell::fixed(celsius, 2)),
            Cell::beside(value.ph().value, value.expanded()),
            Cell::uncertainty(value.expanded()),
            Cell::plain(COVERAGE_FACTOR),
        ]);
    }
    table.pruned()
}

fn uncertainty(certification: &Certification) -> String {
    let mut counted = vec!["the characterisation"];
    let mut lacking = Vec::new();
    for (is_studied, name) in [
        (
            !certification.bottles.is_empty(),
            "the differences between bottles",
        ),
        (certification.storage.is_some(), "the stability in storage"),
    ] {
        if is_studied {
            counted.push(name)
        } else {
            lacking.push(name)
        }
    }

    let mut text = format!(
        "U is the combined standard uncertainty times k, for a coverage of about 95 %. It counts \
         {}.",
        listed(counted)
    );
    if !lacking.is_empty() {
        text += &format!(
            " It leaves out {}, of which no study was made.",
            listed(lacking)
        );
    }
    if let Some(storage) = &certification.storage {
        for study in certification.unstable_studies() {
            text += &format!(
                " It does not cover the change in storage{}, {} over {}.",
                at(study.celsius),
                format::significant(study.stability.line.slope * storage.shelf_life, 2),
                storage.span(storage.shelf_life)
            );
        }
    }
    text + &format!(
        " It does not count the Bates–Guggenheim convention's own {} at 95 %.",
        format::plain(COVERAGE_FACTOR * CONVENTION_U)
    )
}
