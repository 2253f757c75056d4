//! One page for one reader.

use super::blocks::{self, answers, block, notes};
use super::frame::Frame;
use super::markup::{optional, picture};
use crate::language::tr;
use crate::report::figure::EXPORT_WIDTH;
use crate::report::{Block, Report, Section};

const STYLE: &str = include_str!("../../../style/leaflet.css");

pub struct Leaflet<'a> {
    pub title: &'a str,
    /// What the reader is called, and the name or code that follows it.
    pub role: &'a str,
    pub addressee: &'a str,
    pub byline: &'a str,
    /// As a `data:` address.
    pub logo: Option<&'a str>,
    pub report: &'a Report,
    /// It ends the page, with its figure beside the rest.
    pub aside: Option<Section>,
}

impl Leaflet<'_> {
    pub fn to_html(&self) -> String {
        let mut main = self.header();
        main += &answers(self.report);
        main += &notes(&self.report.notes);

        for section in &self.report.sections {
            let blocks: String = section.blocks.iter().map(block).collect();
            let heading = optional("h2", &section.title);
            main += &format!("\n<section>{heading}<div>{blocks}</div></section>");
        }
        main.extend(self.aside.as_ref().map(in_halves));

        let frame = Frame {
            title: &tr!("{place}: {text}", place = self.title, text = self.addressee),
            class: "document leaflet",
            style: STYLE,
            embedded: None,
        };
        frame.around(&main)
    }

    fn header(&self) -> String {
        format!(
            "<header>{}<div>{}{}</div><p class=\"addressee\">{} {}</p></header>",
            self.logo.map(picture).unwrap_or_default(),
            optional("h1", self.title),
            optional("p class=\"byline\"", self.byline),
            optional("span", self.role),
            optional("strong", self.addressee),
        )
    }
}

fn in_halves(section: &Section) -> String {
    let mut figures = String::new();
    let mut rest = String::new();
    for own in &section.blocks {
        match own {
            Block::Figure(figure) => figures += &blocks::figure(figure, 0.55 * EXPORT_WIDTH),
            Block::Text(_) | Block::Table(_) | Block::Step(_) | Block::Actions(_) => {
                rest += &block(own)
            }
        }
    }

    let heading = optional("h2", &section.title);
    format!("\n<section>{heading}<div class=\"halves\">{figures}<div>{rest}</div></div></section>")
}
