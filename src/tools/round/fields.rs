//! The settings that go between the organiser and the participants.

use crate::study::settings::Field;

pub const MEASURANDS: Field = Field::new(
    "measurands",
    "Measurands",
    "For the entry link, before there are results: “15 °C; 25 °C; 37 °C”.",
)
.under("Round");
pub const SIGMA_VALUE: Field = Field::new("sigma-value", "σₚₜ", "");

pub const READINGS: Field = Field::new(
    "readings",
    "Your readings",
    "One or several, with spaces between them.",
)
.in_data();
pub const EXPANDED: Field = Field::new(
    "expanded",
    "Your uncertainty (±)",
    "The expanded uncertainty U, if you know it.",
)
.in_data();
pub const COVERAGE: Field = Field::new(
    "coverage",
    "Coverage factor k of your uncertainty",
    "Nearly always 2.",
)
.or("2")
.under("More")
.in_data();
