//! A study as a file, within a report, and in a link. `docs/formats.md` describes the three.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::Serialize;
use serde_json::Value;

use super::document::Study;
use crate::table::{self, MOST_BYTES};

/// What comes before a packed study in a link.
pub const LINK_ROUTE: &str = "#/open/";

const FORMAT: &str = "harned-study";
const VERSION: u64 = 2;
const EMBEDDING: &str = "<script type=\"application/json\" id=\"harned-study\">";
const EMBEDDING_END: &str = "</script>";
const BEST_COMPRESSION: u8 = 9;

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
    #[error("This link is damaged or was cut short. Ask for it again, or for the study as a file.")]
    DamagedLink,
    #[error("This study is larger than the limit of 20 MB.")]
    TooLarge,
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
        let packed = compress_to_vec_zlib(self.to_json().as_bytes(), BEST_COMPRESSION);
        format!("{LINK_ROUTE}{}", URL_SAFE_NO_PAD.encode(packed))
    }

    /// Whether `text` is meant as a study: a file, a report or a link.
    pub fn is_meant(text: &str) -> bool {
        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let is_html = start
            .get(..9)
            .is_some_and(|tag| tag.eq_ignore_ascii_case("<!doctype"));

        start.starts_with('{') || is_html || text.contains(LINK_ROUTE)
    }

    /// From a file, a report, or any text that holds a link.
    pub fn read(text: &str) -> Result<Self, Error> {
        let text = table::trim(text);
        if text.starts_with('{') {
            return Self::from_json(text.as_bytes());
        }

        if let Some((_, embedded)) = text.split_once(EMBEDDING) {
            let json = embedded.split(EMBEDDING_END).next().unwrap_or_default();
            return Self::from_json(json.as_bytes());
        }

        let (_, packed) = text.split_once(LINK_ROUTE).ok_or(Error::NotAStudy)?;
        Self::from_link(packed)
    }

    /// Every study in a text, which may be a mail with several links.
    pub fn read_all(text: &str) -> Result<Vec<Self>, Error> {
        if table::trim(text).starts_with(['{', '<']) {
            return Ok(vec![Self::read(text)?]);
        }
        text.split(LINK_ROUTE)
            .skip(1)
            .map(Self::from_link)
            .collect()
    }

    /// From what follows the route. Mail programs break and quote long lines, so the pieces are
    /// joined. The compressed stream marks its own end, so words that follow the link do no harm.
    fn from_link(packed: &str) -> Result<Self, Error> {
        let mut joined: String = packed
            .chars()
            .filter(|&c| !c.is_whitespace() && c != '>')
            .take_while(|&c| c.is_ascii_alphanumeric() || "-_".contains(c))
            .collect();

        // The words that follow may leave any length, so it is made up with zero bits.
        while !joined.len().is_multiple_of(4) {
            joined.push('A');
        }

        let bytes = URL_SAFE_NO_PAD
            .decode(joined)
            .map_err(|_| Error::DamagedLink)?;
        match decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES) {
            Ok(json) => Self::from_json(&json),
            Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Error::TooLarge),
            Err(_) => Err(Error::DamagedLink),
        }
    }

    fn from_json(json: &[u8]) -> Result<Self, Error> {
        let Value::Object(mut fields) = serde_json::from_slice(json).map_err(damaged)? else {
            return Err(Error::NotAStudy);
        };
        if fields
            .remove("format")
            .is_none_or(|format| format != FORMAT)
        {
            return Err(Error::NotAStudy);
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

fn damaged(error: serde_json::Error) -> Error {
    Error::Damaged(error.to_string())
}
