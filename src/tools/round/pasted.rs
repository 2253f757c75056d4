//! What the page gets back when a participant pastes into a form.

use serde::{Deserialize, Serialize};

use crate::report::table::Table;
use crate::study::Study;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pasted {
    /// None if there is one placement, and no doubt of it.
    pub question: Option<String>,
    #[serde(with = "crate::report::packed")]
    pub placements: Vec<Placement>,
}

/// One way to spread the pasted cells over the form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// As the answer to a question.
    pub label: String,
    /// All the form's samples, if it gains any.
    pub samples: Option<Vec<String>>,
    pub settings: Vec<Filling>,
    /// What goes where.
    pub table: Table,
    /// What else goes into the form, and what does not.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Filling {
    pub key: String,
    pub text: String,
}

impl Placement {
    pub fn apply(&self, form: &mut Study) {
        if let Some(names) = &self.samples {
            super::samples::rename(form, names);
        }
        for Filling { key, text } in &self.settings {
            form.set(key, text);
        }
    }
}
