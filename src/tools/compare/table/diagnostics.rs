//! The further numeric columns of a comparison's table.

use indexmap::IndexMap;

use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::reading::Row;
use crate::table::number;

pub struct DiagnosticColumns {
    /// Side by side, each measurand may have its own column of a name.
    by_name: IndexMap<String, Vec<usize>>,
}

impl DiagnosticColumns {
    pub fn of(sheet: &Sheet) -> Self {
        let mut by_name: IndexMap<String, Vec<usize>> = IndexMap::new();

        for (index, column) in sheet.columns.iter().enumerate() {
            if column.role != Role::Diagnostic {
                continue;
            }

            // The upper tiers of such a header name the measurand.
            let name = match column.group() {
                Some(_) => column.header.rsplit('\n').next().unwrap_or_default(),
                None => &column.header,
            };
            by_name.entry(name.into()).or_default().push(index);
        }
        Self { by_name }
    }

    pub fn names(&self) -> Vec<String> {
        self.by_name.keys().cloned().collect()
    }

    /// One for each name.
    pub fn values(&self, row: &Row) -> Vec<Option<f64>> {
        self.by_name
            .values()
            .map(|columns| value(row, columns))
            .collect()
    }
}

fn value(row: &Row, columns: &[usize]) -> Option<f64> {
    for &column in columns {
        let owner = row.rows.sheet.columns[column].group();
        if owner.is_none_or(|name| name == row.group().name) {
            return number::plain(row.cell(column));
        }
    }
    None
}
