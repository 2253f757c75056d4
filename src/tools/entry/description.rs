//! What the page knows of the entry form. Only an organiser's link leads to it.

use crate::language::marked;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::tool::Tool;

pub static TOOL: Tool = Tool {
    key: "entry",
    name: marked("Entry form"),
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
    has_identity: false,
    is_translated: true,
    has_sheets: false,
};

pub const DECLARED: TableKind = TableKind {
    key: "components",
    title: marked("Your uncertainty components (optional)"),
    help: marked(
        "One row for each source, such as the reference solutions, temperature and electrode. \
           The pH meter tool makes this table.",
    ),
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
