//! What every exported document has around its content. It may load and run nothing.

use super::markup::element;
use crate::language;
use crate::study::Study;

const HEAD: &str = "<meta charset=\"utf-8\">\
    <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
    <meta http-equiv=\"Content-Security-Policy\" \
    content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">";
const STYLE: &str = include_str!("../../../style/document.css");

pub struct Frame<'a> {
    pub title: &'a str,
    /// Of the main element.
    pub class: &'a str,
    /// Besides the style that all have.
    pub style: &'a str,
    /// The study that the file opens as.
    pub embedded: Option<&'a Study>,
}

impl Frame<'_> {
    /// `main` is HTML.
    pub fn around(&self, main: &str) -> String {
        let Self { class, style, .. } = self;
        let title = element("title", self.title);
        let language = language::current().code();
        let embedded = self.embedded.map(Study::to_html).unwrap_or_default();

        format!(
            "<!doctype html>\n<html lang=\"{language}\" data-theme=\"light\">\
             <head>{HEAD}{title}<style>{STYLE}{style}</style></head>\n\
             <body><main class=\"{class}\">{main}</main>\n{embedded}</body></html>\n"
        )
    }
}
