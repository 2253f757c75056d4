//! Surveys the sheets of an ods file, and tells whether it is safe to open.

use std::collections::HashSet;
use std::io::Cursor;
use std::ops::Range;

use quick_xml::events::BytesStart;

use super::survey::{
    Block, Formula, Piece, Position, RichCell, Run, Survey, attribute, count_in, walk,
};
use crate::table::error::Error;
use crate::table::limits::MOST_CELLS;

/// One for each sheet; none for another kind of workbook. Calamine fills in every cell up to the
/// last of each sheet, so the sheets together must be within twice the limit.
pub fn survey(bytes: &[u8]) -> Result<Vec<Survey>, Error> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(Vec::new());
    };
    if is_encrypted(&mut archive)? {
        return Err(Error::Encrypted);
    }
    let Ok(content) = archive.by_name("content.xml") else {
        return Ok(Vec::new());
    };

    let mut surveyor = Surveyor::default();
    walk(content, |piece| surveyor.take(&piece))?;
    Ok(surveyor.finished)
}

fn is_encrypted(archive: &mut zip::ZipArchive<Cursor<&[u8]>>) -> Result<bool, Error> {
    let Ok(manifest) = archive.by_name("META-INF/manifest.xml") else {
        return Ok(false);
    };

    let mut found = false;
    walk(manifest, |piece| {
        found |= matches!(piece, Piece::Close("encryption-data"));
        Ok(())
    })?;
    Ok(found)
}

#[derive(Default)]
struct Surveyor {
    finished: Vec<Survey>,
    earlier_cells: usize,
    sheet: OpenSheet,
    open_style: String,
    raised_styles: HashSet<String>,
}

#[derive(Default)]
struct OpenSheet {
    survey: Survey,
    /// The rows and columns that the present elements stand for.
    rows: Range<usize>,
    columns: Range<usize>,
    described_columns: usize,
    /// Up to the last filled cell.
    height: usize,
    width: usize,
    /// Of the present cell.
    runs: Vec<Run>,
    is_raised: bool,
    is_in_comment: bool,
}

impl Surveyor {
    fn take(&mut self, piece: &Piece) -> Result<(), Error> {
        let sheet = &mut self.sheet;
        match piece {
            Piece::Open(tag) => return self.open(tag),
            Piece::Text(text) if !sheet.is_in_comment => {
                sheet.runs.push(Run {
                    text: (*text).to_owned(),
                    is_raised: sheet.is_raised,
                });
            }
            Piece::Close("span") => sheet.is_raised = false,
            Piece::Close("annotation") => sheet.is_in_comment = false,
            Piece::Close("table-cell") if sheet.runs.iter().any(|run| run.is_raised) => {
                let cell = RichCell {
                    position: sheet.position(),
                    runs: std::mem::take(&mut sheet.runs),
                };
                sheet.survey.raised.push(cell);
            }
            Piece::Close("table") => {
                self.earlier_cells += sheet.height * sheet.width;
                self.finished.push(std::mem::take(sheet).survey);
            }
            Piece::Text(_) | Piece::Close(_) => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart) -> Result<(), Error> {
        let sheet = &mut self.sheet;
        match tag.local_name().as_ref() {
            "style" => self.open_style = attribute(tag, "name").unwrap_or_default(),
            "text-properties" if is_raised(tag) => {
                self.raised_styles.insert(self.open_style.clone());
            }
            "span" => {
                let style = attribute(tag, "style-name").unwrap_or_default();
                sheet.is_raised = self.raised_styles.contains(&style);
            }
            "annotation" => sheet.is_in_comment = true,
            "table-column" => sheet.open_column(tag),
            "table-row" => sheet.open_row(tag),
            "table-cell" | "covered-table-cell" => sheet.open_cell(tag, self.earlier_cells)?,
            _ => {}
        }
        Ok(())
    }
}

impl OpenSheet {
    fn position(&self) -> Position {
        Position {
            row: self.rows.start,
            column: self.columns.start,
        }
    }

    fn open_column(&mut self, tag: &BytesStart) {
        let columns = following(self.described_columns, tag, "number-columns-repeated");
        self.described_columns = columns.end;
        if is_hidden(tag) {
            self.survey.hidden_columns.push(columns);
        }
    }

    fn open_row(&mut self, tag: &BytesStart) {
        self.rows = following(self.rows.end, tag, "number-rows-repeated");
        self.columns = 0..0;
        if is_hidden(tag) {
            self.survey.hidden_rows.push(self.rows.clone());
        }
    }

    fn open_cell(&mut self, tag: &BytesStart, earlier_cells: usize) -> Result<(), Error> {
        self.columns = following(self.columns.end, tag, "number-columns-repeated");
        self.runs.clear();

        // A cell with no type has no stored value.
        let Some(kind) = attribute(tag, "value-type") else {
            self.note_formula(tag);
            return Ok(());
        };

        self.height = self.rows.end;
        self.width = self.width.max(self.columns.end);
        let own_cells = self.height.saturating_mul(self.width);
        if own_cells.saturating_add(earlier_cells) > 2 * MOST_CELLS {
            return Err(Error::TooManyCells);
        }

        self.note_merge(tag);
        if kind == "percentage" {
            self.note_percentages();
        }
        Ok(())
    }

    fn note_formula(&mut self, tag: &BytesStart) {
        let Some(formula) = attribute(tag, "formula") else {
            return;
        };

        let text = formula.split_once('=').map_or("", |(_, text)| text);
        self.survey.formulas.push(Formula {
            position: self.position(),
            text: text.to_owned(),
        });
    }

    fn note_merge(&mut self, tag: &BytesStart) {
        let first = self.position();
        let rows = following(first.row, tag, "number-rows-spanned");
        let columns = following(first.column, tag, "number-columns-spanned");
        let last = Position {
            row: rows.end.saturating_sub(1),
            column: columns.end.saturating_sub(1),
        };

        if last != first {
            self.survey.merges.push(Block { first, last });
        }
    }

    fn note_percentages(&mut self) {
        for row in self.rows.clone() {
            for column in self.columns.clone() {
                self.survey.percentages.insert(Position { row, column });
            }
        }
    }
}

/// The rows or columns from `first` on that an element stands for.
fn following(first: usize, tag: &BytesStart, count: &str) -> Range<usize> {
    first..first.saturating_add(count_in(tag, count).unwrap_or(1))
}

fn is_hidden(tag: &BytesStart) -> bool {
    attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible")
}

/// The text's position is "super 58%", or has a positive percentage first.
fn is_raised(tag: &BytesStart) -> bool {
    let position = attribute(tag, "text-position").unwrap_or_default();
    position.starts_with("super") || position.starts_with(|c| matches!(c, '1'..='9'))
}
