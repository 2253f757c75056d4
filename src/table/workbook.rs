//! Reads xlsx, xls and ods.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetVisible, Sheets, Xls, XlsError, XlsOptions};

use super::ods::{self, Percentages};
use super::write::all_digits;
use super::{Error, MOST_BYTES, MOST_CELLS, Opened, Table, check_size};

/// A full table of 2 000 000 cells takes about this much XML.
const MOST_UNPACKED_BYTES: u64 = 100_000_000;

/// The sheet named `wanted`, or else the first that has numbers in it.
pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Opened, Error> {
    check_unpacked_size(bytes)?;
    let (percentages, mut workbook) = (ods::survey(bytes)?, open(bytes)?);
    let visible = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible || Some(sheet.name.as_str()) == wanted);
    let sheets: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    if let Some(wanted) = wanted.filter(|&wanted| !sheets.iter().any(|sheet| sheet == wanted)) {
        return Err(Error::NoSuchSheet { wanted: wanted.into(), found: sheets.join(", ") });
    }
    let mut chosen = None;
    for sheet in sheets.iter().filter(|&sheet| wanted.is_none_or(|wanted| wanted == sheet)) {
        let table = match table_of(&mut workbook, sheet, &percentages) {
            Err(Error::Empty) => continue,
            other => other?,
        };
        // A cover sheet may have a year on it.
        let has_numbers = table
            .rows
            .iter()
            .flatten()
            .filter_map(|cell| super::number::read_alone(cell).ok()?)
            .any(|number| number.mark.is_some() || !(1950.0..2100.0).contains(&number.value));
        if chosen.is_none() || has_numbers {
            chosen = Some((table, sheet.clone()));
        }
        if has_numbers {
            break;
        }
    }
    let (mut table, sheet) = chosen.ok_or(Error::Empty)?;
    if sheets.len() > 1 && wanted.is_none() {
        table.notes.push(format!("The workbook has several sheets ({}). “{sheet}” was read.", sheets.join(", ")));
    }
    if matches!(workbook, Sheets::Xls(_)) {
        table.notes.push("The number formats of an xls file are not read: a cell shown as 5 % counts as 0.05. If it has any, save it as xlsx.".into());
    }
    Ok(Opened { table, sheets })
}

fn open(bytes: &[u8]) -> Result<Sheets<Cursor<&[u8]>>, Error> {
    if bytes.starts_with(b"PK") {
        return calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable);
    }
    // Every sheet is filled in as the file opens, so this holds for them all together.
    let mut options = XlsOptions::default();
    options.max_cells = 2 * MOST_CELLS;
    match Xls::new_with_options(Cursor::new(bytes), options) {
        Err(XlsError::CellLimitExceeded { .. }) => Err(Error::TooManyCells),
        opened => opened.map(Sheets::Xls).map_err(unreadable),
    }
}

pub(super) fn unreadable(error: impl ToString) -> Error {
    Error::Workbook(error.to_string())
}

/// Unpacks into nothing and counts, because an archive's own statement of its sizes may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::TooLarge);
    }
    if bytes.starts_with(b"PK") {
        let (mut archive, mut room) =
            (zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?, MOST_UNPACKED_BYTES);
        for index in 0..archive.len() {
            let size = io::copy(&mut archive.by_index(index).map_err(unreadable)?.take(room + 1), &mut io::sink())
                .map_err(unreadable)?;
            room = room.checked_sub(size).ok_or(Error::UnpacksTooLarge)?;
        }
    }
    Ok(())
}

fn table_of(workbook: &mut Sheets<Cursor<&[u8]>>, sheet: &str, percentages: &Percentages) -> Result<Table, Error> {
    let mut cells = Cells::default();
    // Cell by cell where the format allows it: a range would fill in every cell between two distant ones.
    if let Sheets::Xlsx(xlsx) = workbook {
        let Ok(mut reader) = xlsx.worksheet_cells_reader(sheet) else { return Err(Error::Empty) };
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
            let format = reader
                .styles()
                .get(style)
                .and_then(|style| style.number_format.as_ref())
                .map_or("", |format| &format.format_code);
            cells.add(
                cell.get_position().0 as usize,
                cell.get_position().1 as usize,
                &as_formatted(cell.get_value().clone().into(), format),
            )?;
        }
    } else {
        let position = workbook.sheet_names().iter().position(|name| name == sheet).unwrap_or(0);
        let range = workbook.worksheet_range(sheet).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            let (row, column) = (top as usize + row, left as usize + column);
            let format = if percentages.contains(&(position, row, column)) { "%" } else { "" };
            cells.add(row, column, &as_formatted(data.clone(), format))?;
        }
    }
    cells.into_table()
}

/// The two number formats that change what a cell means: percentages, and codes with leading zeros.
fn as_formatted(data: Data, format: &str) -> Data {
    match data {
        Data::Float(value) if format.ends_with('%') && !format.ends_with("\\%") => {
            Data::String(format!("{} %", shown_digits(100.0 * value)))
        }
        Data::Float(value)
            if value.fract() == 0.0 && (2..12).contains(&format.len()) && format.bytes().all(|byte| byte == b'0') =>
        {
            Data::String(format!("{value:0width$}", width = format.len()))
        }
        other => other,
    }
}

/// A spreadsheet shows 15 digits; the rest is binary noise.
fn shown_digits(value: f64) -> String {
    all_digits(format!("{value:.14e}").parse().unwrap_or(value))
}

#[derive(Default)]
struct Cells {
    by_place: BTreeMap<(usize, usize), (String, bool)>,
    bytes: usize,
}

impl Cells {
    fn add(&mut self, row: usize, column: usize, data: &Data) -> Result<(), Error> {
        let text = match data {
            Data::Empty => return Ok(()),
            Data::Float(value) => shown_digits(*value),
            Data::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}")
            }
            other => other.to_string(),
        };
        self.bytes += text.len();
        self.by_place.insert((row, column), (text, matches!(data, Data::Float(_))));
        match self {
            Self { bytes, .. } if *bytes > 2 * MOST_BYTES => Err(Error::UnpacksTooLarge),
            Self { by_place, .. } if by_place.len() > MOST_CELLS => Err(Error::TooManyCells),
            _ => Ok(()),
        }
    }

    fn into_table(self) -> Result<Table, Error> {
        let span = |part: fn(&(usize, usize)) -> usize| {
            self.by_place.keys().map(part).min().zip(self.by_place.keys().map(part).max())
        };
        let ((top, bottom), (left, right)) = span(|place| place.0).zip(span(|place| place.1)).ok_or(Error::Empty)?;
        check_size(bottom - top + 1, right - left + 1)
            .map_err(|error| if right > left + 100 { Error::TooManyCells } else { error })?;
        // True numbers take the decimal mark of those stored as text, so that the table has one.
        let typed = self.by_place.values().filter(|cell| !cell.1).map(|cell| cell.0.as_str());
        let uses_commas = super::number::common_mark(typed) == Some(super::number::Mark::Comma);
        let mut rows: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for ((row, column), (text, is_number)) in self.by_place {
            let cells = rows.entry(row + 1).or_default();
            cells.resize(column - left, String::new());
            cells.push(if is_number && uses_commas && (column > left || left == right) {
                text.replace('.', ",")
            } else {
                text
            });
        }
        Table::new(rows)
    }
}
