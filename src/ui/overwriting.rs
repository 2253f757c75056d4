//! What an edit that overwrites cells takes from a study.

use crate::language::{tr, translate};
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::table::wording::listed;

#[derive(Clone, Copy)]
pub enum Cause {
    Paste,
    Deletion,
    SecondEntry,
    BringingBack,
}

impl Cause {
    fn occasion(self) -> &'static str {
        match self {
            Self::Paste => tr!("before a paste"),
            Self::Deletion => tr!("before a deletion"),
            Self::SecondEntry => "before an entry was replaced",
            Self::BringingBack => tr!("before an earlier table was brought back"),
        }
    }
}

/// The tables of `before` that have lost cells, as a study whose title describes them.
pub fn overwritten(before: &Study, after: &Study, cause: Cause) -> Option<Study> {
    let mut lost = Study::blank(before.tool);
    let mut descriptions = Vec::new();

    for kind in before.tool.tables {
        if let Some(old) = before.tables.get(kind.key)
            && loses_cells(old, after.sheet(kind.key))
        {
            lost.tables.insert(kind.key.into(), old.clone());
            descriptions.push(format!("{} ({})", translate(kind.title), row_count(old)));
        }
    }

    lost.title = format!("{}, {}", listed(descriptions), cause.occasion());
    (!lost.tables.is_empty()).then_some(lost)
}

pub fn row_count(sheet: &Sheet) -> String {
    match sheet.rows.len() {
        1 => tr!("1 row").into(),
        rows => tr!("{rows} rows", rows),
    }
}

pub fn loses_cells(old: &Sheet, new: Option<&Sheet>) -> bool {
    let Some(new) = new else {
        return !old.is_blank();
    };

    for (row, cells) in old.rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let now = new.rows.get(row).and_then(|cells| cells.get(column));
            if !cell.trim().is_empty() && now != Some(cell) {
                return true;
            }
        }
    }
    false
}
