//! Chooses the sheet to read.

use calamine::{Reader, SheetVisible, Sheets};

use super::ods;
use super::opening::{Workbook, check_unpacked_size, open};
use super::sheet::table_of;
use crate::table::cells::{Opened, Table};
use crate::table::error::Error;
use crate::table::number;

const XLS_NOTE: &str = "The formats of an xls file are not read: a cell shown as 5 % counts as \
    0.05, hidden rows count, and a raised digit is a digit. If it has any of these, save it as \
    xlsx.";

/// The sheet named `wanted`, or else the first that has numbers in it.
pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Opened, Error> {
    check_unpacked_size(bytes)?;
    let ods_surveys = ods::survey(bytes)?;
    let mut workbook = open(bytes)?;

    let sheets = offered_sheets(&workbook, wanted);
    if let Some(wanted) = wanted
        && !sheets.iter().any(|sheet| sheet == wanted)
    {
        return Err(Error::NoSuchSheet {
            wanted: wanted.into(),
            found: sheets.join(", "),
        });
    }

    let mut chosen = None;
    for sheet in &sheets {
        if wanted.is_some_and(|wanted| wanted != sheet) {
            continue;
        }
        let table = match table_of(&mut workbook, bytes, sheet, &ods_surveys) {
            Err(Error::Empty) => continue,
            other => other?,
        };

        if has_numbers(&table) {
            chosen = Some((table, sheet));
            break;
        }
        chosen.get_or_insert((table, sheet));
    }

    let (mut table, sheet) = chosen.ok_or(Error::Empty)?;
    if sheets.len() > 1 && wanted.is_none() {
        let names = sheets.join(", ");
        let note = format!("The workbook has several sheets ({names}). “{sheet}” was read.");
        table.notes.push(note);
    }
    if matches!(workbook, Sheets::Xls(_)) {
        table.notes.push(XLS_NOTE.into());
    }
    Ok(Opened { table, sheets })
}

/// A hidden sheet is read only if it is asked for.
fn offered_sheets(workbook: &Workbook, wanted: Option<&str>) -> Vec<String> {
    workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| {
            sheet.visible == SheetVisible::Visible || Some(sheet.name.as_str()) == wanted
        })
        .map(|sheet| sheet.name.clone())
        .collect()
}

/// Years aside, because a cover sheet may have one.
fn has_numbers(table: &Table) -> bool {
    let cells = table.rows.iter().flatten();
    let mut numbers = cells.filter_map(|cell| number::read_alone(cell).ok().flatten());
    numbers.any(|number| number.mark.is_some() || !(1950.0..2100.0).contains(&number.value))
}
