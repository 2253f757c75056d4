//! What the page knows of a budget.

use super::examples::EXAMPLES;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Onward, Stage, Task, Tool};
use crate::tools::ph;

pub static TOOL: Tool = Tool {
    key: "budget",
    name: "Uncertainty budget",
    guide: "budgets",
    menu_label: Some("Budget"),
    task: Some(Task {
        stage: Stage::Routine,
        title: "Make an uncertainty budget",
        wish: "I have a table of sources, or a model such as a titration. Give me its budget, by \
               GUM and Monte Carlo.",
    }),
    tables: &[INPUTS],
    example_titles: &titles(&EXAMPLES),
    onward: &[
        Onward {
            tool: &TOOL,
            becomes: "An input of another budget",
        },
        Onward {
            tool: &ph::TOOL,
            becomes: "The acid of a Harned run",
        },
    ],
    is_form: false,
    new_settings: &[("draw-on", "yes")],
    has_seed: true,
    has_codes: false,
    has_identity: false,
    is_translated: false,
    has_sheets: false,
};

pub const INPUTS: TableKind = TableKind {
    key: "inputs",
    title: "Inputs",
    help: "For a model: name, value, distribution, and u or a half-width. A further row with the \
           same name and no value adds a component. With no model: source, size, distribution or \
           divisor, and sensitivity.",
    roles: &[
        Name,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Unit,
        Component,
        Distribution,
        Standard,
        HalfWidth,
        LowerLimit,
        UpperLimit,
        Expanded,
        CoverageFactor,
        Confidence,
        Divisor,
        Sensitivity,
        Contribution,
        Include,
        Dof,
    ],
    template: &[
        Name,
        Value,
        Distribution,
        Standard,
        HalfWidth,
        Dof,
        Unit,
        Component,
    ],
    side_by_side_template: &[],
    subject: Subject::Inputs,
};
