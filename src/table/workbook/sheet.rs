//! One sheet of an open workbook, as a table.

use std::io::Cursor;

use calamine::{Reader, Sheets, Xlsx};

use super::cells::Cells;
use super::opening::Workbook;
use super::survey::{Block, Position, Survey, unreadable};
use super::{format, xlsx};
use crate::table::cells::Table;
use crate::table::error::Error;

/// `bytes` are the workbook's file. `ods_surveys` has one for each sheet if that is an ods file.
pub fn table_of(
    workbook: &mut Workbook,
    bytes: &[u8],
    sheet: &str,
    ods_surveys: &[Survey],
) -> Result<Table, Error> {
    if let Sheets::Xlsx(xlsx) = workbook {
        let cells = xlsx_cells(xlsx, sheet)?;
        return cells.into_table(&xlsx::survey(bytes, sheet)?);
    }

    let names = workbook.sheet_names();
    let index = names.iter().position(|name| name == sheet).unwrap_or(0);
    let mut survey = ods_surveys.get(index).cloned().unwrap_or_default();
    if let Sheets::Xls(xls) = workbook {
        for area in xls.merge_cells_by_sheet_name(sheet).unwrap_or_default() {
            survey.merges.push(Block {
                first: Position::of(area.start),
                last: Position::of(area.end),
            });
        }
    }

    cells_of_range(workbook, sheet, &survey)?.into_table(&survey)
}

/// Cell by cell, as this format allows: a range would fill in every cell between two distant ones.
fn xlsx_cells(xlsx: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<Cells, Error> {
    let Ok(mut reader) = xlsx.worksheet_cells_reader(sheet) else {
        return Err(Error::Empty);
    };

    let mut cells = Cells::default();
    while let Some((cell, style_id)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let style = reader.styles().get(style_id);
        let format = style.and_then(|style| style.number_format.as_ref());
        let code = format.map_or("", |format| &format.format_code);

        let shown = format::applied(cell.get_value().clone().into(), code);
        cells.add(Position::of(cell.get_position()), &shown)?;
    }
    Ok(cells)
}

fn cells_of_range(workbook: &mut Workbook, sheet: &str, survey: &Survey) -> Result<Cells, Error> {
    let range = workbook.worksheet_range(sheet).map_err(unreadable)?;
    let corner = Position::of(range.start().unwrap_or_default());

    let mut cells = Cells::default();
    for (row, column, data) in range.used_cells() {
        let position = Position {
            row: corner.row + row,
            column: corner.column + column,
        };
        let is_percentage = survey.percentages.contains(&position);
        let code = if is_percentage { "0%" } else { "" };
        cells.add(position, &format::applied(data.clone(), code))?;
    }
    Ok(cells)
}
