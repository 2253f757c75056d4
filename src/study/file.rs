//! A study as a file, within a report, and in a link. `docs/formats.md` describes the three.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::document::Study;
use super::link;
use crate::table;

pub(super) const BACKUP_FORMAT: &str = "harned-backup";

const FORMAT: &str = "harned-study";
const VERSION: u64 = 2;
const EMBEDDING: &str = "<script type=\"application/json\" id=\"harned-study\">";
const EMBEDDING_END: &str = "</script>";

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("This is not a Harned study.")]
    NotAStudy,
    #[error(
        "This study was saved by a newer Harned (format version {0}). Update Harned to open it; \
         the study was left untouched."
    )]
    Newer(u64),
    #[error("This study is damaged and was left untouched: {0}.")]
    Damaged(String),
    #[error("This is a backup of several studies. Open it in the page, and save one from there.")]
    Backup,
    #[error(transparent)]
    Link(#[from] link::Error),
}

/// The studies of a text that may be a mail with several links.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub studies: Vec<Study>,
    /// Why each of the other links could not be read.
    pub failures: Vec<String>,
}

#[derive(Serialize)]
struct Versioned<'a> {
    format: &'a str,
    version: u64,
    #[serde(flatten)]
    study: &'a Study,
}

impl Study {
    pub fn to_json(&self) -> String {
        let versioned = Versioned {
            format: FORMAT,
            version: VERSION,
            study: self,
        };
        // Strings, finite numbers and maps with text keys cannot fail to serialise.
        serde_json::to_string(&versioned).unwrap_or_default()
    }

    /// An inert element for a report. No "<" is left in it to end the element early.
    pub fn to_html(&self) -> String {
        let json = self.to_json().replace('<', "\\u003c");
        format!("{EMBEDDING}{json}{EMBEDDING_END}")
    }

    /// The part of a link from "#" on.
    pub fn to_fragment(&self) -> String {
        link::pack(&self.to_json())
    }

    /// Whether `text` is meant as a study: a file, a report or a link.
    pub fn is_meant(text: &str) -> bool {
        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let is_html = start
            .get(..9)
            .is_some_and(|tag| tag.eq_ignore_ascii_case("<!doctype"));

        start.starts_with('{') || is_html || link::is_in(text)
    }

    /// From a file, a report, or the first link of any text.
    pub fn read(text: &str) -> Result<Self, Error> {
        if let Some(json) = json_in(text) {
            return Self::from_json(json.as_bytes());
        }

        let first = link::unpack_all(text).next().ok_or(Error::NotAStudy)?;
        Self::from_json(&first?)
    }

    /// Every study in a text. A damaged link does not stop the others, and one that a reply quotes
    /// again counts once.
    pub fn read_all(text: &str) -> Result<Found, Error> {
        let mut found = Found::default();
        if json_in(text).is_none() {
            for (index, json) in link::unpack_all(text).enumerate() {
                match json
                    .map_err(Error::Link)
                    .and_then(|json| Self::from_json(&json))
                {
                    Ok(study) if found.studies.contains(&study) => {}
                    Ok(study) => found.studies.push(study),
                    Err(error) => found.failures.push(format!("Link {}: {error}", index + 1)),
                }
            }
        }

        if found.studies.is_empty() {
            found.studies.push(Self::read(text)?);
        }
        Ok(found)
    }

    fn from_json(json: &[u8]) -> Result<Self, Error> {
        Self::from_value(serde_json::from_slice(json).map_err(damaged)?)
    }

    pub(super) fn from_value(json: Value) -> Result<Self, Error> {
        let Value::Object(mut fields) = json else {
            return Err(Error::NotAStudy);
        };
        match fields.remove("format").as_ref().and_then(Value::as_str) {
            Some(FORMAT) => {}
            Some(BACKUP_FORMAT) => return Err(Error::Backup),
            _ => return Err(Error::NotAStudy),
        }

        let version = match fields
            .remove("version")
            .and_then(|version| version.as_u64())
        {
            Some(known @ 1..=VERSION) => known,
            Some(newer) if newer > VERSION => return Err(Error::Newer(newer)),
            _ => return Err(Error::Damaged("it has no valid format version".into())),
        };

        let mut study: Self = serde_json::from_value(Value::Object(fields)).map_err(damaged)?;
        if version == 1 {
            study.migrate_from_1();
        }
        study.check_tables()?;
        Ok(study)
    }

    /// Version 1 had no rules for a table's reading, so they must not stop or change its results.
    fn migrate_from_1(&mut self) {
        for sheet in self.tables.values_mut() {
            Arc::make_mut(sheet).unchecked = true;
        }
    }

    fn check_tables(&self) -> Result<(), Error> {
        for (key, sheet) in &self.tables {
            if !self.tool.tables.iter().any(|kind| kind.key == key) {
                return Err(Error::Damaged(format!("its tool has no table “{key}”")));
            }

            let width = sheet.columns.len();
            if let Some(row) = sheet.rows.iter().position(|row| row.len() != width) {
                let number = row + 1;
                let cause = format!("row {number} of the table “{key}” does not match its columns");
                return Err(Error::Damaged(cause));
            }
        }
        Ok(())
    }
}

/// Of a study's file, or within a report.
fn json_in(text: &str) -> Option<&str> {
    let text = table::trim(text);
    if text.starts_with('{') {
        return Some(text);
    }

    let (_, embedded) = text.split_once(EMBEDDING)?;
    embedded.split(EMBEDDING_END).next()
}

pub(super) fn damaged(error: serde_json::Error) -> Error {
    Error::Damaged(error.to_string())
}
