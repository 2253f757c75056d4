//! Writes xlsx workbooks and zip archives.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Workbook, XlsxError};

use super::write::{Value, Worksheet};

/// Excel's limit, in UTF-16 units.
const LONGEST_NAME: usize = 31;

pub fn xlsx(rows: &[Vec<Value>]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet(), rows)?;
    workbook.save_to_buffer()
}

/// A worksheet for each table, after one that lists them, because their names are cut short.
pub fn xlsx_of_all(tables: &[Worksheet]) -> Result<Vec<u8>, XlsxError> {
    let names = Vec::from_iter((1..).zip(tables).map(|(n, own)| name(n, &own.title)));

    let mut contents = vec![texts(["Worksheet", "Table", "Part of the report"])];
    for (name, table) in names.iter().zip(tables) {
        contents.push(texts([name, &table.title, &table.section]));
    }

    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet().set_name("Contents")?, &contents)?;
    for (name, table) in names.iter().zip(tables) {
        fill(workbook.add_worksheet().set_name(name)?, &table.rows)?;
    }
    workbook.save_to_buffer()
}

/// An archive of (name, text).
pub fn zip(files: &[(String, String)]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default())?;
        archive.write_all(text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}

fn fill(sheet: &mut rust_xlsxwriter::Worksheet, rows: &[Vec<Value>]) -> Result<(), XlsxError> {
    for (row, cells) in (0..).zip(rows) {
        for (column, cell) in (0..=u16::MAX).zip(cells) {
            match cell {
                Value::Number(value) => sheet.write_number(row, column, *value)?,
                Value::Text(text) => sheet.write_string(row, column, text)?,
            };
        }
    }

    sheet.set_freeze_panes(1, 0)?.autofit();
    Ok(())
}

/// The number keeps names apart that differ only in what is cut off. A last part in parentheses
/// is what tells like tables apart, so it stays.
fn name(number: usize, title: &str) -> String {
    let (start, end) = title.split_at(title.find(" (").unwrap_or(title.len()));
    let end = cut(end, LONGEST_NAME / 2);
    let room = LONGEST_NAME - end.encode_utf16().count();

    cut(&format!("{number} {start}"), room) + &end
}

/// To so many UTF-16 units, and without what Excel forbids.
fn cut(text: &str, mut room: usize) -> String {
    let mut kept = String::new();
    for c in text.chars() {
        let Some(left) = room.checked_sub(c.len_utf16()) else {
            break;
        };
        room = left;

        let is_forbidden = "[]:*?/\\'".contains(c) || c.is_control();
        kept.push(if is_forbidden { ' ' } else { c });
    }
    kept.trim_end().into()
}

fn texts(cells: [&str; 3]) -> Vec<Value> {
    cells.map(|text| Value::Text(text.into())).into()
}
