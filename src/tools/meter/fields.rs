//! The settings of a pH meter's calibration.

use crate::study::settings::{Alternative, Choice, Field, Scope};

pub const MOST_STANDARDS: usize = 6;
pub const SAMPLE: Scope = Scope::Of("Sample");

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Millivolts,
    Ph,
}

pub const SCALE: Choice<Scale> = Choice {
    field: Field::new("scale", "The meter shows", "").in_data(),
    options: &[
        Alternative::new("mv", "Millivolts", Scale::Millivolts),
        Alternative::new("ph", "pH", Scale::Ph),
    ],
};
pub const COUNT: Field = Field::new(
    "standards",
    "Number of standards",
    "Two, or up to six for a multi-point calibration.",
)
.or("2")
.in_data();
pub const CELSIUS: Field = Field::new(
    "temperature",
    "Temperature (°C)",
    "Of the standards and the sample.",
)
.or("25")
.in_data();

pub const CERTIFIED: Field = Field::new("certified", "Certified pH", "").in_data();
pub const CERTIFIED_EXPANDED: Field = Field::new("certified-expanded", "Its U", "").in_data();
pub const STANDARD_READINGS: Field = Field::new("readings", "Readings", "").in_data();
pub const SAMPLE_READINGS: Field = Field::new(
    "readings",
    "Readings",
    "Replicates, with spaces between them.",
)
.in_data();

pub const RESOLUTION: Field = Field::new(
    "resolution",
    "Resolution",
    "The display's last digit, such as 0.1 for millivolts or 0.01 for pH.",
);
pub const REPEATABILITY: Field = Field::new(
    "repeatability",
    "Repeatability of one reading",
    "A standard deviation in the display's unit, for solutions that were read only once, or \
     always alike.",
);
pub const DRIFT: Field = Field::new(
    "drift",
    "Drift",
    "The largest change of a standard's reading, in the display's unit, when read again after the \
     sample.",
);
pub const TEMPERATURE_LIMIT: Field = Field::new(
    "temperature-limit",
    "Temperature within ± (K)",
    "How far any solution may be from the stated temperature.",
);
pub const JUNCTION: Field = Field::new(
    "junction",
    "Liquid junction (pH)",
    "A standard uncertainty for the junction's error, which grows as the sample differs from the \
     standards.",
);

const CERTIFICATES: &str = "Certificates and temperature";
pub const CERTIFIED_K: Field = Field::new("certified-k", "k of the certificate", "")
    .or("2")
    .under(CERTIFICATES);
pub const COEFFICIENT: Field =
    Field::new("temperature-coefficient", "dpH/dT (per K)", "").under(CERTIFICATES);
pub const CORRELATION: Field = Field::new(
    "correlation",
    "Correlation between certificates",
    "Near 1 if the standards trace to one primary measurement.",
)
.or("0")
.under(CERTIFICATES);

/// The scope of a standard's settings, and the slot of a result that became it. Saved studies hold
/// it, so it never changes.
pub fn standard_name(index: usize) -> String {
    format!("Standard {}", index + 1)
}
