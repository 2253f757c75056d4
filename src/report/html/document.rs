//! A report as one self-contained file, in the order of the screen.

use serde::{Deserialize, Serialize};

use super::blocks::{answers, block, notes};
use super::frame::Frame;
use super::markup::{element, optional};
use crate::language::tr;
use crate::report::{Report, VERSION};
use crate::study::Study;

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

impl Stamp {
    /// Without the time.
    pub fn day(&self) -> &str {
        self.date.split(' ').next().unwrap_or_default()
    }
}

impl Document<'_> {
    pub fn to_html(&self) -> String {
        let frame = Frame {
            title: self.title,
            class: "document",
            style: "",
            embedded: self.embedded,
        };
        frame.around(&self.main())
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
