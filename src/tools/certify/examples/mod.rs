//! Example certifications.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 2] = [PRIMARY, SECONDARY];

pub const PRIMARY: Example = Example {
    title: "A primary phosphate (synthetic)",
    notes: "All numbers are synthetic, near the typical pH of equimolal phosphate.",
    tables: &[
        include_str!("values.csv"),
        "",
        include_str!("bottles.csv"),
        include_str!("storage.csv"),
    ],
    settings: &[
        ("shelf-life", "18"),
        (
            "producer",
            "Example producer\nThe numbers of this certificate are synthetic.",
        ),
        ("material", "Equimolal phosphate buffer"),
        ("batch", "P-01"),
        ("certificate-number", "EX-1"),
        ("date", "2026-03-02"),
        ("authorised-by", "Head of the laboratory"),
        (
            "use",
            "Store closed, at 15 to 25 °C. Use a bottle within a week of opening it.",
        ),
    ],
};

pub const SECONDARY: Example = Example {
    title: "A secondary one by differential cell (synthetic)",
    notes: "All numbers are synthetic. The standard is the buffer of the first example.",
    tables: &[
        include_str!("standard.csv"),
        include_str!("differential.csv"),
        include_str!("bottles-by-cell.csv"),
        "",
    ],
    settings: &[
        ("u-potential", "2"),
        (
            "standard",
            "Equimolal phosphate buffer, batch P-01 (certificate EX-1)",
        ),
        ("material", "Equimolal phosphate buffer"),
        ("batch", "S-07"),
    ],
};
