//! What the page knows of the pH meter.

use super::examples::EXAMPLES;
use crate::study::example::titles;
use crate::study::tool::{Onward, Task, Tool};
use crate::tools::check;

pub static TOOL: Tool = Tool {
    key: "meter",
    name: "pH meter",
    guide: "budgets",
    menu_label: Some("pH meter"),
    task: Some(Task {
        rank: 5,
        title: "Find my pH meter's uncertainty",
        wish: "I have a calibration and a sample's readings. Give me pH ± U, with no formula to \
               type.",
    }),
    tables: &[],
    example_titles: &titles(&EXAMPLES),
    onward: &[Onward {
        tool: &check::TOOL,
        becomes: "My result in a round",
    }],
    is_form: false,
    new_settings: &[],
    has_seed: false,
    has_codes: false,
    has_sheets: false,
};
