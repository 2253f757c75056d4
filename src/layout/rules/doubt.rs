//! What a rule gives where it fails.

use crate::layout::change::{Change, Layout};
use crate::layout::reading::rearranged;
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::sheet::Rule;

/// A rule's objection to a reading.
#[derive(Debug)]
pub struct Doubt {
    pub column: usize,
    /// Where it concerns one cell.
    pub row: Option<usize>,
    /// What follows the name of the place.
    pub question: String,
    /// The likeliest first.
    pub answers: Vec<Answer>,
    /// No result can be given, not even for a table that was stored before there were rules.
    pub always_stops: bool,
}

#[derive(Debug)]
pub struct Answer {
    pub label: String,
    pub changes: Vec<Change>,
}

impl Doubt {
    pub fn of_column(column: usize, question: String, answers: Vec<Answer>) -> Self {
        Self {
            column,
            row: None,
            question,
            answers,
            always_stops: false,
        }
    }
}

impl Answer {
    pub fn new(label: impl Into<String>, changes: impl IntoIterator<Item = Change>) -> Self {
        Self {
            label: label.into(),
            changes: changes.into_iter().collect(),
        }
    }

    /// "It is right as it is", in the rule's own words.
    pub fn accepting(label: &str, rule: Rule) -> Self {
        Self::new(label, [Change::Accept(rule)])
    }

    /// The `role` goes to the column `to`, and the column `from` out of use.
    pub fn moving_role(label: String, role: Role, from: usize, to: usize) -> Self {
        let taken = Change::Role {
            column: from,
            role: Role::Ignored,
        };
        let given = Change::Role { column: to, role };
        Self::new(label, [taken, given])
    }

    /// The table is read afresh in `layout`.
    pub fn rearranging(label: &str, records: &Records, layout: Layout) -> Self {
        let sheet = Box::new(rearranged(records.sheet, records.kind, layout));
        Self::new(label, [Change::Layout { layout, sheet }])
    }
}
