//! What calamine does not tell of an ods file: which cells are percentages, and whether it is safe to open.

use std::collections::HashSet;
use std::io::{BufReader, Cursor};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::workbook::unreadable;
use super::{Error, MOST_CELLS};

/// (sheet, row, column), each counted from 0.
pub type Percentages = HashSet<(usize, usize, usize)>;

/// Nothing for another kind of workbook. Calamine fills in every cell up to the last of each sheet, so the sheets
/// together must be within twice the limit.
pub fn survey(bytes: &[u8]) -> Result<Percentages, Error> {
    let mut survey = Survey::default();
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok();
    if let Some(content) = archive.as_mut().and_then(|archive| archive.by_name("content.xml").ok()) {
        let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(content)), Vec::new());
        loop {
            match reader.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) | Event::Empty(tag) => survey.take(&tag)?,
                Event::Eof => break,
                _ => {}
            }
            buffer.clear();
        }
    }
    Ok(survey.percentages)
}

#[derive(Default)]
struct Survey {
    percentages: Percentages,
    sheets: usize,
    /// The rows that the present element stands for.
    rows: std::ops::Range<usize>,
    next_column: usize,
    /// Up to the present sheet's last filled cell.
    height: usize,
    width: usize,
    earlier_cells: usize,
}

impl Survey {
    fn take(&mut self, tag: &BytesStart) -> Result<(), Error> {
        let attribute = |name| tag.try_get_attribute(name).ok().flatten().map(|attribute| attribute.value);
        let repeats = |name| attribute(name).and_then(|count| count.parse::<usize>().ok()).unwrap_or(1);
        match tag.name().0 {
            "table:table" => {
                self.earlier_cells += self.height * self.width;
                (self.sheets, self.rows, self.height, self.width) = (self.sheets + 1, 0..0, 0, 0);
            }
            "table:table-row" => {
                self.rows = self.rows.end..self.rows.end.saturating_add(repeats("table:number-rows-repeated"));
                self.next_column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let first = self.next_column;
                self.next_column = first.saturating_add(repeats("table:number-columns-repeated"));
                let Some(kind) = attribute("office:value-type") else { return Ok(()) };
                (self.height, self.width) = (self.rows.end, self.width.max(self.next_column));
                if self.height.saturating_mul(self.width).saturating_add(self.earlier_cells) > 2 * MOST_CELLS {
                    return Err(Error::TooManyCells);
                }
                for row in self.rows.clone().filter(|_| kind == "percentage") {
                    self.percentages
                        .extend((first..self.next_column).map(|column| (self.sheets.saturating_sub(1), row, column)));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
