//! What identifies the report: its cover, the foot of each page, and its last lines.

use super::writer::Writer;
use crate::report::VERSION;
use crate::report::html::{Cover, Fact};
use crate::study::fields::DEADLINE;
use crate::tools::score::issuing::{LOGO, Topic};

pub fn of<'a>(writer: &Writer<'a>) -> Cover<'a> {
    let Writer { study, edition, .. } = writer;
    let is_plain = edition.is_final() && edition.amendment.is_none();

    Cover {
        logo: study.setting(LOGO.key),
        issuer: writer.text(Topic::Provider).unwrap_or_default(),
        kind: "Proficiency test report",
        title: study.display_title(),
        stamp: if is_plain { "" } else { edition.status() },
        facts: facts(writer),
        small_print: writer.text(Topic::Confidentiality).unwrap_or_default(),
    }
}

pub fn running_title(writer: &Writer) -> String {
    let status = writer.edition.status();
    match &writer.edition.number {
        Some(number) => format!("Report {number} · {status} · {}", writer.date()),
        None => format!("{status} · {}", writer.date()),
    }
}

pub fn colophon(writer: &Writer) -> String {
    let mut colophon = format!("Calculated with Harned {VERSION}.");
    if writer.edition.is_final() {
        colophon += " The fingerprint on the cover is the SHA-256 of the report's data. Opened in \
                     Harned, the report's HTML file shows whether they still match it.";
    }
    colophon
}

fn facts(writer: &Writer) -> Vec<Fact> {
    let edition = &writer.edition;
    let replaced = edition.amendment.as_ref().map(|amendment| {
        let issue = &amendment.replaces;
        format!("Report {} of {}", issue.number, issue.date)
    });
    let author = writer.study.author.trim();
    let fingerprint = edition.fixed_as.as_ref().map(|issue| &issue.fingerprint);

    let all = [
        ("Scheme", writer.text(Topic::Scheme)),
        ("Report number", writer.or_missing(edition.number.clone())),
        ("Status", Some(edition.status().into())),
        ("Replaces", replaced),
        ("Date", Some(writer.date().into())),
        (
            "Results due",
            writer.study.setting(DEADLINE).map(String::from),
        ),
        ("Prepared by", (!author.is_empty()).then(|| author.into())),
        ("Authorised by", writer.text(Topic::Authoriser)),
        ("Contact", writer.text(Topic::Contact)),
        ("Fingerprint", fingerprint.map(|digits| in_groups(digits))),
    ];

    let given = all.into_iter();
    given
        .filter_map(|(label, text)| Some(Fact { label, text: text? }))
        .collect()
}

/// Two lines of four groups, to compare by eye.
fn in_groups(digits: &str) -> String {
    let mut text = String::new();
    for (position, digit) in digits.chars().enumerate() {
        if position > 0 && position.is_multiple_of(8) {
            text.push(if position.is_multiple_of(32) {
                '\n'
            } else {
                ' '
            });
        }
        text.push(digit);
    }
    text
}
