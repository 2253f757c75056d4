//! A page for each participant, which holds no other laboratory's name or result.

mod own_history;
mod place;

use indexmap::IndexSet;

use super::audit::described;
use crate::engine::Page;
use crate::language::{self, tr};
use crate::report::html::{Leaflet, Stamp};
use crate::report::{Report, VERSION, format};
use crate::study::Study;
use crate::study::reading::{Reader, Scope, listed};
use crate::tools::round::standing::Standing;
use crate::tools::round::{picture, standings};
use crate::tools::score::issuing::{Edition, LOGO, Topic};
use crate::tools::score::results::Results;
use crate::tools::score::set_up::SHEET_LANGUAGE;

pub fn sheets(results: &Results, study: &Study, stamp: &Stamp) -> Vec<Page> {
    let chosen = Reader::new(study).choice(&SHEET_LANGUAGE, Scope::Study);
    language::speaking(chosen, || pages(results, study, stamp))
}

fn pages(results: &Results, study: &Study, stamp: &Stamp) -> Vec<Page> {
    let round = format::file_name(study.display_title());
    let byline = byline(results, study, stamp);

    let mut pages = Vec::new();
    for (index, lab) in results.labs().into_iter().enumerate() {
        let leaflet = Leaflet {
            title: study.display_title(),
            role: tr!("Laboratory"),
            addressee: lab,
            byline: &byline,
            logo: study.setting(LOGO.key),
            report: &report_for(results, lab),
            aside: own_history::section(results, lab),
        };

        pages.push(Page {
            file_name: format!("{round}-{:03}-{}.html", index + 1, format::file_name(lab)),
            html: leaflet.to_html(),
        });
    }
    pages
}

/// Whose sheet it is, and which report it belongs to.
fn byline(results: &Results, study: &Study, stamp: &Stamp) -> String {
    let edition = Edition::of(study, results);
    let provider = study.setting(Topic::Provider.field().key);
    let mut parts = vec![provider.unwrap_or(study.author.trim()).to_owned()];

    if let Some(number) = &edition.number {
        parts.push(tr!("Report {number}", number));
    }
    if let Some(amendment) = &edition.amendment {
        parts.push(tr!("replaces {number}", number = amendment.replaces.number));
    }
    match edition.fixed_as {
        Some(issue) => parts.push(issue.date),
        None => parts.extend([tr!("Draft").into(), stamp.day().into()]),
    }

    parts.push(format!("Harned {VERSION}"));
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}

fn report_for(results: &Results, lab: &str) -> Report {
    let limits = results.method.limits;
    let measurands = results.measurands.iter();
    let own: Vec<Standing> = measurands.filter_map(|own| own.standing(lab)).collect();

    let picture = place::figure(results, lab).unwrap_or_else(|| picture::of(&own, limits));
    let mut report = standings::report(&own, picture);
    add_notes(&mut report, results, lab);
    report
}

fn add_notes(report: &mut Report, results: &Results, lab: &str) {
    for swap in results.swaps.iter().filter(|swap| swap.lab == lab) {
        report.warn(tr!(
            "You may have swapped {samples}: each result fits another's assigned value.",
            samples = listed(&swap.measurands)
        ));
    }

    for measurand in &results.measurands {
        let own = measurand.labs.get(lab);
        if own.is_some_and(|own| own.scored.is_none()) {
            let result = format::titled(tr!("Your result"), &measurand.name);
            report.remark(tr!(
                "{result} was missing or given as a limit, and was not scored.",
                result
            ));
        }
    }

    let mut findings = IndexSet::new();
    for audited in results.audits.iter().filter(|audited| audited.lab == lab) {
        findings.extend(audited.audit.findings.iter().map(described));
    }
    if !findings.is_empty() {
        let findings = Vec::from_iter(findings).join("; ");
        report.remark(tr!("In your uncertainty budget: {findings}.", findings));
    }
}
