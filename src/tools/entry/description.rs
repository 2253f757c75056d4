//! What the page knows of the entry form. Only an organiser's link leads to it.

use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::tool::Tool;

pub static TOOL: Tool = Tool {
    key: "entry",
    name: "Entry form",
    guide: "participants",
    menu_label: None,
    task: None,
    tables: &[DECLARED],
    example_titles: &[],
    onward: &[],
    is_form: true,
    new_settings: &[],
    has_seed: false,
    has_codes: false,
    has_sheets: false,
};

pub const DECLARED: TableKind = TableKind {
    key: "components",
    title: "Your uncertainty components (optional)",
    help: "One row for each source, such as the reference solutions, temperature and electrode. \
           The pH meter tool makes this table.",
    roles: &[
        Measurand,
        Component,
        Standard,
        Sensitivity,
        Dof,
        Contribution,
    ],
    template: &[Component, Standard, Sensitivity, Dof, Contribution],
    side_by_side_template: &[],
    subject: Subject::Components,
};
