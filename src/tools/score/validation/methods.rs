//! The methods that no menu lists, and what the cases share.

use crate::engine::validation::{Independent, Method};

pub const VALUES: Independent = Independent(include_str!("independent.tsv"));

pub const SCORES: Method = Method::named("z, z′, ζ and En");
pub const REPLICATES: Method = Method::named("Q method with replicates");
pub const HOMOGENEITY: Method = Method::named("Homogeneity");
pub const STABILITY: Method = Method::named("Stability");
pub const WIDENING: Method = Method::named("Widened σₚₜ");
pub const DIFFERENTIAL_CELL: Method = Method::named("Items in a differential cell");
pub const AUDIT: Method = Method::named("Audit of a participant's budget");

pub const PRECISION: Method = Method::named("Repeatability and reproducibility");
pub const OUTLIER_TESTS: Method = Method::named("Mandel's h and k, Cochran and Grubbs");
pub const ALGORITHM_S: Method = Method::named("Algorithm S");
pub const BY_METHOD: Method = Method::named("Summaries by method");
pub const COMBINED_SCORES: Method = Method::named("RSZ and SSZ");

pub const OTHERS: [Method; 14] = [
    SCORES,
    HOMOGENEITY,
    STABILITY,
    WIDENING,
    DIFFERENTIAL_CELL,
    AUDIT,
    REPLICATES,
    PRECISION,
    OUTLIER_TESTS,
    ALGORITHM_S,
    BY_METHOD,
    COMBINED_SCORES,
    Method::unchecked(
        "Several modes, swapped samples and a control chart's signals",
        "They are advice, and change no number.",
    ),
    Method::unchecked(
        "Classing the components of an audited budget",
        "It is a guess from their names, which the organiser can change.",
    ),
];
