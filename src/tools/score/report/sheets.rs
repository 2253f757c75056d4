//! A page for each participant, which holds no other laboratory's name or result.

use indexmap::IndexSet;

use super::audit::described;
use crate::engine::Page;
use crate::language::{self, tr};
use crate::report::html::{Document, Stamp};
use crate::report::{Report, format};
use crate::study::Study;
use crate::study::reading::{Reader, Scope};
use crate::tools::round::standing::Standing;
use crate::tools::round::standings;
use crate::tools::score::results::Results;
use crate::tools::score::set_up::SHEET_LANGUAGE;

pub fn sheets(results: &Results, study: &Study, stamp: &Stamp) -> Vec<Page> {
    let chosen = Reader::new(study).choice(&SHEET_LANGUAGE, Scope::Study);
    language::speaking(chosen, || pages(results, study, stamp))
}

fn pages(results: &Results, study: &Study, stamp: &Stamp) -> Vec<Page> {
    let round = format::file_name(study.display_title());
    let mut pages = Vec::new();

    for (index, lab) in results.labs().into_iter().enumerate() {
        let document = Document {
            title: &tr!("{place}: {text}", place = study.display_title(), text = lab),
            author: &study.author,
            introduction: "",
            stamp,
            report: &report_for(results, lab),
            embedded: None,
        };
        pages.push(Page {
            file_name: format!("{round}-{:03}-{}.html", index + 1, format::file_name(lab)),
            html: document.to_html(),
        });
    }
    pages
}

fn report_for(results: &Results, lab: &str) -> Report {
    let measurands = &results.measurands;
    let own: Vec<Standing> = measurands
        .iter()
        .filter_map(|measurand| measurand.standing(lab))
        .collect();
    let mut report = standings::report(&own, results.method.limits);

    for measurand in measurands {
        if measurand
            .labs
            .get(lab)
            .is_some_and(|own| own.scored.is_none())
        {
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
    report
}
