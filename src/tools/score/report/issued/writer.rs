//! What every part of the issued report is written from.

use crate::report::Block;
use crate::report::html::Stamp;
use crate::study::Study;
use crate::tools::score::issuing::{Edition, Topic, text_on};
use crate::tools::score::results::Results;

const MISSING: &str = "[still missing]";

pub struct Writer<'a> {
    pub results: &'a Results,
    pub study: &'a Study,
    pub edition: Edition,
    pub stamp: &'a Stamp,
}

impl Writer<'_> {
    pub fn text(&self, topic: Topic) -> Option<String> {
        self.or_missing(text_on(topic, self.study, self.results))
    }

    pub fn paragraphs(&self, topic: Topic) -> Vec<Block> {
        let text = self.text(topic).unwrap_or_default();
        let paragraphs = text.split("\n\n").map(str::trim);
        paragraphs
            .filter(|own| !own.is_empty())
            .map(Block::text)
            .collect()
    }

    /// A draft shows its gaps. A final report leaves them out.
    pub fn or_missing(&self, text: Option<String>) -> Option<String> {
        text.or((!self.edition.is_final()).then(|| MISSING.into()))
    }

    /// Of its issue, and for a draft today's.
    pub fn date(&self) -> &str {
        match &self.edition.fixed_as {
            Some(issue) => &issue.date,
            None => self.stamp.day(),
        }
    }
}
