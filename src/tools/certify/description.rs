//! What the page knows of certifying a buffer.

use super::examples::EXAMPLES;
use crate::layout::kind::{Subject, TableKind};
use crate::layout::role::Role::*;
use crate::study::example::titles;
use crate::study::tool::{Onward, Stage, Task, Tool};
use crate::tools::{meter, score};

pub static TOOL: Tool = Tool {
    key: "certify",
    name: "Certify a buffer",
    guide: "certificates",
    menu_label: Some("Certify"),
    task: Some(Task {
        stage: Stage::Certificate,
        title: "Certify a buffer",
        wish: "I have its primary pH, or a differential cell, and studies of its bottles and \
               stability. Give me the certificate.",
    }),
    tables: &[VALUES, DIFFERENTIAL, HOMOGENEITY, STABILITY],
    example_titles: &titles(&EXAMPLES),
    onward: &[
        Onward {
            tool: &score::TOOL,
            becomes: "A round's assigned value",
        },
        Onward {
            tool: &meter::TOOL,
            becomes: "A pH meter's standard",
        },
        Onward {
            tool: &TOOL,
            becomes: "A differential cell's standard, at every temperature",
        },
    ],
    is_form: false,
    new_settings: &[],
    has_seed: false,
    has_codes: false,
    has_identity: false,
    is_translated: false,
    has_sheets: false,
};

pub const VALUES: TableKind = TableKind {
    key: "values",
    title: "pH by temperature",
    help: "Temperature, pH and its uncertainty: the buffer's own, or with a differential cell the \
           standard's.",
    roles: &[
        Temperature,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
    ],
    template: &[Temperature, Value, Standard],
    side_by_side_template: &[],
    subject: Subject::AssignedValues,
};

pub const DIFFERENTIAL: TableKind = TableKind {
    key: "differential",
    title: "Differential cell",
    help: "A row for each filling: ΔE of the buffer's electrode against the standard's, and the \
           temperature if there are several.",
    roles: &[
        Item,
        PotentialDifference,
        Temperature,
        Time,
        Include,
        Exclude,
    ],
    template: &[Item, Temperature, PotentialDifference],
    side_by_side_template: &[],
    subject: Subject::Items,
};

pub const HOMOGENEITY: TableKind = TableKind {
    title: "Between bottles",
    help: "Each bottle with its replicate readings, as pH or as ΔE.",
    side_by_side_template: &[
        "Bottle",
        "15 °C rep 1",
        "15 °C rep 2",
        "25 °C rep 1",
        "25 °C rep 2",
    ],
    ..score::description::HOMOGENEITY
};

pub const STABILITY: TableKind = TableKind {
    key: "stability",
    title: "Stability",
    help: "Each time of storage, or date, with its readings, as pH or as ΔE.",
    roles: &[
        Time,
        Date,
        Value,
        PotentialDifference,
        Temperature,
        Measurand,
        Include,
        Exclude,
    ],
    template: &[Time, Value, Value],
    side_by_side_template: &[
        "Month",
        "15 °C rep 1",
        "15 °C rep 2",
        "25 °C rep 1",
        "25 °C rep 2",
    ],
    subject: Subject::Items,
};
