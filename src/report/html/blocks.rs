//! The parts of a report as HTML, for the page and for files alike.

use super::markup::{content, element, escaped, optional};
use super::table;
use crate::language::tr;
use crate::report::figure::{EXPORT_WIDTH, Figure};
use crate::report::{Block, Report, Step, Verdict};
use crate::study::findings::{Level, Note};

pub fn answers(report: &Report) -> String {
    let verdicts: String = report.verdicts.iter().map(verdict).collect();
    let sentences: String = report
        .answers
        .iter()
        .map(|answer| sentence(answer))
        .collect();
    format!("{verdicts}<div>{sentences}</div>")
}

pub fn notes(notes: &[Note]) -> String {
    if notes.is_empty() {
        return String::new();
    }

    let items: String = notes.iter().map(note).collect();
    format!("<ul class=\"notes\">{items}</ul>")
}

pub fn block(block: &Block) -> String {
    match block {
        Block::Figure(inner) => figure(inner, EXPORT_WIDTH),
        Block::Text(_) | Block::Table(_) | Block::Step(_) | Block::Actions(_) => {
            unless_figure(block)
        }
    }
}

/// For the page, which draws figures on canvas and so is spared the code for SVG.
pub fn unless_figure(block: &Block) -> String {
    match block {
        Block::Text(text) => optional("p", text),
        Block::Table(inner) => table::scrolling(inner),
        Block::Step(inner) => step(inner),
        Block::Figure(_) | Block::Actions(_) => String::new(),
    }
}

fn verdict(verdict: &Verdict) -> String {
    let class = verdict.tone.class();
    let signal = element(&format!("strong class=\"signal {class}\""), &verdict.signal);
    let text = escaped(&verdict.text);
    format!("<p class=\"verdict\">{signal} {text}</p>")
}

/// A line never breaks within "4.01 ± 0.02", "(k = 2)" or "25 °C".
fn sentence(answer: &str) -> String {
    let words: Vec<&str> = answer.split(' ').collect();

    let mut phrases = Vec::new();
    for phrase in words.chunk_by(|before, after| stay_together(before, after)) {
        phrases.push(match phrase {
            [word] => content(word),
            _ => element("span", &phrase.join(" ")),
        });
    }
    format!("<p class=\"answer\">{}</p>", phrases.join(" "))
}

fn stay_together(before: &str, after: &str) -> bool {
    const SIGNS: [&str; 2] = ["±", "="];
    SIGNS.contains(&before) || SIGNS.contains(&after) || after.starts_with('°')
}

fn note(note: &Note) -> String {
    match note.level {
        Level::Warning => {
            let text = escaped(&note.text);
            let word = element("strong", tr!("Warning."));
            format!("<li class=\"warning\">{word} {text}</li>")
        }
        Level::Remark => optional("li", &note.text),
    }
}

pub fn figure(figure: &Figure, width: f64) -> String {
    let svg = figure.to_svg(width);
    let title = element("strong", &format!("{}.", figure.title));
    let caption = content(&figure.caption);

    format!("<figure>{svg}<figcaption>{title} {caption}</figcaption></figure>")
}

fn step(step: &Step) -> String {
    let title = optional("strong", &step.title);
    let source = optional("cite", &step.source);

    let mut lines = String::new();
    for line in &step.lines {
        lines += &optional("p class=\"formula\"", line);
    }
    format!("<div class=\"step\"><p>{title} {source}</p>{lines}</div>")
}
