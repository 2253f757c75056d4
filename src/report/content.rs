//! What a report is made of.

use serde::{Deserialize, Serialize};

use super::figure::Figure;
use super::table::{Table, Tone};
use crate::language::tr;
use crate::study::edit::Action;
use crate::study::findings::Note;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

const MOST_ANSWERS: usize = 9;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// For a reader who is no statistician. They come before the answers.
    pub verdicts: Vec<Verdict>,
    /// The result, in a sentence or a few.
    pub answers: Vec<String>,
    pub notes: Vec<Note>,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub tone: Tone,
    /// The tone in a word or two.
    pub signal: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub title: String,
    /// Closed on screen until it is asked for.
    pub is_folded: bool,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Text(String),
    Table(Table),
    Figure(Figure),
    Step(Step),
    /// Buttons, which only the page shows.
    Actions(Vec<Action>),
}

/// One step of "How this was calculated".
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub title: String,
    /// The formula, and the same with this study's numbers.
    pub lines: Vec<String>,
    pub source: String,
    /// It calls a source second-hand, which the report then explains.
    pub is_second_hand: bool,
}

impl Report {
    /// The first few answers, since a table has them all.
    pub fn give_first_answers(&mut self, answers: impl ExactSizeIterator<Item = String>) {
        let more = answers.len().saturating_sub(MOST_ANSWERS);
        self.answers.extend(answers.take(MOST_ANSWERS));

        if more > 0 {
            self.answers
                .push(format!("… and {more} more in the table below."));
        }
    }

    /// A section with nothing in it is left out, here and in [`Self::folded`].
    pub fn open(&mut self, title: impl Into<String>, blocks: Vec<Block>) {
        self.add(Section {
            title: title.into(),
            is_folded: false,
            blocks,
        });
    }

    pub fn folded(&mut self, title: impl Into<String>, blocks: Vec<Block>) {
        self.add(Section {
            title: title.into(),
            is_folded: true,
            blocks,
        });
    }

    /// One of a series of like sections, of which the first is open.
    pub fn in_series(&mut self, position: usize, title: String, blocks: Vec<Block>) {
        self.add(Section {
            title,
            is_folded: position > 0,
            blocks,
        });
    }

    pub fn explain(&mut self, mut steps: Vec<Block>) {
        if steps
            .iter()
            .any(|block| matches!(block, Block::Step(step) if step.is_second_hand))
        {
            steps.push(Block::text(tr!(
                "“Second-hand” marks what Harned takes from another's account of a source, and \
                 not from the source itself."
            )));
        }
        self.folded(tr!("How this was calculated"), steps);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.notes.push(Note::warning(text));
    }

    pub fn remark(&mut self, text: impl Into<String>) {
        self.notes.push(Note::remark(text));
    }

    pub fn table(&self, section: usize, block: usize) -> Option<&Table> {
        let Block::Table(table) = self.sections.get(section)?.blocks.get(block)? else {
            return None;
        };
        Some(table)
    }

    /// Holds the later rows of long tables back from the screen. A very long one shows fewer, which
    /// are only a sample anyway, so that an edit to a large study still shows quickly.
    pub fn cut_tables(&mut self, most_rows: usize) {
        for section in &mut self.sections {
            for block in &mut section.blocks {
                if let Block::Table(table) = block {
                    let is_very_long = table.rows.len() / 4 > most_rows;
                    let shown = if is_very_long {
                        most_rows / 3
                    } else {
                        most_rows
                    };

                    table.hidden = table.rows.len().saturating_sub(shown);
                    table.rows.truncate(shown);
                }
            }
        }
    }

    fn add(&mut self, mut section: Section) {
        if section.blocks.is_empty() {
            return;
        }

        // The page tells sections apart by their titles.
        while self
            .sections
            .iter()
            .any(|known| known.title == section.title)
        {
            section.title.push('′');
        }
        self.sections.push(section);
    }
}

impl Block {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }
}

impl Step {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    pub fn source(mut self, source: impl Into<String>) -> Self {
        self.source = source.into();
        self
    }

    pub fn second_hand(mut self) -> Self {
        self.is_second_hand = true;
        self
    }

    pub fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Figure> for Block {
    fn from(figure: Figure) -> Self {
        Self::Figure(figure)
    }
}

impl From<Step> for Block {
    fn from(step: Step) -> Self {
        Self::Step(step)
    }
}
