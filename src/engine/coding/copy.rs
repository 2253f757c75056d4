//! A study's copy for others to see. Free text that could identify a laboratory is dropped; names
//! in the rest are replaced.

use indexmap::{IndexMap, IndexSet};

use super::naming::Naming;
use super::review::Review;
use super::scrubber::Scrubber;
use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::layout::sheet::Sheet;
use crate::report::html::is_picture;
use crate::study::Study;
use crate::study::fields::{CODE_SECRET, CODES, CODES_GIVEN, NOT_NAMES};
use crate::study::findings::Passage;
use crate::study::settings::Scope;
use crate::table::{number, single_spaced};

/// The columns whose cells tell a table's groups of rows apart.
const KEY_ROLES: [Role; 4] = [
    Role::Buffer,
    Role::Comparison,
    Role::Measurand,
    Role::Temperature,
];

/// The further columns that hold text even where it looks like a number.
const TEXT_ROLES: [Role; 4] = [Role::Component, Role::Item, Role::Bottle, Role::LinksTo];

/// What would undo the coding, in every tool.
const DROPPED_SETTINGS: [&str; 4] = [CODES.key, CODE_SECRET, CODES_GIVEN, NOT_NAMES.key];

const HEADERS: &str = "Column headers";
const OTHER_CELLS: &str = "Other cells";
const NAMES_OF_GROUPS: &str = "Names of samples and groups";

pub struct Coded {
    pub study: Study,
    /// The texts that went into it, and those that did not.
    pub review: Vec<Passage>,
    /// See [`Key::given`](super::Key::given).
    pub codes_given: Option<String>,
}

struct Coder {
    codes: IndexMap<String, String>,
    review: Review,
}

struct CodedRow {
    group: usize,
    code: String,
    cells: Vec<String>,
}

pub fn coded(study: &Study, naming: &Naming) -> Coded {
    let key = (naming.key)(study);
    let not_names = study.setting(NOT_NAMES.key).unwrap_or_default();
    let scrubber = Scrubber::new(key.codes.keys().chain(&key.former), not_names);
    let mut coder = Coder {
        review: Review::new(scrubber),
        codes: key.codes,
    };

    let mut coded = Study::blank(study.tool);
    coded.title = coder.review.prose("Title", &study.title);
    coded.author = coder.review.prose("Author", &study.author);
    coder.review.withhold("Notes", &study.notes);

    for (key, value) in &study.settings {
        let key = key.as_str();
        if DROPPED_SETTINGS.contains(&key) || naming.dropped_settings.contains(&key) {
            continue;
        }

        let value = if naming.coded_settings.contains(&key) {
            coder.code(value)
        } else if naming.listing_settings.contains(&key) {
            coder.listing(value)
        } else if let Some(field) = naming.prose_settings.iter().find(|own| own.key == key) {
            if (naming.is_released)(study, key) {
                coder.review.release(field.label, value)
            } else {
                coder.review.prose(field.label, value)
            }
        } else {
            coder.setting_value(value)
        };
        coded.set(&coder.setting_key(key), value);
    }

    for (key, sheet) in &study.tables {
        *coded.sheet_mut(key) = coder.sheet(sheet);
    }
    Coded {
        study: coded,
        review: coder.review.finish(),
        codes_given: key.given,
    }
}

impl Coder {
    fn code(&self, name: &str) -> String {
        self.codes.get(name).cloned().unwrap_or_default()
    }

    fn setting_key(&mut self, key: &str) -> String {
        match Scope::split(key) {
            (field, Scope::Of(name)) => {
                Scope::Of(&self.review.label(NAMES_OF_GROUPS, name)).key(field)
            }
            (field, Scope::Study) => field.into(),
        }
    }

    /// A single word is a number or an option's key, which must stay as it is. So must a picture.
    fn setting_value(&mut self, value: &str) -> String {
        if value.contains([' ', ';']) && !is_picture(value) {
            self.review.label("Settings", value)
        } else {
            value.into()
        }
    }

    /// In the order of the codes. The cell after the name is a group's, and the rest are results.
    fn listing(&mut self, text: &str) -> String {
        let mut lines = Vec::new();
        for line in text.lines() {
            let mut cells = Vec::from_iter(line.split('\t').map(String::from));

            // A table without names numbers its rows, and those need no code.
            let is_row = number::is_number(&cells[0]) && !self.codes.contains_key(&cells[0]);
            if Kind::of(&cells[0]) == Kind::Laboratory && !is_row {
                cells[0] = self.code(&cells[0]);
            }
            if let Some(group) = cells.get_mut(1) {
                *group = self.review.label(NAMES_OF_GROUPS, group);
            }
            lines.push(cells.join("\t"));
        }

        lines.sort();
        lines.join("\n")
    }

    fn sheet(&mut self, sheet: &Sheet) -> Sheet {
        let mut kept = Vec::from_iter(0..sheet.columns.len());
        kept.retain(|&column| sheet.columns[column].role != Role::Ignored);

        for column in sheet.columns.iter().filter(|own| own.role == Role::Ignored) {
            self.review.withhold("Unused column", &column.header);
        }

        let mut columns = Vec::new();
        for &index in &kept {
            let mut column = sheet.columns[index].clone();
            column.header = self.review.label(HEADERS, &column.header);
            column.measurand = self.review.label(NAMES_OF_GROUPS, &column.measurand);
            columns.push(column);
        }

        Sheet {
            columns,
            rows: self.rows(sheet, &kept),
            decimal: sheet.decimal,
            leading: self.review.label(NAMES_OF_GROUPS, &sheet.leading),
            not_reported: sheet
                .not_reported
                .iter()
                .map(|word| self.review.label(OTHER_CELLS, word))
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

        // Each laboratory's own rows give the order of rounds, so they are not regrouped.
        if sheet.column(Role::Round).is_some() {
            key_columns.clear();
        }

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
                let text = &typed[column];
                cells.push(match sheet.columns[column].role {
                    Role::Lab => code.clone(),
                    Role::Reason => self
                        .review
                        .prose(&format!("Reason for {lab} ({code})"), text),
                    role => self.cell(role, text),
                });
            }
            rows.push(CodedRow { group, code, cells });
        }

        rows.sort_by_cached_key(|row| (row.group, row.code.len(), row.code.clone()));
        rows.into_iter().map(|row| row.cells).collect()
    }

    fn cell(&mut self, role: Role, text: &str) -> String {
        // A column that has yet to be given its role may be the one with the names.
        let keeps_only_numbers = matches!(role, Role::Diagnostic | Role::Undecided);
        if keeps_only_numbers && number::plain(text).is_none() {
            return String::new();
        }

        if KEY_ROLES.contains(&role) && role != Role::Temperature {
            self.review.label(NAMES_OF_GROUPS, text)
        } else if matches!(role, Role::Round | Role::Method) {
            self.review.heading(role.label(), text)
        } else if TEXT_ROLES.contains(&role) {
            self.review.label(role.label(), text)
        } else if number::is_number(text) {
            text.into()
        } else {
            // A row that is left out, or a word for "not reported", may hold any text.
            self.review.label(OTHER_CELLS, text)
        }
    }
}
