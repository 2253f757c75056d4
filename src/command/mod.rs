//! The `harned` command: files in, the library's results out.

mod arguments;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::process::ExitCode;

use clap::ArgMatches;

use crate::report::html::{Document, Stamp};
use crate::report::outcome::Computed;
use crate::report::{text, validation};
use crate::study::reading::{Level, Note};
use crate::study::sheet::Sheet;
use crate::study::tables::TableKind;
use crate::study::{Study, import};
use crate::table::{self, MOST_BYTES, workbook};

type Failure = Box<dyn std::error::Error>;

const MOST_PROBLEMS_SHOWN: usize = 20;

pub fn run() -> ExitCode {
    let outcome = match arguments::command().get_matches().subcommand() {
        Some(("validate", given)) => validate(given),
        Some((name, given)) => {
            study(name, given).and_then(|(study, flags)| compute(&study, &flags, given)).map(|()| ExitCode::SUCCESS)
        }
        None => Ok(ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|failure| {
        eprintln!("harned: {}", text::harmless(&failure.to_string()));
        ExitCode::from(2)
    })
}

fn argument<'a>(given: &'a ArgMatches, name: &str) -> Option<&'a str> {
    given.get_one::<String>(name).map(String::as_str)
}

fn read(path: &str) -> Result<Vec<u8>, Failure> {
    let source: io::Result<Box<dyn Read>> =
        if path == "-" { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
    let mut bytes = Vec::new();
    source
        .and_then(|source| source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("{path} cannot be read: {error}"))?;
    Ok(bytes)
}

fn write(path: &str, text: &str) -> Result<(), Failure> {
    fs::write(path, text).map_err(|error| format!("{path} cannot be written: {error}").into())
}

fn print(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn sheet(path: &str, kind: &TableKind, wanted: Option<&str>) -> Result<Sheet, Failure> {
    let bytes = read(path)?;
    if table::is_workbook(&bytes) {
        return Ok(import::from_table(workbook::read(&bytes, wanted)?.table, kind)?);
    }
    let (text, note) = table::decode(&bytes)?;
    if Study::is_meant(&text) && Study::read(&text).is_ok() {
        return Err(format!("{path} is a study, not a table. Use “harned run”.").into());
    }
    let mut sheet = import::from_text(&text, kind)?;
    sheet.notes.extend(note);
    Ok(sheet)
}

/// The study that the arguments describe, and the settings that its tool's flags gave.
fn study(name: &str, given: &ArgMatches) -> Result<(Study, Vec<String>), Failure> {
    let Some(tool) = arguments::TOOLS.into_iter().find(|tool| tool.key() == name) else {
        return Ok((Study::read(&table::decode(&read(argument(given, "study").unwrap_or("-"))?)?.0)?, Vec::new()));
    };
    let mut study = Study::new(tool);
    for (index, kind) in tool.tables().iter().enumerate() {
        if let Some(path) = argument(given, if index == 0 { "table" } else { kind.key }) {
            let sheet = sheet(path, kind, argument(given, "sheet").filter(|_| index == 0))?;
            if sheet.is_blank() {
                return Err(format!("{path} has a header but no rows of data.").into());
            }
            *study.sheet_mut(kind.key) = sheet;
        }
    }
    let flags = arguments::apply_flags(&mut study, given);
    Ok((study, flags))
}

fn compute(study: &Study, flags: &[String], given: &ArgMatches) -> Result<(), Failure> {
    let mut study = study.clone();
    let mut extra = Vec::new();
    for setting in given.get_many::<String>("set").into_iter().flatten() {
        let (key, value) = setting.split_once('=').ok_or_else(|| format!("--set {setting} should read KEY=VALUE."))?;
        study.set(key, value);
        study.saved = None;
        extra.push(key);
    }
    let mut computed = Computed::completed(&study);
    let findings = &mut computed.evaluated.findings;
    if !findings.problems.is_empty() {
        let more = findings
            .problems
            .len()
            .checked_sub(MOST_PROBLEMS_SHOWN)
            .filter(|&more| more > 0)
            .map(|_| "… and more.".to_owned());
        return Err(findings
            .problems
            .iter()
            .take(MOST_PROBLEMS_SHOWN)
            .map(|problem| problem.message.clone())
            .chain(more)
            .collect::<Vec<_>>()
            .join("\n")
            .into());
    }
    let is_read =
        |key: &str| findings.controls.keys().any(|known| known == key || known.split('@').next() == Some(key));
    if let Some(key) = extra.iter().find(|key| !is_read(key)) {
        return Err(format!(
            "This study has no setting “{key}”. It has: {}.",
            findings.controls.keys().map(String::as_str).collect::<Vec<_>>().join(", ")
        )
        .into());
    }
    let idle: Vec<Note> = flags
        .iter()
        .filter(|key| !is_read(key))
        .map(|key| Note { level: Level::Remark, text: format!("The setting “{key}” has no effect on this study.") })
        .collect();
    findings.notes.extend(idle);
    output(&computed, given)
}

fn output(computed: &Computed, given: &ArgMatches) -> Result<(), Failure> {
    let report = computed.report().unwrap_or_default();
    if let Some(path) = argument(given, "save") {
        write(path, &computed.file())?;
    }
    if let Some(path) = argument(given, "report") {
        write(path, &computed.document(&stamp()).unwrap_or_default())?;
    }
    if !given.get_flag("json") {
        return print(&text::of(computed.evaluated.shown.display_title(), &report));
    }
    let mut json = computed.json().unwrap_or_default();
    json["notes"] = report.notes.iter().map(|note| note.text.as_str()).collect();
    if let Some(effort) = computed.evaluated.results.as_ref().and_then(|results| results.effort()) {
        (json["draws"], json["seed"]) = (effort.draws.into(), effort.seed.into());
    }
    print(&serde_json::to_string_pretty(&json)?)
}

fn validate(given: &ArgMatches) -> Result<ExitCode, Failure> {
    let (cases, stamp) = (validation::cases(), stamp());
    let (report, passes) = validation::record(&cases, &validation::drawn(&cases));
    if let Some(path) = argument(given, "report") {
        write(
            path,
            &Document {
                title: "Validation record",
                author: "",
                introduction: &stamp.platform,
                stamp: &stamp,
                report: &report,
                embedded: String::new(),
            }
            .to_html(),
        )?;
    }
    print(&text::of(
        &format!("Validation record of Harned {}, {}, {}", crate::report::VERSION, stamp.date, stamp.platform),
        &report,
    ))?;
    Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn stamp() -> Stamp {
    let now = time::UtcDateTime::now();
    let date = format!("{} {:02}:{:02} UTC", now.date(), now.hour(), now.minute());
    Stamp { date, platform: format!("the harned command on {} {}", std::env::consts::OS, std::env::consts::ARCH) }
}
