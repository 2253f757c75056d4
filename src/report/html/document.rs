//! A report as one self-contained file, which may load and run nothing.

use serde::{Deserialize, Serialize};

use super::blocks::{answers, block, notes};
use super::markup::{element, optional};
use crate::language::{self, tr};
use crate::report::{Report, VERSION};
use crate::study::Study;

const HEAD: &str = "<meta charset=\"utf-8\">\
    <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
    <meta http-equiv=\"Content-Security-Policy\" \
    content=\"default-src 'none'; style-src 'unsafe-inline'\">";
const STYLE: &str = include_str!("../../../style/document.css");

/// When, and with what, a document was made.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Stamp {
    pub date: String,
    pub platform: String,
}

pub struct Document<'a> {
    pub title: &'a str,
    pub author: &'a str,
    pub introduction: &'a str,
    pub stamp: &'a Stamp,
    pub report: &'a Report,
    /// The study that the file opens as.
    pub embedded: Option<&'a Study>,
}

impl Document<'_> {
    pub fn to_html(&self) -> String {
        let title = element("title", self.title);
        let language = language::current().code();
        let main = self.main();
        let embedded = self.embedded.map(Study::to_html).unwrap_or_default();

        format!(
            "<!doctype html>\n<html lang=\"{language}\" data-theme=\"light\">\
             <head>{HEAD}{title}<style>{STYLE}</style></head>\n\
             <body><main class=\"document\">{main}</main>\n{embedded}</body></html>\n"
        )
    }

    fn main(&self) -> String {
        let mut html = optional("h1", self.title);
        html += &optional("p class=\"byline\"", &self.byline());
        html += &optional("p class=\"introduction\"", self.introduction);
        html += &answers(self.report);
        html += &notes(&self.report.notes);
        html += "\n";

        for section in &self.report.sections {
            let heading = optional("h2", &section.title);
            let blocks: String = section.blocks.iter().map(block).collect();
            html += &format!("<section>{heading}{blocks}</section>\n");
        }

        if self.embedded.is_some() {
            let hint = tr!("This file holds its study. Drop it on Harned to open the study again.");
            html += &element("footer", hint);
        }
        html
    }

    fn byline(&self) -> String {
        let product = format!("Harned {VERSION}");
        let mut parts = vec![self.author, &self.stamp.date, &product];

        parts.retain(|part| !part.trim().is_empty());
        parts.join(" · ")
    }
}
