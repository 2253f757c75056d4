//! What the page knows of the pH meter.

use super::examples::EXAMPLES;
use crate::language::marked;
use crate::study::example::titles;
use crate::study::tool::{Onward, Stage, Task, Tool};
use crate::tools::{check, entry};

/// The label of the result that it offers.
pub const OFFERED: &str = marked("pH of the sample");

pub static TOOL: Tool = Tool {
    key: "meter",
    name: marked("pH meter"),
    guide: "participants",
    menu_label: Some("pH meter"),
    task: Some(Task {
        stage: Stage::Routine,
        title: "Find my pH meter's uncertainty",
        wish: "I have a calibration and a sample's readings. Give me pH ± U, with no formula to \
               type.",
    }),
    tables: &[],
    example_titles: &titles(&EXAMPLES),
    onward: &[
        Onward {
            tool: &entry::TOOL,
            becomes: marked("My entry for a round"),
        },
        Onward {
            tool: &check::TOOL,
            becomes: marked("My result in a round"),
        },
    ],
    is_form: false,
    new_settings: &[("scale", "ph")],
    has_seed: false,
    has_codes: false,
    has_identity: false,
    is_translated: true,
    has_sheets: false,
};
