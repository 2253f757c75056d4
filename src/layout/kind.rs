//! What a tool expects of a table.

use super::role::Role;

pub struct TableKind {
    /// Its name in a study.
    pub key: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    pub subject: Subject,
    pub roles: &'static [Role],
    /// The columns of the blank template, and of a table that has no header.
    pub template: &'static [Role],
    /// The headers of the blank template in side-by-side form; none if the table has no such form.
    pub side_by_side_template: &'static [&'static str],
}

/// What a table's rows are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// Laboratories' results, with replicates.
    Round,
    /// Laboratories' results, one each.
    Comparison,
    AssignedValues,
    /// Readings of test items.
    Items,
    /// Readings of Harned cells.
    Cells,
    /// The inputs of a model.
    Inputs,
    /// Declared components of uncertainty.
    Components,
    /// Laboratories' scores in earlier rounds.
    Scores,
}

impl TableKind {
    pub fn takes(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    /// The role of the column that names the rows.
    pub fn naming(&self) -> Role {
        self.template[0]
    }

    pub fn has_replicates(&self) -> bool {
        matches!(self.subject, Subject::Round | Subject::Items)
    }

    /// Whether several columns of one measurand may have `role`.
    pub fn may_repeat(&self, role: Role) -> bool {
        let is_unused = matches!(
            role,
            Role::Ignored | Role::Diagnostic | Role::Undecided | Role::UndecidedUncertainty
        );
        is_unused
            || matches!(role, Role::Measurand | Role::Buffer)
            || (matches!(role, Role::Value | Role::PotentialDifference) && self.has_replicates())
    }

    pub fn may_be_side_by_side(&self) -> bool {
        !self.side_by_side_template.is_empty()
    }

    /// Whether a row above its header may name groups of columns.
    pub fn may_have_tiers(&self) -> bool {
        self.may_be_side_by_side() || self.subject == Subject::Scores
    }

    /// Whether its laboratories or items may stand across the top.
    pub fn may_be_across(&self) -> bool {
        matches!(
            self.subject,
            Subject::Round | Subject::Comparison | Subject::Items
        )
    }

    /// The role of the columns that tell its measurands apart, besides temperature.
    pub fn key_role(&self) -> Role {
        match self.subject {
            Subject::Comparison => Role::Buffer,
            Subject::Cells => Role::Solution,
            Subject::Round
            | Subject::AssignedValues
            | Subject::Items
            | Subject::Inputs
            | Subject::Components
            | Subject::Scores => Role::Measurand,
        }
    }

    /// Headers that read back as the template's roles.
    pub fn template_headers(&self) -> Vec<String> {
        let values = self.template.iter().filter(|&&role| role == Role::Value);
        let is_replicated = values.count() > 1;

        let mut headers = Vec::new();
        for (position, &role) in self.template.iter().enumerate() {
            headers.push(match role.units().first() {
                Some(unit) => format!("{} ({})", role.label(), unit.symbol()),
                None if is_replicated && role == Role::Value => format!("Replicate {position}"),
                None => role.label().into(),
            });
        }
        headers
    }
}
