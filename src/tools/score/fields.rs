//! The organiser's settings. Those that participants' forms share are in `round`.

use crate::proficiency::audit::Source;
use crate::proficiency::consensus::{Location, Spread};
use crate::study::settings::{Alternative, Choice, Field};

/// Where the assigned value comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Assigned {
    Reference,
    Consensus(Location),
}

/// Where σₚₜ comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Sigma {
    Fixed,
    Percent,
    Of(Spread),
}

pub const ASSIGNED: Choice<Assigned> = Choice {
    field: Field::new(
        "assigned",
        "Assigned value from",
        "A reference laboratory's value, or the participants' consensus.",
    ),
    options: &[
        Alternative::new("reference", "A reference value", Assigned::Reference),
        Alternative::new(
            "algorithm-a",
            "Algorithm A",
            Assigned::Consensus(Location::AlgorithmA),
        ),
        Alternative::new(
            "q-hampel",
            "Q/Hampel",
            Assigned::Consensus(Location::QHampel),
        ),
        Alternative::new(
            "median",
            "The median",
            Assigned::Consensus(Location::Median),
        ),
        Alternative::new("mean", "The mean", Assigned::Consensus(Location::Mean)),
    ],
};
pub const ASSIGNED_VALUE: Field = Field::new("assigned-value", "Assigned value", "");
pub const U_ASSIGNED: Field = Field::new("u-assigned", "Its standard u", "");
pub const K_ASSIGNED: Field = Field::new(
    "k-assigned",
    "k of the assigned value",
    "For En. Left empty, that of the table's reference row, or 2.",
)
.under("Round");

pub const SIGMA: Choice<Sigma> = Choice {
    field: Field::new(
        "sigma-pt",
        "σₚₜ from",
        "The standard deviation that results are judged by.",
    ),
    options: &[
        Alternative::new("fixed", "A fixed value", Sigma::Fixed),
        Alternative::new("percent", "A percentage", Sigma::Percent),
        Alternative::new("algorithm-a", "Algorithm A", Sigma::Of(Spread::AlgorithmA)),
        Alternative::new("q", "The Q method", Sigma::Of(Spread::Q)),
        Alternative::new("qn", "Qn", Sigma::Of(Spread::Qn)),
        Alternative::new("made", "MADe", Sigma::Of(Spread::Made)),
        Alternative::new("niqr", "nIQR", Sigma::Of(Spread::Niqr)),
        Alternative::new(
            "sd",
            "Plain standard deviation",
            Sigma::Of(Spread::StandardDeviation),
        ),
    ],
};
pub const SIGMA_PERCENT: Field = Field::new("sigma-percent", "σₚₜ (%)", "").in_per_cent();

pub const WIDEN: Field = Field::new(
    "widen",
    "Widen σₚₜ where items differ",
    "σₚₜ′ = √(σₚₜ² + sₛ²), for measurands that fail the homogeneity check.",
)
.under("Test items");
pub const DIFFERENTIAL_LIMIT: Field = Field::new(
    "differential-limit",
    "Limit for |ΔpH|",
    "For items compared in a differential cell.",
)
.or("0.001")
.under("Test items");

/// The default for each component is guessed from its name.
pub const COMPONENT_CLASS: Choice<Source> = Choice {
    field: Field::new("component-class", "Counts as", "")
        .under("Classes of the audited components"),
    options: &[
        Alternative::new(
            "reference-solutions",
            "Reference solutions",
            Source::ReferenceSolutions,
        ),
        Alternative::new("temperature", "Temperature", Source::Temperature),
        Alternative::new("electrode", "Electrode", Source::Electrode),
        Alternative::new("other", "Another source", Source::Other),
    ],
};

pub const YOUDEN_X: Field = Field::new("youden-x", "Youden plot, across", "").under("Youden plot");
pub const YOUDEN_Y: Field = Field::new("youden-y", "Youden plot, up", "").under("Youden plot");

pub const CHARTED_LAB: Field = Field::new("charted-lab", "Control chart of", "");

pub const ROUNDS_AS_LISTED: Field = Field::new(
    "rounds-as-listed",
    "Keep the table's order of rounds",
    "Otherwise the years and numbers in their names decide.",
)
.under("Earlier rounds");
