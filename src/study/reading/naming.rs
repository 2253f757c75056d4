//! What a row is named: a laboratory, or a summary to pass over.

use std::collections::HashMap;

use super::reader::Read;
use super::row::Row;
use super::rows::Rows;
use crate::language::tr;
use crate::layout::role::Role;
use crate::layout::row_names::{Kind, is_total};
use crate::table::header::words;
use crate::table::single_spaced;
use crate::table::wording::quoted;

/// Whose result a row holds.
pub struct Named {
    pub name: String,
    /// The name is a word such as "Reference", and no laboratory's.
    pub is_reference: bool,
}

impl Row<'_> {
    /// None for a row to pass over. A table without names numbers its rows.
    pub fn laboratory(&self) -> Read<Option<Named>> {
        if !self.rows.is_used(Role::Lab) {
            let name = (self.index + 1).to_string();
            return Ok(Some(Named {
                name,
                is_reference: false,
            }));
        }

        let Some(name) = self.text(Role::Lab) else {
            if self.has_value() {
                return Err(self.lacks(Role::Lab, "this result has no laboratory."));
            }
            return Ok(None);
        };

        let kind = Kind::of(name);
        if kind == Kind::Summary && self.is_summary(Role::Lab) {
            return Ok(None);
        }
        Ok(Some(Named {
            name: single_spaced(name),
            is_reference: kind == Kind::Reference,
        }))
    }

    /// Whether the cell with `role` names a mean, a total or the like, which is then noted.
    pub fn is_summary(&self, role: Role) -> bool {
        self.is_passed_over(role, |name| Kind::of(name) == Kind::Summary)
    }

    /// The same for a budget's total.
    pub fn is_total(&self, role: Role) -> bool {
        self.is_passed_over(role, is_total)
    }

    fn is_passed_over(&self, role: Role, is_summary: fn(&str) -> bool) -> bool {
        let Some(name) = self.text(role).filter(|name| is_summary(name)) else {
            return false;
        };

        let name = quoted(name);
        self.rows.reader.remark(tr!(
            "The row {name} is a summary, and was passed over.",
            name
        ));
        true
    }
}

impl Rows<'_> {
    /// "PTB" and "PTB." are more likely one laboratory than two.
    pub fn warn_of_similar_names<'a>(&self, names: impl Iterator<Item = &'a String>) {
        let mut first_spellings = HashMap::new();
        for name in names {
            let first = *first_spellings.entry(words(name)).or_insert(name);
            if first != name && !words(name).is_empty() {
                self.reader.warn(format!(
                    "{} and {} count as two laboratories. If they are one, spell them alike.",
                    quoted(first),
                    quoted(name)
                ));
            }
        }
    }
}
