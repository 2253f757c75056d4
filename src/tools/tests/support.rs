//! Makes studies, and looks into what comes of them.

use std::path::Path;

use serde_json::Value;

use crate::language::{self, Language};
use crate::layout;
use crate::layout::kind::TableKind;
use crate::report::Block;
use crate::report::Report;
use crate::report::figure::{Figure, Mark};
use crate::report::table::Table;
use crate::study::findings::Findings;
use crate::study::{Study, Tool};
use crate::tools::{ALL, compute, engine};

pub fn study(tool: &'static Tool, table: &str, settings: &[(&str, &str)]) -> Study {
    let mut study = Study::blank(tool);
    put_table(&mut study, &tool.tables[0], table);

    study.set("draws", "1000");
    for (key, value) in settings {
        study.set(key, value);
    }
    study
}

pub fn put_table(study: &mut Study, kind: &TableKind, table: &str) {
    *study.sheet_mut(kind.key) = layout::from_text(table, kind).unwrap();
}

pub fn first_example(tool: &'static Tool) -> Study {
    engine(tool).examples[0].study(tool)
}

pub fn all_examples() -> Vec<Study> {
    let mut studies = Vec::new();
    for &tool in ALL {
        studies.extend(
            engine(tool)
                .examples
                .iter()
                .map(|example| example.study(tool)),
        );
    }
    studies
}

#[track_caller]
pub fn results(study: &Study) -> Value {
    match compute(study, None).completed().json() {
        Some(json) => json,
        None => panic!("{}", problems(study)),
    }
}

#[track_caller]
pub fn number(study: &Study, pointer: &str) -> f64 {
    results(study)
        .pointer(pointer)
        .and_then(Value::as_f64)
        .unwrap()
}

#[track_caller]
pub fn report(study: &Study) -> Report {
    match compute(study, None).completed().report() {
        Some(report) => report,
        None => panic!("{}", problems(study)),
    }
}

pub fn figures(report: &Report) -> Vec<&Figure> {
    let mut figures = Vec::new();
    for block in report.sections.iter().flat_map(|section| &section.blocks) {
        if let Block::Figure(figure) = block {
            figures.push(figure);
        }
    }
    figures
}

#[track_caller]
pub fn figure(study: &Study, title: &str) -> Figure {
    let report = report(study);
    let titled = figures(&report)
        .into_iter()
        .find(|figure| figure.title == title);
    titled.unwrap().clone()
}

#[track_caller]
pub fn table_titled<'a>(report: &'a Report, title: &str) -> &'a Table {
    for block in report.sections.iter().flat_map(|section| &section.blocks) {
        if let Block::Table(table) = block
            && table.title == title
        {
            return table;
        }
    }
    panic!("no table is called {title}");
}

pub fn points(figure: &Figure) -> Vec<(f64, f64)> {
    let mut points = Vec::new();
    for mark in &figure.marks {
        if let Mark::Point { at, .. } = mark {
            points.push(*at);
        }
    }
    points
}

pub fn findings(study: &Study) -> Findings {
    compute(study, None).evaluated.findings
}

pub fn problems(study: &Study) -> String {
    let problems = findings(study).problems.into_iter();
    Vec::from_iter(problems.map(|problem| problem.message)).join("\n")
}

#[track_caller]
pub fn assert_refused(study: &Study, words: &[&str]) {
    let problems = problems(study);
    for word in words {
        assert!(problems.contains(word), "“{word}” is not in: {problems}");
    }
}

#[track_caller]
pub fn assert_noted(study: &Study, words: &[&str]) {
    let notes = report(study).notes;
    for word in words {
        let is_noted = notes.iter().any(|note| note.text.contains(word));
        assert!(is_noted, "“{word}” is not in: {notes:?}");
    }
}

/// The study after a click on the suggestion or answer that begins with `label`.
#[track_caller]
pub fn after_choosing(mut study: Study, label: &str) -> Study {
    let found = findings(&study);
    let answers = found
        .problems
        .into_iter()
        .flat_map(|problem| problem.answers);

    let chosen = answers
        .chain(found.suggestions)
        .find(|action| action.label.starts_with(label));
    chosen.unwrap().apply(&mut study);
    study
}

/// Runs `work` in a language, with its catalogue as the site would give it.
pub fn in_language<T>(spoken: Language, work: impl FnOnce() -> T) -> T {
    if spoken != Language::English && language::loaded(spoken).is_none() {
        let path = format!("locales/{}/texts.po", spoken.code());
        let catalogue = polib::po_file::parse(Path::new(&path)).unwrap();

        let messages = catalogue.messages();
        let pairs = messages.flat_map(|own| [own.msgid(), own.msgstr().unwrap()]);
        language::load(spoken, Vec::from_iter(pairs).join("\0"));
    }
    language::speaking(spoken, work)
}
