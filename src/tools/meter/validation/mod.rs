//! What the pH meter is checked against.

use super::description::TOOL;
use super::fields::SCALE;
use crate::engine::validation::{Basis, Case, Check, Independent, Method, Suite, typed};

const VALUES: Independent = Independent(include_str!("independent.tsv"));

const TWO_STANDARDS: Method = Method::named("Calibration with two standards");
const MORE_STANDARDS: Method = Method::named("Calibration with more standards, and lack of fit");

pub fn suite() -> Suite {
    let mut methods = vec![TWO_STANDARDS, MORE_STANDARDS];
    methods.extend(Method::options(&SCALE));

    Suite {
        methods,
        cases: vec![two_standards(), in_millivolts(), three_standards()],
    }
}

fn two_standards() -> Case {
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

    Case {
        title: "A glass electrode with two standards",
        basis: Basis::Published,
        remark: "JCGM GUM-5 (second-hand)",
        covers: vec![TWO_STANDARDS],
        study: typed(&TOOL, &[], &settings),
        checks: vec![
            Check::at("pH", "7.0002", "value"),
            Check::at("u(pH)", "0.0041", "u"),
        ],
    }
}

fn in_millivolts() -> Case {
    Case {
        title: "That electrode's slope and zero point",
        basis: Basis::Independent,
        remark: "in closed form",
        covers: vec![Method::option(&SCALE, "mv")],
        checks: vec![
            Check::at(
                "Slope (%): 32.5/0.5517 of 59.15935 mV",
                "99.577",
                "slope_percent",
            ),
            Check::at(
                "Zero point: 6.8640 + 0.5517 × 6.15/32.5",
                "6.968399",
                "zero_point",
            ),
        ],
        ..two_standards()
    }
}

fn three_standards() -> Case {
    let settings = [
        ("scale", "ph"),
        ("standards", "3"),
        ("certified@Standard 1", "4.005"),
        ("certified-expanded@Standard 1", "0.01"),
        ("temperature-coefficient@Standard 1", "0.0012"),
        ("readings@Standard 1", "4.06 4.07 4.06"),
        ("certified@Standard 2", "6.865"),
        ("certified-expanded@Standard 2", "0.01"),
        ("temperature-coefficient@Standard 2", "-0.0028"),
        ("readings@Standard 2", "6.83 6.84 6.85"),
        ("certified@Standard 3", "9.18"),
        ("certified-expanded@Standard 3", "0.01"),
        ("temperature-coefficient@Standard 3", "-0.0082"),
        ("readings@Standard 3", "9.17 9.16 9.16"),
        ("readings@Sample", "8.12 8.14 8.13 8.11"),
        ("resolution", "0.01"),
        ("drift", "0.02"),
        ("temperature-limit", "0.5"),
        ("junction", "0.004"),
    ];

    Case {
        title: "A pH meter with three standards",
        basis: Basis::Independent,
        remark: "synthetic readings that do not lie on one line",
        covers: vec![MORE_STANDARDS, Method::option(&SCALE, "ph")],
        study: typed(&TOOL, &[], &settings),
        checks: vec![
            Check::at("pH", VALUES.get("ph"), "value"),
            Check::at("u(pH)", VALUES.get("u"), "u"),
            Check::at("Slope (%)", VALUES.get("slope"), "slope_percent"),
            Check::at("Zero point", VALUES.get("zero-point"), "zero_point"),
        ],
    }
}
