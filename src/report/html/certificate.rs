//! A certificate: one sheet for the user of a reference material. It holds no study.

use super::blocks::block;
use super::booklet::Fact;
use super::frame::Frame;
use super::markup::{css_string, element, optional, picture};
use crate::report::table::Table;

const STYLE: &str = include_str!("../../../style/certificate.css");

pub struct Certificate<'a> {
    /// As a `data:` address.
    pub logo: Option<&'a str>,
    pub issuer: &'a str,
    pub title: &'a str,
    /// What every page says of it: its number and status.
    pub running_title: String,
    /// Stands out, such as "Draft". Empty for none.
    pub stamp: &'a str,
    /// What it is for.
    pub identity: Vec<Fact>,
    pub values: Table,
    pub statements: Vec<Fact>,
    /// Under the line for a signature.
    pub signatory: String,
    pub colophon: String,
}

impl Certificate<'_> {
    pub fn to_html(&self) -> String {
        let mut main = format!(
            "<header>{}{}</header>",
            self.logo.map(picture).unwrap_or_default(),
            optional("p", self.issuer)
        );
        main += &optional("p class=\"stamp\"", self.stamp);
        main += &element("p class=\"kind\"", "Certificate of a reference material");
        main += &element("h1", self.title);

        main += &facts(&self.identity);
        main += &block(&self.values.clone().into());
        main += &facts(&self.statements);
        main += &format!(
            "<footer>{}{}</footer>",
            element("p class=\"signature\"", &self.signatory),
            element("p", &self.colophon)
        );

        let running_title = css_string(&self.running_title);
        let frame = Frame {
            title: &format!("{}: {}", self.running_title, self.title),
            class: "document certificate",
            style: &format!("{STYLE}@page{{@bottom-left{{content:{running_title}}}}}"),
            embedded: None,
        };
        frame.around(&main)
    }
}

fn facts(facts: &[Fact]) -> String {
    let mut html = String::from("<dl>");
    for Fact { label, text } in facts {
        html += &format!("<div>{}{}</div>", element("dt", label), element("dd", text));
    }
    html + "</dl>"
}
