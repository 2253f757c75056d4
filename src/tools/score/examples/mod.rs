//! Example rounds.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 3] = [PHOSPHATE, CONSENSUS, DIFFERENTIAL];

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
