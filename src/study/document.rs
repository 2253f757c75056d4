//! A study: everything that a user gave, as typed. Results are always recomputed from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::fields::{CODE_SECRET, CODES, IDENTITY, SEED};
use super::source::Source;
use super::tool::Tool;
use crate::language::translate;
use crate::layout::sheet::Sheet;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub tool: &'static Tool,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub author: String,
    #[serde(default)]
    pub notes: String,
    #[serde(default)]
    pub tables: BTreeMap<String, Arc<Sheet>>,
    /// By `key`, or `key@scope` for one temperature, measurand or the like. An absent one has its
    /// default.
    #[serde(default)]
    pub settings: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<Source>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub saved: Option<Saved>,
}

/// What the release that wrote a file got from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    pub product_version: String,
    pub headline: Headline,
}

/// The results that may be on a certificate, by name.
pub type Headline = BTreeMap<String, f64>;

impl Study {
    /// As the page begins one.
    pub fn new(tool: &'static Tool) -> Self {
        let mut study = Self::seeded(tool);
        for (key, value) in tool.new_settings {
            study.set(key, value);
        }
        study
    }

    /// With a fresh seed, a fresh secret for laboratories' codes, and an identity of its own.
    pub fn seeded(tool: &'static Tool) -> Self {
        let mut study = Self::blank(tool);
        if tool.has_seed {
            study.set(SEED.key, random() % 1_000_000);
        }
        if tool.has_codes {
            study.set(CODE_SECRET, format!("{:x}{:x}", random(), random()));
        }
        if tool.has_identity {
            study.set(IDENTITY, format!("{:08x}{:08x}", random(), random()));
        }
        study
    }

    pub fn blank(tool: &'static Tool) -> Self {
        Self {
            tool,
            title: String::new(),
            author: String::new(),
            notes: String::new(),
            tables: BTreeMap::new(),
            settings: BTreeMap::new(),
            sources: Vec::new(),
            saved: None,
        }
    }

    /// None if absent or blank.
    pub fn setting(&self, key: &str) -> Option<&str> {
        let text = self.settings.get(key)?.trim();
        (!text.is_empty()).then_some(text)
    }

    /// Whether the flag `key` is on.
    pub fn is_set(&self, key: &str) -> bool {
        self.setting(key) == Some("yes")
    }

    /// An empty value removes the setting.
    pub fn set(&mut self, key: &str, value: impl ToString) {
        let value = value.to_string();
        if value.is_empty() {
            self.unset(key);
        } else {
            self.settings.insert(key.into(), value);
        }
    }

    pub fn unset(&mut self, key: &str) {
        self.settings.remove(key);
    }

    /// None if the table named `key` is absent or blank.
    pub fn sheet(&self, key: &str) -> Option<&Sheet> {
        let sheet = self.tables.get(key)?;
        (!sheet.is_blank()).then_some(sheet)
    }

    /// The table named `key`, made empty if there is none.
    pub fn sheet_mut(&mut self, key: &str) -> &mut Sheet {
        Arc::make_mut(self.tables.entry(key.into()).or_default())
    }

    pub fn display_title(&self) -> &str {
        match self.title.trim() {
            "" => translate(self.tool.name),
            title => title,
        }
    }

    pub fn wants_codes(&self) -> bool {
        self.is_set(CODES.key)
    }
}

fn random() -> u32 {
    getrandom::u32().unwrap_or(1)
}
