//! Computes a study, and gives its results or its problems.

use clap::ArgMatches;
use serde_json::Value;

use super::arguments::argument;
use super::input::{Failure, Input, Origin};
use super::output::{print, stamp, write};
use super::{progress, refusal, settings};
use crate::engine::Computed;
use crate::report::{Report, text};
use crate::study::Study;
use crate::study::fields::{CODE_SECRET, IDENTITY};
use crate::study::findings::{Findings, Note};
use crate::study::settings::Scope;
use crate::table::number::Mark;
use crate::table::write::csv;
use crate::tools;
use crate::tools::score::participants;

pub fn run(input: Input, given: &ArgMatches) -> Result<(), Failure> {
    let Input {
        mut study,
        flagged,
        origin,
    } = input;
    let mut set_keys = apply_settings(&mut study, given)?;
    settle_codes(&mut study, origin, &set_keys);

    if given.get_flag("settings") {
        return print(&settings::listed(
            &tools::compute(&study, None).evaluated.findings,
        ));
    }

    let mut computed = progress::shown(|tell| tools::compute(&study, None).completed_telling(tell));
    let findings = &mut computed.evaluated.findings;
    if !findings.problems.is_empty() {
        let mut lines = vec![refusal::of(&study, origin, findings)];
        lines.extend(readings(&study, findings));
        return Err(lines.join("\n").into());
    }

    // The secret has no control, because the page never shows it.
    set_keys.retain(|&key| !(study.tool.has_codes && key == CODE_SECRET));
    if let Some(key) = set_keys.iter().find(|key| !is_read(findings, key)) {
        let known: Vec<&str> = findings.controls.keys().map(String::as_str).collect();
        return Err(format!(
            "This study has no setting “{key}”. It has: {}.",
            known.join(", ")
        )
        .into());
    }
    for key in flagged {
        if !is_read(findings, key) {
            let remark = format!("The setting “{key}” has no effect on this study.");
            findings.notes.insert(Note::remark(remark));
        }
    }

    give_results(&computed, given)
}

/// Writes each `--set` into the study, and gives their keys.
fn apply_settings<'a>(study: &mut Study, given: &'a ArgMatches) -> Result<Vec<&'a str>, Failure> {
    let mut keys = Vec::new();
    for setting in given.get_many::<String>("set").into_iter().flatten() {
        let Some((key, value)) = setting.split_once('=') else {
            return Err(format!("--set {setting} should read KEY=VALUE.").into());
        };

        study.set(key, value);
        study.saved = None;
        keys.push(key);
    }
    Ok(keys)
}

/// A round that is made from a table and a given secret has the letters that these always gave.
fn settle_codes(study: &mut Study, origin: Origin, set_keys: &[&str]) {
    if origin == Origin::Tables && set_keys.contains(&CODE_SECRET) {
        study.unset(IDENTITY);
    }
    if study.tool.has_identity {
        participants::settle(study);
    }
}

/// A setting for the whole study is read wherever its field is read for some scope.
fn is_read(findings: &Findings, key: &str) -> bool {
    findings.controls.keys().any(|known| {
        let (field, _) = Scope::split(known);
        known == key || field == key
    })
}

fn give_results(computed: &Computed, given: &ArgMatches) -> Result<(), Failure> {
    if let Some(path) = argument(given, "key") {
        if !computed.study.wants_codes() {
            return Err("--key needs a study with codes: add --set codes=yes.".into());
        }
        write(path, &csv(&computed.code_key(&stamp()), Mark::Point))?;
    }
    if let Some(path) = argument(given, "save") {
        write(path, &computed.file())?;
    }
    if let Some(path) = argument(given, "report") {
        write(path, &computed.document(&stamp()).unwrap_or_default())?;
    }

    if let Ok(Some(path)) = given.try_get_one::<String>("certificate") {
        let certificate = computed.certificate();
        write(
            path,
            &certificate.ok_or("--certificate needs a study that certifies a buffer.")?,
        )?;
    }

    let report = computed.report().unwrap_or_default();
    if given.get_flag("json") {
        return print(&serde_json::to_string_pretty(&json(computed, &report))?);
    }

    let mut heading = vec![computed.evaluated.shown.display_title().to_owned()];
    heading.extend(readings(computed.study, &computed.evaluated.findings));
    print(&text::of(&heading.join("\n"), &report))
}

/// The tool's own keys, and those that all tools share.
fn json(computed: &Computed, report: &Report) -> Value {
    let mut json = computed.json().unwrap_or_default();
    json["notes"] = report.notes.iter().map(|note| note.text.as_str()).collect();

    let readings = computed.evaluated.findings.readings.iter();
    json["reading"] = readings
        .map(|reading| (reading.table.clone(), reading.sentence.clone()))
        .collect();

    if let Some(effort) = computed.effort() {
        json["draws"] = effort.draws.into();
        json["seed"] = effort.seed.into();
    }
    json
}

/// A line for each table.
fn readings(study: &Study, findings: &Findings) -> Vec<String> {
    let mut lines = Vec::new();
    for kind in study.tool.tables {
        if let Some(reading) = findings
            .readings
            .iter()
            .find(|reading| reading.table == kind.key)
        {
            lines.push(format!("{} read as {}.", kind.title, reading.sentence));
        }
    }
    lines
}
