//! A study's copy for others to see. Free text that could identify a laboratory is dropped; names
//! in the rest are replaced.

use indexmap::{IndexMap, IndexSet};

use super::codes::{Naming, key};
use super::scrubber::Scrubber;
use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::study::fields::{CODE_SECRET, CODES};
use crate::study::settings::Scope;
use crate::table::{number, single_spaced};

/// The columns whose cells tell a table's groups of rows apart.
const KEY_ROLES: [Role; 4] = [
    Role::Buffer,
    Role::Comparison,
    Role::Measurand,
    Role::Temperature,
];

/// The columns that hold text even where it looks like a number.
const TEXT_ROLES: [Role; 8] = [
    Role::Reason,
    Role::Component,
    Role::Item,
    Role::Bottle,
    Role::Measurand,
    Role::Buffer,
    Role::Comparison,
    Role::LinksTo,
];

struct Coder {
    codes: IndexMap<String, String>,
    scrubber: Scrubber,
}

struct CodedRow {
    group: usize,
    code: String,
    cells: Vec<String>,
}

pub fn coded(study: &Study, naming: &Naming) -> Study {
    let codes = key(study, naming);
    let mut coder = Coder {
        scrubber: Scrubber::new(codes.keys()),
        codes,
    };

    let mut coded = Study::blank(study.tool);
    coded.title = coder.scrubber.scrub(&study.title);
    coded.author = coder.scrubber.scrub(&study.author);

    for (key, value) in &study.settings {
        let key = key.as_str();
        if key == CODES.key || key == CODE_SECRET || naming.dropped_settings.contains(&key) {
            continue;
        }

        let value = if naming.coded_settings.contains(&key) {
            coder.code(value)
        } else {
            coder.setting_value(value)
        };
        coded.set(&coder.setting_key(key), value);
    }

    for (key, sheet) in &study.tables {
        *coded.sheet_mut(key) = coder.sheet(sheet);
    }
    coded
}

impl Coder {
    fn code(&self, name: &str) -> String {
        self.codes.get(name).cloned().unwrap_or_default()
    }

    fn setting_key(&mut self, key: &str) -> String {
        match Scope::split(key) {
            (field, Scope::Of(name)) => Scope::Of(&self.scrubber.scrub(name)).key(field),
            (field, Scope::Study) => field.into(),
        }
    }

    /// A single word is a number or an option's key, which must stay as it is.
    fn setting_value(&mut self, value: &str) -> String {
        if value.contains([' ', ';']) {
            self.scrubber.scrub(value)
        } else {
            value.into()
        }
    }

    fn sheet(&mut self, sheet: &Sheet) -> Sheet {
        let mut kept = Vec::from_iter(0..sheet.columns.len());
        kept.retain(|&column| sheet.columns[column].role != Role::Ignored);

        let mut columns = Vec::new();
        for &index in &kept {
            let mut column = sheet.columns[index].clone();
            column.header = self.scrubber.scrub(&column.header);
            column.measurand = self.scrubber.scrub(&column.measurand);
            columns.push(column);
        }

        Sheet {
            columns,
            rows: self.rows(sheet, &kept),
            decimal: sheet.decimal,
            leading: self.scrubber.scrub(&sheet.leading),
            not_reported: sheet
                .not_reported
                .iter()
                .map(|word| self.scrubber.scrub(word))
                .collect(),
            accepted: sheet.accepted.clone(),
            unchecked: sheet.unchecked,
            ..Sheet::default()
        }
    }

    /// Each group in the order of its codes, because the table's own would give the names away.
    fn rows(&mut self, sheet: &Sheet, kept: &[usize]) -> Vec<Vec<String>> {
        let mut key_columns = kept.to_vec();
        key_columns.retain(|&column| KEY_ROLES.contains(&sheet.columns[column].role));

        let mut groups = IndexSet::new();
        let mut rows = Vec::new();
        for (row, typed) in sheet.rows.iter().enumerate() {
            let lab = single_spaced(sheet.cell(row, Role::Lab));
            let code = match Kind::of(&lab) {
                Kind::Summary => continue,
                Kind::Reference => "Reference".into(),
                Kind::Laboratory => self.code(&lab),
            };

            let keys: Vec<&str> = key_columns
                .iter()
                .map(|&column| sheet.text(row, column))
                .collect();
            let (group, _) = groups.insert_full(keys);

            let mut cells = Vec::new();
            for &column in kept {
                cells.push(self.cell(sheet.columns[column].role, &typed[column], &code));
            }
            rows.push(CodedRow { group, code, cells });
        }

        rows.sort_by_cached_key(|row| (row.group, row.code.len(), row.code.clone()));
        rows.into_iter().map(|row| row.cells).collect()
    }

    fn cell(&mut self, role: Role, text: &str, code: &str) -> String {
        if role == Role::Lab {
            return code.into();
        }

        // A column that has yet to be given its role may be the one with the names.
        let keeps_only_numbers = matches!(role, Role::Diagnostic | Role::Undecided);
        if keeps_only_numbers && number::plain(text).is_none() {
            return String::new();
        }

        // A row that is left out, or a word for "not reported", may hold any text.
        if TEXT_ROLES.contains(&role) || !number::is_number(text) {
            return self.scrubber.scrub(text);
        }
        text.into()
    }
}
