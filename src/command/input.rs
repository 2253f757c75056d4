//! The study that the arguments describe.

use std::fs::File;
use std::io::{self, Read};

use clap::ArgMatches;

use super::arguments::{self, argument};
use super::corrections::Corrections;
use crate::layout;
use crate::layout::sheet::Sheet;
use crate::study::size::{self, MOST_OWN_BYTES};
use crate::study::{Study, Tool};
use crate::table::{self, MOST_BYTES, workbook};

pub type Failure = Box<dyn std::error::Error>;

pub struct Input {
    pub study: Study,
    /// The keys of the settings that the tool's flags gave.
    pub flagged: Vec<&'static str>,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A tool's subcommand, which has that tool's flags.
    Tables,
    /// `harned run`, which changes settings by `--set` alone.
    SavedStudy,
}

/// From tables and flags.
pub fn of_tool(tool: &'static Tool, given: &ArgMatches) -> Result<Input, Failure> {
    let mut study = Study::seeded(tool);

    for (index, kind) in tool.tables.iter().enumerate() {
        let corrections = Corrections { given, tool, kind };
        let name = if index == 0 { "table" } else { kind.key };

        if let Some(path) = argument(given, name) {
            *study.sheet_mut(kind.key) = corrected_sheet(path, &corrections)?;
        } else if corrections.are_given() {
            return Err(
                format!("A flag corrects the table “{name}”, but there is no --{name}.").into(),
            );
        }
    }

    let flagged = arguments::apply_flags(&mut study, given);
    Ok(Input {
        study,
        flagged,
        origin: Origin::Tables,
    })
}

/// From a saved study or report.
pub fn saved(given: &ArgMatches) -> Result<Input, Failure> {
    let bytes = read(argument(given, "study").unwrap_or("-"), MOST_OWN_BYTES)?;
    let mut study = Study::read(&size::decode(&bytes)?.text)?;

    let tool = study.tool;
    for kind in tool.tables {
        let corrections = Corrections { given, tool, kind };
        if !corrections.are_given() {
            continue;
        }

        study.saved = None;
        let sheet = study.sheet_mut(kind.key);
        if let Some(wanted) = corrections.layout()? {
            *sheet = layout::rearranged(sheet, kind, wanted);
        }
        corrections.apply(sheet)?;
    }

    Ok(Input {
        study,
        flagged: Vec::new(),
        origin: Origin::SavedStudy,
    })
}

fn corrected_sheet(path: &str, corrections: &Corrections) -> Result<Sheet, Failure> {
    let cells = cells(path, corrections.sheet())?;
    let mut sheet = layout::from_table(cells, corrections.kind, corrections.layout()?)?;
    if sheet.is_blank() {
        return Err(format!("{path} has a header but no rows of data.").into());
    }

    corrections.apply(&mut sheet)?;
    Ok(sheet)
}

/// Of a text file, or of the `worksheet` of a workbook.
fn cells(path: &str, worksheet: Option<&str>) -> Result<table::Table, Failure> {
    let bytes = read(path, MOST_BYTES)?;
    if table::is_workbook(&bytes) {
        return Ok(workbook::read(&bytes, worksheet)?.table);
    }

    let decoded = table::decode(&bytes)?;
    if Study::is_meant(&decoded.text) && Study::read(&decoded.text).is_ok() {
        return Err(format!("{path} is a study, not a table. Use “harned run”.").into());
    }

    let mut cells = layout::cells_of(&decoded.text)?;
    cells.notes.extend(decoded.note);
    Ok(cells)
}

/// One byte more than is allowed, so that a file that is too large shows as such.
fn read(path: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let outcome =
        open(path).and_then(|source| source.take(most_bytes as u64 + 1).read_to_end(&mut bytes));

    match outcome {
        Ok(_) => Ok(bytes),
        Err(error) => Err(format!("{path} cannot be read: {error}")),
    }
}

fn open(path: &str) -> io::Result<Box<dyn Read>> {
    if path == "-" {
        Ok(Box::new(io::stdin()))
    } else {
        Ok(Box::new(File::open(path)?))
    }
}
