//! What a sheet holds besides its values, which calamine does not tell.

use std::collections::HashSet;
use std::io::{BufReader, Read};
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::table::error::Error;

#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub merges: Vec<Block>,
    pub hidden_rows: Vec<Range<usize>>,
    pub hidden_columns: Vec<Range<usize>>,
    /// The formulas that have no stored result.
    pub formulas: Vec<Formula>,
    pub raised: Vec<RichCell>,
    /// Of an ods sheet. In an xlsx sheet the number format tells.
    pub percentages: HashSet<Position>,
}

/// Counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub first: Position,
    pub last: Position,
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub position: Position,
    pub text: String,
}

/// A cell with raised text in it.
#[derive(Clone, Debug)]
pub struct RichCell {
    pub position: Position,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    pub text: String,
    pub is_raised: bool,
}

/// A piece of XML. An empty element opens and closes.
pub enum Piece<'a> {
    Open(&'a BytesStart<'a>),
    Close(&'a str),
    Text(&'a str),
}

impl Position {
    pub fn of((row, column): (u32, u32)) -> Self {
        Self {
            row: row as usize,
            column: column as usize,
        }
    }

    /// From "B7".
    pub fn parse(reference: &str) -> Option<Self> {
        let first_digit = reference.find(|c: char| !c.is_ascii_uppercase())?;
        let (letters, digits) = reference.split_at(first_digit);

        let mut column = 0_usize;
        for letter in letters.bytes() {
            column = column
                .checked_mul(26)?
                .checked_add(usize::from(letter - b'A') + 1)?;
        }

        Some(Self {
            row: digits.parse::<usize>().ok()?.checked_sub(1)?,
            column: column.checked_sub(1)?,
        })
    }

    /// As "B7".
    pub fn reference(self) -> String {
        format!("{}{}", column_letters(self.column), self.row + 1)
    }
}

pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", column_letters(column / 26 - 1))
    }
}

pub fn unreadable(error: impl ToString) -> Error {
    Error::Workbook(error.to_string())
}

/// Hands each piece of the XML in `source` to `take`, with names stripped of their prefixes.
pub fn walk(
    source: impl Read,
    mut take: impl FnMut(Piece) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut reader = Reader::from_reader(BufReader::new(source));
    reader.config_mut().expand_empty_elements = true;

    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => take(Piece::Open(&tag))?,
            Event::End(tag) => take(Piece::Close(tag.local_name().as_ref()))?,
            Event::Text(text) => take(Piece::Text(&text.into_inner()))?,
            Event::GeneralRef(entity) => {
                let written = format!("&{};", entity.into_inner());
                let text = quick_xml::escape::unescape(&written).unwrap_or_default();
                take(Piece::Text(&text))?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

/// The attribute called `name`, whatever its prefix.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag
        .attributes()
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

pub fn count_in(tag: &BytesStart, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse().ok()
}
