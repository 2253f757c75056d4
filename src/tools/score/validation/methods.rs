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

pub const OTHERS: [Method; 8] = [
    SCORES,
    HOMOGENEITY,
    STABILITY,
    WIDENING,
    DIFFERENTIAL_CELL,
    AUDIT,
    REPLICATES,
    Method::unchecked(
        "Classing the components of an audited budget",
        "It is a guess from their names, which the organiser can change.",
    ),
];
