//! An example study. Its notes say where its numbers come from, and which are synthetic.

use super::document::Study;
use super::tool::Tool;
use crate::language::{self, translate};
use crate::layout;

pub struct Example {
    pub title: &'static str,
    pub notes: &'static str,
    /// As text, in the order of the tool's tables. An empty one is left out.
    pub tables: &'static [&'static str],
    /// Keys and values.
    pub settings: &'static [(&'static str, &'static str)],
}

impl Example {
    pub fn study(&self, tool: &'static Tool) -> Study {
        let mut study = Study::new(tool);
        study.title = translate(self.title).into();
        study.notes = translate(self.notes).into();

        for (text, kind) in self.tables.iter().zip(tool.tables) {
            if let Ok(mut sheet) = layout::from_text(text, kind) {
                // The user has no file whose lines a message could name.
                sheet.lines.clear();
                *study.sheet_mut(kind.key) = sheet;
            }
        }

        for (key, value) in self.settings {
            study.set(key, language::with_decimal_mark(value.to_string()));
        }
        study
    }
}

/// Taken at compile time, so that the page holds the titles and not the tables.
pub const fn titles<const N: usize>(examples: &[Example; N]) -> [&'static str; N] {
    let mut titles = [""; N];

    // A constant cannot be made with `for` or `map`.
    let mut position = 0;
    while position < N {
        titles[position] = examples[position].title;
        position += 1;
    }
    titles
}
