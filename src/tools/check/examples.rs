//! An example self-check.

use crate::language::marked;
use crate::study::example::Example;

pub const EXAMPLES: [Example; 1] = [Example {
    title: marked("A self-check (synthetic)"),
    notes: marked(
        "The assigned value is IPQ's at 25 °C (Nunes et al., Table 1); the readings and σₚₜ \
            are synthetic.",
    ),
    tables: &[],
    settings: &[
        ("readings", "6.89 6.90 6.89"),
        ("expanded", "0.02"),
        ("assigned-value", "6.8682"),
        ("expanded-assigned", "0.0063"),
        ("sigma-value", "0.02"),
    ],
}];
