//! What the page knows of a proficiency test.

use super::examples::EXAMPLES;
use crate::language::marked;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Stage, Task, Tool};

pub static TOOL: Tool = Tool {
    key: "score",
    name: marked("Proficiency test"),
    guide: "proficiency",
    menu_label: Some("Proficiency"),
    task: Some(Task {
        stage: Stage::Score,
        title: "Run a proficiency test",
        wish: "I want to invite laboratories, or I have their results. Give me the assigned value, \
               scores, charts and a sheet for each.",
    }),
    tables: &[
        SCORED,
        HOMOGENEITY,
        STABILITY,
        AUDITED,
        ASSIGNED_VALUES,
        HISTORY,
    ],
    example_titles: &titles(&EXAMPLES),
    onward: &[],
    is_form: false,
    new_settings: &[],
    has_seed: false,
    has_codes: true,
    has_identity: true,
    is_translated: false,
    has_sheets: true,
};

pub const SCORED: TableKind = TableKind {
    key: "results",
    title: "Results",
    help: "One result or a whole round: laboratory, value or replicates, and the uncertainty if \
           known. Several samples may stand side by side, or be named in a column.",
    roles: &[
        Lab,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
        Temperature,
        Measurand,
        Unit,
        Include,
        Exclude,
        Reason,
        Method,
    ],
    template: &[Lab, Temperature, Value, Expanded, CoverageFactor],
    side_by_side_template: &[
        "Laboratory",
        "Sample A rep 1",
        "Sample A rep 2",
        "Sample A U (k = 2)",
        "Sample B rep 1",
        "Sample B rep 2",
        "Sample B U (k = 2)",
    ],
    subject: Subject::Round,
};

pub const ASSIGNED_VALUES: TableKind = TableKind {
    key: "assigned-values",
    title: "Assigned values",
    help: "As on a certificate: temperature or measurand, the reference value, and its \
           uncertainty.",
    roles: &[
        Measurand,
        Temperature,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
    ],
    template: &[Measurand, Temperature, Value, Expanded, CoverageFactor],
    side_by_side_template: &[
        "Sample A",
        "Sample A U (k = 2)",
        "Sample B",
        "Sample B U (k = 2)",
    ],
    subject: Subject::AssignedValues,
};

pub const HOMOGENEITY: TableKind = TableKind {
    key: "homogeneity",
    title: "Homogeneity of the items",
    help: "Each item with its replicate readings, or with its potential difference against a \
           reference item.",
    roles: &[
        Item,
        Value,
        PotentialDifference,
        Temperature,
        Measurand,
        Include,
        Exclude,
    ],
    template: &[Item, Value, Value],
    side_by_side_template: &[
        "Item",
        "Sample A rep 1",
        "Sample A rep 2",
        "Sample B rep 1",
        "Sample B rep 2",
    ],
    subject: Subject::Items,
};

pub const STABILITY: TableKind = TableKind {
    key: "stability",
    title: "Stability of the items",
    help: "Items measured after storage, to compare with the homogeneity table; or their \
           potential differences against a fresh item.",
    ..HOMOGENEITY
};

pub const AUDITED: TableKind = TableKind {
    key: "components",
    title: "Declared uncertainty components",
    help: "For the audit: each laboratory's components, with standard uncertainty, sensitivity \
           and degrees of freedom.",
    roles: &[
        Lab,
        Temperature,
        Measurand,
        Component,
        Standard,
        Sensitivity,
        Dof,
        Contribution,
    ],
    template: &[Lab, Component, Standard, Sensitivity, Dof, Contribution],
    side_by_side_template: &[],
    subject: Subject::Components,
};

pub const HISTORY: TableKind = TableKind {
    key: "history",
    title: "Earlier scores",
    help: "Laboratory, round and z′, and the measurand if there are several; or the rounds side \
           by side. The study files of earlier rounds can be given too.",
    roles: &[Lab, Round, Measurand, Temperature, Score, Difference],
    template: &[Lab, Round, Measurand, Score],
    side_by_side_template: &[],
    subject: Subject::Scores,
};
