//! Surveys a sheet of an xlsx file.

use std::collections::HashMap;
use std::io::Cursor;

use quick_xml::events::BytesStart;

use super::survey::{
    Block, Formula, Piece, Position, RichCell, Run, Survey, attribute, count_in, unreadable, walk,
};
use crate::table::error::Error;

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub fn survey(bytes: &[u8], sheet: &str) -> Result<Survey, Error> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let path = path_of(&mut archive, sheet)?;

    let mut surveyor = Surveyor {
        shared: raised_shared_strings(&mut archive)?,
        ..Surveyor::default()
    };
    walk_part(&mut archive, &path, |piece| surveyor.take(&piece))?;
    Ok(surveyor.survey)
}

/// A part that the file lacks has no pieces.
fn walk_part(archive: &mut Archive, path: &str, mut take: impl FnMut(Piece)) -> Result<(), Error> {
    let Ok(part) = archive.by_name(path) else {
        return Ok(());
    };
    walk(part, |piece| {
        take(piece);
        Ok(())
    })
}

fn path_of(archive: &mut Archive, sheet: &str) -> Result<String, Error> {
    let mut id = None;
    walk_part(archive, "xl/workbook.xml", |piece| {
        if let Piece::Open(tag) = piece
            && tag.local_name().as_ref() == "sheet"
            && attribute(tag, "name").as_deref() == Some(sheet)
        {
            id = attribute(tag, "id");
        }
    })?;

    let mut target = String::new();
    walk_part(archive, "xl/_rels/workbook.xml.rels", |piece| {
        if let Piece::Open(tag) = piece
            && attribute(tag, "Id") == id
        {
            target = attribute(tag, "Target").unwrap_or_default();
        }
    })?;

    Ok(match target.strip_prefix('/') {
        Some(absolute) => absolute.to_owned(),
        None => format!("xl/{target}"),
    })
}

/// By their position among all shared strings.
fn raised_shared_strings(archive: &mut Archive) -> Result<HashMap<usize, Vec<Run>>, Error> {
    let mut raised = HashMap::new();
    let mut text = RichText::default();
    let mut index = 0;

    walk_part(archive, "xl/sharedStrings.xml", |piece| {
        text.take(&piece);
        if matches!(piece, Piece::Close("si")) {
            if let Some(runs) = text.finish() {
                raised.insert(index, runs);
            }
            index += 1;
        }
    })?;
    Ok(raised)
}

/// The runs of the string that is being read.
#[derive(Default)]
struct RichText {
    runs: Vec<Run>,
    is_in_text: bool,
}

impl RichText {
    fn take(&mut self, piece: &Piece) {
        match piece {
            Piece::Open(tag) => match tag.local_name().as_ref() {
                "r" => self.runs.push(Run::default()),
                "t" => self.is_in_text = true,
                "vertAlign" => {
                    if let Some(run) = self.runs.last_mut() {
                        run.is_raised = attribute(tag, "val").as_deref() == Some("superscript");
                    }
                }
                _ => {}
            },
            Piece::Close(_) => self.is_in_text = false,
            Piece::Text(text) => {
                if self.is_in_text
                    && let Some(run) = self.runs.last_mut()
                {
                    run.text.push_str(text);
                }
            }
        }
    }

    /// The runs, if one of them is raised.
    fn finish(&mut self) -> Option<Vec<Run>> {
        let runs = std::mem::take(&mut self.runs);
        runs.iter().any(|run| run.is_raised).then_some(runs)
    }
}

#[derive(Default)]
struct Surveyor {
    survey: Survey,
    shared: HashMap<usize, Vec<Run>>,
    /// Where a row or cell stands that does not say.
    next_row: usize,
    next_column: usize,
    cell: OpenCell,
}

#[derive(Default)]
struct OpenCell {
    position: Position,
    /// The `t` attribute: "s" for a shared string, "str" for a formula's text.
    kind: String,
    formula: Option<String>,
    value: String,
    inline: RichText,
    within: Option<Part>,
}

#[derive(Clone, Copy)]
enum Part {
    Formula,
    Value,
}

impl Surveyor {
    fn take(&mut self, piece: &Piece) {
        self.cell.inline.take(piece);

        match piece {
            Piece::Open(tag) => self.open(tag),
            Piece::Close("c") => self.close_cell(),
            Piece::Close(_) => self.cell.within = None,
            Piece::Text(text) => match self.cell.within {
                Some(Part::Formula) => self.cell.formula.get_or_insert_default().push_str(text),
                Some(Part::Value) => self.cell.value.push_str(text),
                None => {}
            },
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.local_name().as_ref() {
            "col" if is_hidden(tag) => {
                let first = count_in(tag, "min").unwrap_or(1).saturating_sub(1);
                let end = count_in(tag, "max").unwrap_or(0);
                self.survey.hidden_columns.push(first..end);
            }
            "row" => self.open_row(tag),
            "c" => self.open_cell(tag),
            "f" => {
                self.cell.formula = Some(String::new());
                self.cell.within = Some(Part::Formula);
            }
            "v" => self.cell.within = Some(Part::Value),
            "mergeCell" => self.survey.merges.extend(merge(tag)),
            _ => {}
        }
    }

    fn open_row(&mut self, tag: &BytesStart) {
        let row = count_in(tag, "r").map_or(self.next_row, |number| number.saturating_sub(1));
        self.next_row = row.saturating_add(1);
        self.next_column = 0;

        if is_hidden(tag) {
            self.survey.hidden_rows.push(row..self.next_row);
        }
    }

    fn open_cell(&mut self, tag: &BytesStart) {
        let stated = attribute(tag, "r").and_then(|reference| Position::parse(&reference));
        let position = stated.unwrap_or(Position {
            row: self.next_row.saturating_sub(1),
            column: self.next_column,
        });
        self.next_column = position.column.saturating_add(1);

        self.cell = OpenCell {
            position,
            kind: attribute(tag, "t").unwrap_or_default(),
            ..OpenCell::default()
        };
    }

    fn close_cell(&mut self) {
        let mut cell = std::mem::take(&mut self.cell);
        let position = cell.position;

        // A formula whose result is text may rightly give an empty one.
        let lacks_result = cell.value.is_empty() && cell.kind != "str";
        if lacks_result && let Some(text) = cell.formula {
            self.survey.formulas.push(Formula { position, text });
        }

        let runs = match cell.value.parse() {
            Ok(index) if cell.kind == "s" => self.shared.get(&index).cloned(),
            _ => cell.inline.finish(),
        };
        if let Some(runs) = runs {
            self.survey.raised.push(RichCell { position, runs });
        }
    }
}

fn is_hidden(tag: &BytesStart) -> bool {
    matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true"))
}

fn merge(tag: &BytesStart) -> Option<Block> {
    let area = attribute(tag, "ref")?;
    let (first, last) = area.split_once(':')?;
    Some(Block {
        first: Position::parse(first)?,
        last: Position::parse(last)?,
    })
}
