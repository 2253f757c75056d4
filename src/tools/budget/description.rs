//! What the page knows of a budget.

use super::examples::EXAMPLES;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Onward, Task, Tool};
use crate::tools::ph;

pub static TOOL: Tool = Tool {
    key: "budget",
    name: "Uncertainty budget",
    guide: "budgets",
    menu_label: Some("Budget"),
    task: Some(Task {
        rank: 6,
        title: "Make an uncertainty budget",
        wish: "I have a titration, a weighing or any other model. Give me its budget, by GUM and \
               Monte Carlo.",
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
    help: "Name, value and distribution, and columns for u and for half-width: each row fills one \
           of the two. A further row with the same name and no value adds a component.",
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
