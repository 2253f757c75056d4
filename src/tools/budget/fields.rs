//! The settings of a budget.

use crate::study::settings::Field;

pub const USUAL_DRAWS: u32 = 1_000_000;
pub const MOST_DRAWS: u32 = 10_000_000;

pub const MODEL: Field = Field::new(
    "model",
    "Model",
    "A formula of the inputs; earlier lines may name intermediate results. There are + − × ÷ ^, \
     ln, lg, exp, sqrt, sin, cos, tan and molar_mass(\"NaCl\"). Left empty, the table's \
     sensitivities count.",
)
.in_data();
pub const RESULT_VALUE: Field = Field::new(
    "value",
    "Value of the result",
    "With no model: the measured value that the uncertainty belongs to.",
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

pub const DRAW_ON: Field = Field::new(
    "draw-on",
    "Draw on until the verdict is decided",
    "The page then raises a million draws as far as ten million, and keeps the number.",
)
.under("Monte Carlo");

const ATOMIC_WEIGHTS: &str = "Atomic weights";
pub const ATOMIC_WEIGHT: Field =
    Field::new("atomic-weight", "Atomic weight", "").under(ATOMIC_WEIGHTS);
pub const ATOMIC_HALF_WIDTH: Field =
    Field::new("atomic-weight-half-width", "± (rectangular)", "").under(ATOMIC_WEIGHTS);
