//! All of a browser's studies in one file. `docs/formats.md` describes it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::document::Study;
use super::file::{BACKUP_FORMAT, Error, damaged};
use crate::table::wording::quoted;

const VERSION: u64 = 1;

/// A study with its place in the browser. Other studies name it as their source by its id.
#[derive(Serialize, Deserialize)]
pub struct Entry<Content> {
    pub id: String,
    /// Milliseconds since 1970.
    pub modified: f64,
    pub study: Content,
}

/// What could be read of a backup.
#[derive(Default, Serialize, Deserialize)]
pub struct Backup {
    pub entries: Vec<Entry<Study>>,
    /// Why each of the others could not.
    pub failures: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct File {
    format: String,
    version: u64,
    studies: Vec<Entry<Value>>,
}

/// From each study's file as it is stored, so that one which this release cannot open is kept too.
pub fn write(entries: Vec<Entry<String>>) -> String {
    let mut studies = Vec::new();
    for entry in entries {
        studies.push(Entry {
            id: entry.id,
            modified: entry.modified,
            study: serde_json::from_str(&entry.study).unwrap_or(Value::String(entry.study)),
        });
    }

    let file = File {
        format: BACKUP_FORMAT.into(),
        version: VERSION,
        studies,
    };
    // JSON values and finite numbers cannot fail to serialise.
    serde_json::to_string(&file).unwrap_or_default()
}

/// A study that fails does not stop the others.
pub fn read(text: &str) -> Result<Backup, Error> {
    let json: Value = serde_json::from_str(text).map_err(damaged)?;
    if let Some(version) = json["version"].as_u64()
        && version > VERSION
    {
        return Err(Error::Newer(version));
    }
    let file: File = serde_json::from_value(json).map_err(damaged)?;

    let mut backup = Backup::default();
    for entry in file.studies {
        let title = quoted(entry.study["title"].as_str().unwrap_or(&entry.id));
        match Study::from_value(entry.study) {
            Ok(study) => backup.entries.push(Entry {
                id: entry.id,
                modified: entry.modified,
                study,
            }),
            Err(error) => backup.failures.push(format!("{title}: {error}")),
        }
    }
    Ok(backup)
}
