//! The settings of a budget.

use crate::study::settings::{Alternative, Choice, Field};

#[derive(Clone, Copy)]
pub enum Coverage {
    Fixed,
    Student,
}

pub const MODEL: Field = Field::new(
    "model",
    "Model",
    "A formula of the inputs; earlier lines may name intermediate results. There are + − × ÷ ^, \
     ln, lg, exp, sqrt, sin, cos, tan and molar_mass(\"NaCl\").",
)
.in_data();
pub const UNIT: Field = Field::new(
    "unit",
    "Unit of the result",
    "A label; units are not converted.",
)
.in_data();
pub const CORRELATIONS: Field = Field::new(
    "correlations",
    "Correlations",
    "One pair on each line, as “a, b, 0.9”.",
)
.under("Correlations");

pub const COVERAGE: Choice<Coverage> = Choice {
    field: Field::new(
        "coverage",
        "Coverage factor",
        "Student's t gives 95 % for the effective degrees of freedom.",
    ),
    options: &[
        Alternative::new("fixed", "Fixed", Coverage::Fixed),
        Alternative::new("student", "From Student's t", Coverage::Student),
    ],
};
pub const FIXED_K: Field = Field::new("k", "k", "").or("2");

const ATOMIC_WEIGHTS: &str = "Atomic weights";
pub const ATOMIC_WEIGHT: Field =
    Field::new("atomic-weight", "Atomic weight", "").under(ATOMIC_WEIGHTS);
pub const ATOMIC_HALF_WIDTH: Field =
    Field::new("atomic-weight-half-width", "± (rectangular)", "").under(ATOMIC_WEIGHTS);
