//! What the page knows of primary pH.

use super::examples::EXAMPLES;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Onward, Stage, Task, Tool};
use crate::tools::certify::description as certify;
use crate::tools::{compare, meter, score};

pub static TOOL: Tool = Tool {
    key: "ph",
    name: "Primary pH",
    guide: "primary-ph",
    menu_label: Some("Primary pH"),
    task: Some(Task {
        stage: Stage::Primary,
        title: "Measure primary pH",
        wish: "I have Harned cell readings. Give me E⁰, pa⁰ and pH with their budgets.",
    }),
    tables: &[CELLS],
    example_titles: &titles(&EXAMPLES),
    onward: &[
        Onward {
            tool: &certify::TOOL,
            becomes: "A certified buffer's pH, at every temperature",
        },
        Onward {
            tool: &score::TOOL,
            becomes: "A round's assigned value",
        },
        Onward {
            tool: &compare::TOOL,
            becomes: "A row of a comparison",
        },
        Onward {
            tool: &meter::TOOL,
            becomes: "A pH meter's standard",
        },
    ],
    is_form: false,
    new_settings: &[],
    has_seed: true,
    has_codes: false,
    has_identity: false,
    is_translated: false,
    has_sheets: false,
};

pub const CELLS: TableKind = TableKind {
    key: "cells",
    title: "Cell readings",
    help: "A row for each cell: solution, temperature, molality, potential and pressure. Or a \
           logger's file, with times and cell labels, or a column for each cell. Solutions that \
           begin with “HCl” are the acid cells.",
    roles: &[
        Solution,
        Temperature,
        Molality,
        Potential,
        Pressure,
        IonicStrength,
        Cell,
        Electrode,
        Time,
        Date,
        Bias,
        SaltMass,
        BufferMass,
        Include,
        Exclude,
    ],
    template: &[Solution, Temperature, Molality, Potential, Pressure],
    side_by_side_template: &[
        "Solution",
        "Molality (mol/kg)",
        "E (V) at 15 °C",
        "p (Pa) at 15 °C",
        "E (V) at 25 °C",
        "p (Pa) at 25 °C",
    ],
    subject: Subject::Cells,
};
