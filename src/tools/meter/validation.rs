//! A published calibration.

use super::description::TOOL;
use crate::engine::validation::{Case, Check, typed};

pub fn cases() -> Vec<Case> {
    // Two readings 2u apart have the printed mean and standard uncertainty.
    let settings = [
        ("certified@Standard 1", "6.8640"),
        ("certified-expanded@Standard 1", "0.0102"),
        ("readings@Standard 1", "6.1211 6.1789"),
        ("certified@Standard 2", "7.4157"),
        ("certified-expanded@Standard 2", "0.0102"),
        ("readings@Standard 2", "-26.3789 -26.3211"),
        ("readings@Sample", "-1.9 -1.85"),
    ];

    vec![Case {
        title: "A glass electrode with two standards",
        remark: "JCGM GUM-5 (second-hand)",
        study: typed(&TOOL, "", &settings),
        checks: vec![
            Check::at("pH", "7.0002", "value"),
            Check::at("u(pH)", "0.0041", "u"),
        ],
    }]
}
