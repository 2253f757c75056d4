//! What the page knows of the self-check.

use super::examples::EXAMPLES;
use crate::language::marked;
use crate::study::example::titles;
use crate::study::tool::{Stage, Task, Tool};

pub static TOOL: Tool = Tool {
    key: "check",
    name: marked("Check my result"),
    guide: "participants",
    menu_label: None,
    task: Some(Task {
        stage: Stage::Participant,
        title: "Check my result",
        wish: "I took part in a proficiency test. Give me my z′ and En, and tell me what they \
               mean.",
    }),
    tables: &[],
    example_titles: &titles(&EXAMPLES),
    onward: &[],
    is_form: true,
    new_settings: &[],
    has_seed: false,
    has_codes: false,
    has_identity: false,
    is_translated: true,
    has_sheets: false,
};
