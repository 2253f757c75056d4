//! The settings of a pH meter's calibration.

use crate::language::{marked, tr};
use crate::study::settings::{Alternative, Choice, Field, Scope};

pub const MOST_STANDARDS: usize = 6;
pub const SAMPLE_NAME: &str = "Sample";
pub const SAMPLE: Scope = Scope::Of(SAMPLE_NAME);

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Millivolts,
    Ph,
}

pub const SCALE: Choice<Scale> = Choice {
    field: Field::new("scale", marked("The meter shows"), "").in_data(),
    options: &[
        Alternative::new("mv", marked("Millivolts"), Scale::Millivolts),
        Alternative::new("ph", "pH", Scale::Ph),
    ],
};
pub const COUNT: Field = Field::new(
    "standards",
    marked("Number of standards"),
    marked("Two, or up to six for a multi-point calibration."),
)
.or("2")
.in_data();
pub const CELSIUS: Field = Field::new(
    "temperature",
    marked("Temperature (°C)"),
    marked("Of the standards and the sample."),
)
.or("25")
.in_data();

pub const CERTIFIED: Field = Field::new("certified", marked("Certified pH"), "").in_data();
pub const CERTIFIED_EXPANDED: Field =
    Field::new("certified-expanded", marked("Its U"), "").in_data();
pub const STANDARD_READINGS: Field = Field::new("readings", marked("Readings"), "").in_data();
pub const SAMPLE_READINGS: Field = Field::new(
    "readings",
    marked("Readings"),
    marked("Replicates, with spaces between them."),
)
.in_data();

pub const RESOLUTION: Field = Field::new(
    "resolution",
    marked("Resolution"),
    marked("The display's last digit, such as 0.1 for millivolts or 0.01 for pH."),
);
pub const REPEATABILITY: Field = Field::new(
    "repeatability",
    marked("Repeatability of one reading"),
    marked(
        "A standard deviation in the display's unit, for solutions that were read only once, or \
     always alike.",
    ),
);
pub const DRIFT: Field = Field::new(
    "drift",
    marked("Drift"),
    marked(
        "The largest change of a standard's reading, in the display's unit, when read again after the \
     sample.",
    ),
);
pub const TEMPERATURE_LIMIT: Field = Field::new(
    "temperature-limit",
    marked("Temperature within ± (K)"),
    marked("How far any solution may be from the stated temperature."),
);
pub const JUNCTION: Field = Field::new(
    "junction",
    marked("Liquid junction (pH)"),
    marked(
        "A standard uncertainty for the junction's error, which grows as the sample differs from the \
     standards.",
    ),
);

const CERTIFICATES: &str = marked("Certificates and temperature");
pub const CERTIFIED_K: Field = Field::new("certified-k", marked("k of the certificate"), "")
    .or("2")
    .under(CERTIFICATES);
pub const COEFFICIENT: Field =
    Field::new("temperature-coefficient", marked("dpH/dT (per K)"), "").under(CERTIFICATES);
pub const CORRELATION: Field = Field::new(
    "correlation",
    marked("Correlation between certificates"),
    marked("Near 1 if the standards trace to one primary measurement."),
)
.or("0")
.under(CERTIFICATES);

/// The scope of a standard's settings, and the slot of a result that became it. Saved studies hold
/// it, so it never changes.
pub fn standard_name(index: usize) -> String {
    format!("Standard {}", index + 1)
}

/// The same in the language in force.
pub fn shown_standard_name(index: usize) -> String {
    tr!("Standard {number}", number = index + 1)
}
