//! What the page knows of a key comparison.

use super::examples::EXAMPLES;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Stage, Task, Tool};

pub static TOOL: Tool = Tool {
    key: "compare",
    name: "Key comparison",
    guide: "comparisons",
    menu_label: Some("Comparison"),
    task: Some(Task {
        stage: Stage::Primary,
        title: "Evaluate a key comparison",
        wish: "I have results by laboratory, temperature and buffer. Give me reference values and \
               degrees of equivalence.",
    }),
    tables: &[COMPARED],
    example_titles: &titles(&EXAMPLES),
    onward: &[],
    is_form: false,
    new_settings: &[],
    has_seed: true,
    has_codes: true,
    has_identity: false,
    is_translated: false,
    has_sheets: false,
};

pub const COMPARED: TableKind = TableKind {
    key: "results",
    title: "Results",
    help: "Laboratory, value and uncertainty, in rows or with columns for each temperature. To \
           link comparisons add buffer, comparison and role (anchor, excluded or reference).",
    roles: &[
        Lab,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
        Dof,
        Temperature,
        Buffer,
        Comparison,
        Year,
        LinksTo,
        Part,
        Include,
        Exclude,
        Unit,
        Bottle,
        Corrected,
        ActualTemperature,
        Diagnostic,
    ],
    template: &[Lab, Temperature, Value, Standard],
    side_by_side_template: &[
        "Laboratory",
        "Value at 15 °C",
        "Standard u at 15 °C",
        "Value at 25 °C",
        "Standard u at 25 °C",
    ],
    subject: Subject::Comparison,
};
