//! The settings of a certification.

use crate::study::settings::{Alternative, Choice, Field, Range};

pub const PH_VALUES: Range = Range::Between(0.0, 15.0);

/// In °C.
pub const TEMPERATURES: Range = Range::Between(0.0, 95.0);

pub const VALUE: Field = Field::new(
    "value",
    "pH",
    "The primary pH, or with a differential cell the standard's. For several temperatures, give a \
     table.",
)
.in_data();

pub const U: Field = Field::new("u", "Its standard uncertainty u", "U divided by its k.").in_data();

pub const TEMPERATURE: Field =
    Field::new("temperature", "Temperature (°C)", "At which that pH holds.").in_data();

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Primary,
    Differential,
}

/// A table of the differential cell decides by itself.
pub const METHOD: Choice<Method> = Choice {
    field: Field::new(
        "method",
        "Characterisation",
        "Primary: the pH under Data is this buffer's, from Harned cells. Differential cell: it is \
         that of a standard of the same composition.",
    ),
    options: &[
        Alternative::new("primary", "Primary", Method::Primary),
        Alternative::new("differential", "Differential cell", Method::Differential),
    ],
};

pub const SHELF_LIFE: Field = Field::new(
    "shelf-life",
    "Shelf life",
    "In the stability table's unit of time; in months if that has dates.",
);

pub const U_POTENTIAL: Field = Field::new(
    "u-potential",
    "Voltmeter u(E) (µV)",
    "A standard uncertainty of ΔE besides its scatter, such as the electrodes' offset.",
)
.or("0");

pub const U_JUNCTION: Field = Field::new(
    "u-junction",
    "Liquid junction u (µV)",
    "Left empty, a tenth of |ΔE| as a rectangular limit.",
);

pub const REVERSED: Field = Field::new(
    "reversed",
    "ΔE is the standard's against the buffer's",
    "Otherwise a negative ΔE means that the buffer's pH is the higher.",
);

const CERTIFICATE: &str = "Certificate";

pub const PRODUCER: Field = Field::new(
    "producer",
    "Producer",
    "Its name, and below that its address.",
)
.under(CERTIFICATE);

pub const LOGO: Field = Field::new("logo", "Logo", "").under(CERTIFICATE);

pub const MATERIAL: Field = Field::new("material", "Material", "").under(CERTIFICATE);

pub const BATCH: Field = Field::new("batch", "Batch", "").under(CERTIFICATE);

pub const NUMBER: Field =
    Field::new("certificate-number", "Certificate number", "").under(CERTIFICATE);

pub const STANDARD: Field = Field::new(
    "standard",
    "The standard",
    "Its material, batch, producer and certificate.",
)
.under(CERTIFICATE);

pub const TRACEABILITY: Field = Field::new(
    "traceability",
    "More on traceability",
    "Such as the instruments' calibrations, or a key comparison.",
)
.under(CERTIFICATE);

pub const USE: Field = Field::new("use", "Storage and use", "").under(CERTIFICATE);

pub const DATE: Field = Field::new(
    "date",
    "Date of certification",
    "The shelf life runs from it.",
)
.under(CERTIFICATE);

pub const VALID_UNTIL: Field = Field::new(
    "valid-until",
    "Valid until",
    "Left empty, the end of the shelf life, where a stability study establishes one.",
)
.under(CERTIFICATE);

pub const AUTHORISER: Field =
    Field::new("authorised-by", "Authorised by", "Name and function.").under(CERTIFICATE);

pub const REVIEWED: Field = Field::new(
    "sources-reviewed",
    "I have reviewed its sources' warnings",
    "They are not printed on the certificate, which is a draft until then.",
)
.under(CERTIFICATE);
