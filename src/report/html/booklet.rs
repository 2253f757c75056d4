//! A report to be issued: a cover, contents, numbered chapters and pages, and a marked end.

use super::blocks::block;
use super::frame::Frame;
use super::markup::{css_string, element, escaped, optional, picture};
use crate::report::Block;
use crate::study::Study;

const STYLE: &str = include_str!("../../../style/booklet.css");

const HOW_TO_PRINT: &str = "Chrome and Edge print this with the report's number and “page n of N” \
    on every page, on A4 or Letter; switch their own headers and footers off. Firefox and Safari \
    cannot: there, tick “Print headers and footers”, which gives the number in the title and \
    counts the pages. Drop this file on Harned to open its study.";

pub struct Booklet<'a> {
    pub cover: Cover<'a>,
    /// What every page says of the report: its number and status.
    pub running_title: String,
    pub chapters: Vec<Chapter>,
    /// Under the mark of the end.
    pub colophon: String,
    pub embedded: &'a Study,
}

pub struct Cover<'a> {
    /// As a `data:` address.
    pub logo: Option<&'a str>,
    pub issuer: String,
    /// What kind of report it is.
    pub kind: &'a str,
    pub title: &'a str,
    /// Stands out, such as "Draft". Empty for none.
    pub stamp: &'a str,
    pub facts: Vec<Fact>,
    pub small_print: String,
}

pub struct Fact {
    pub label: &'static str,
    pub text: String,
}

pub struct Chapter {
    pub title: String,
    /// It has pages of its own, which bear its title.
    pub stands_alone: bool,
    pub parts: Vec<Part>,
}

pub struct Part {
    /// Empty for what follows the chapter's title at once.
    pub heading: String,
    pub blocks: Vec<Block>,
}

impl Booklet<'_> {
    pub fn to_html(&self) -> String {
        let mut main = element("aside", HOW_TO_PRINT);
        main += &self.cover.to_html();
        main += &self.contents();

        let mut chapters = Vec::new();
        for (number, chapter) in (1..).zip(&self.chapters) {
            chapters.push(chapter.to_html(number));
        }
        main += &chapters.join("\n");
        main += &format!(
            "<footer>{}{}</footer>",
            element("p class=\"end\"", "End of the report"),
            optional("p", &self.colophon)
        );

        let frame = Frame {
            title: &format!("{}: {}", self.running_title, self.cover.title),
            class: "document booklet",
            style: &format!("{STYLE}{}", self.page_margins()),
            embedded: Some(self.embedded),
        };
        frame.around(&main)
    }

    fn contents(&self) -> String {
        let mut items = String::new();
        for (number, chapter) in (1..).zip(&self.chapters) {
            let link = element(&format!("a href=\"#chapter-{number}\""), &chapter.title);
            let headings = chapter.parts.iter().map(|part| part.heading.as_str());
            let headings = Vec::from_iter(headings.filter(|heading| !heading.is_empty()));

            let parts = optional("small", &headings.join(" · "));
            items += &format!("<li>{link}{parts}</li>");
        }
        format!("<nav aria-label=\"Contents\"><h2>Contents</h2><ol>{items}</ol></nav>\n")
    }

    fn page_margins(&self) -> String {
        let running_title = css_string(&self.running_title);
        let title = css_string(self.cover.title);
        let mut rules = format!(
            "@page{{@bottom-left{{content:{running_title}}}@top-left{{content:{title}}}}}\
             @page:first{{@top-left{{content:none}}}}"
        );

        for (number, chapter) in (1..).zip(&self.chapters) {
            if chapter.stands_alone {
                let heading = css_string(&format!("{number}. {}", chapter.title));
                rules += &format!(
                    "#chapter-{number}{{page:chapter-{number}}}\
                     @media print{{#chapter-{number}>h2{{margin-top:0;padding-top:0}}}}\
                     @page chapter-{number}{{@top-right{{content:{heading}}}}}"
                );
            }
        }
        rules
    }
}

impl Cover<'_> {
    fn to_html(&self) -> String {
        let mut html = String::from("<header class=\"cover\"><div class=\"issuer\">");
        html += &self.logo.map(picture).unwrap_or_default();
        html += &optional("p", &self.issuer);
        html += "</div>";

        html += &optional("p class=\"kind\"", self.kind);
        html += &optional("h1", self.title);
        html += &optional("p class=\"stamp\"", self.stamp);

        html += "<dl>";
        for Fact { label, text } in &self.facts {
            html += &element("dt", label);
            html += &element("dd", text);
        }
        html += "</dl>";

        html + &optional("p class=\"small-print\"", &self.small_print) + "</header>\n"
    }
}

impl Chapter {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            stands_alone: false,
            parts: Vec::new(),
        }
    }

    /// A part with nothing in it is left out.
    pub fn add(&mut self, heading: &str, blocks: Vec<Block>) {
        if !blocks.is_empty() {
            let heading = heading.into();
            self.parts.push(Part { heading, blocks });
        }
    }

    fn to_html(&self, number: usize) -> String {
        let title = escaped(&self.title);
        let mut html = format!("<section id=\"chapter-{number}\"><h2>{number}. {title}</h2>");

        for part in &self.parts {
            html += &optional("h3", &part.heading);
            html.extend(part.blocks.iter().map(block));
        }
        html + "</section>"
    }
}
