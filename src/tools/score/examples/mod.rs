//! Example rounds.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 4] = [PHOSPHATE, CONSENSUS, DIFFERENTIAL, SCHEME];

pub const PHOSPHATE: Example = Example {
    title: "Phosphate round (synthetic participants)",
    notes: "The reference values are IPQ's (Nunes et al., Table 1). The participants, their \
            budgets, the homogeneity readings and σₚₜ are synthetic.",
    tables: &[
        include_str!("round.csv"),
        include_str!("round-homogeneity.csv"),
        "",
        include_str!("round-components.csv"),
    ],
    settings: &[("sigma-value", "0.02")],
};

const CONSENSUS: Example = Example {
    title: "Consensus of 60 laboratories (synthetic)",
    notes: "Synthetic two-decimal readings of a phthalate buffer, with two outliers.",
    tables: &[include_str!("large-round.csv")],
    settings: &[("assigned", "q-hampel"), ("sigma-pt", "q")],
};

pub const DIFFERENTIAL: Example = Example {
    title: "Items checked in a differential cell",
    notes: "The potential differences are from Table 1 of CCQM-K19.1, and the assigned value is \
            its anchors' mean at 25 °C. The two participants and σₚₜ are synthetic.",
    tables: &[
        "Laboratory,Value,U (k=2)\n\
         Reference,9.2389,0.0012\n\
         L1,9.243,0.010\n\
         L2,9.221,0.015",
        include_str!("k19-homogeneity.csv"),
        include_str!("k19-stability.csv"),
    ],
    settings: &[("sigma-value", "0.01")],
};

pub const SCHEME: Example = Example {
    title: "A scheme's sixth round (synthetic)",
    notes: "The provider, the laboratories, their results and their earlier scores are all \
            synthetic.",
    tables: &[
        include_str!("scheme.csv"),
        "",
        "",
        "",
        "Sample,Value,U (k=2)\n\
         Sample A,4.005,0.004\n\
         Sample B,6.865,0.004\n\
         Sample C,9.180,0.006",
        include_str!("scheme-history.csv"),
    ],
    settings: &[
        ("sigma-value", "0.02"),
        ("provider", "Example provider"),
        ("authorised-by", "The scheme's coordinator"),
        ("scheme", "pH of aqueous buffers"),
        ("report-number", "PH-6"),
        ("provider-contact", "rounds@example.org"),
        ("work-by-others", "No part of the round was subcontracted."),
        (
            "items-text",
            "Each laboratory received three bottles of 100 mL: a phthalate, a phosphate and a \
             borate buffer, each filled from one batch. They were to be measured twice at 25 °C.",
        ),
        (
            "homogeneity-text",
            "Ten bottles of each batch were compared in a differential cell. All agreed within \
             0.001 in pH.",
        ),
        (
            "stability-text",
            "Bottles that were kept until the deadline agreed with the assigned values within \
             0.002 in pH.",
        ),
        (
            "traceability",
            "The assigned values were measured at 25 °C in Harned cells, the primary method for \
             pH. Their uncertainty leaves out that of the Bates–Guggenheim convention.",
        ),
    ],
};
