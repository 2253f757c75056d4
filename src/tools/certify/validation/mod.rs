//! What a certification is checked against.

use super::description::TOOL;
use super::examples::{PRIMARY, SECONDARY};
use crate::engine::validation::{Basis, Case, Check, Independent, Method, Suite, example};

const VALUES: Independent = Independent(include_str!("independent.tsv"));

const BOTTLES: Method = Method::named("Between bottles");
const HIDDEN: Method = Method::named("Between bottles, where repeatability hides the differences");
const STABILITY: Method = Method::named("Stability over the shelf life");
const DIFFERENTIAL: Method = Method::named("Secondary pH by a differential cell");

pub fn suite() -> Suite {
    Suite {
        methods: vec![BOTTLES, HIDDEN, STABILITY, DIFFERENTIAL],
        cases: vec![primary(), secondary()],
    }
}

fn primary() -> Case {
    Case {
        title: "A primary buffer's certificate at 15 °C",
        basis: Basis::Independent,
        remark: "from the first example's synthetic readings",
        covers: vec![BOTTLES, STABILITY],
        study: example(&TOOL, &PRIMARY, &[]),
        checks: checks(
            "primary",
            &[
                ("u(bb)", "u_bb"),
                ("u(stab)", "u_stab"),
                ("U", "expanded_u"),
            ],
        ),
    }
}

fn secondary() -> Case {
    let quantities = [("pH", "value"), ("u(char)", "u_char"), ("u(bb)", "u_bb")];

    Case {
        title: "A secondary buffer's certificate at 25 °C",
        basis: Basis::Independent,
        remark: "from the second example's synthetic readings",
        covers: vec![DIFFERENTIAL, HIDDEN],
        study: example(&TOOL, &SECONDARY, &[]),
        checks: checks("secondary", &quantities),
    }
}

/// Of the first temperature, by each quantity's symbol and its key in the JSON.
fn checks(buffer: &str, quantities: &[(&str, &str)]) -> Vec<Check> {
    let mut checks = Vec::new();
    for (symbol, key) in quantities {
        let known = VALUES.get(&format!("{buffer} {key}"));
        checks.push(Check::at(*symbol, known, format!("groups/0/{key}")));
    }
    checks
}
