//! The methods that no menu lists, and what the cases share.

use crate::engine::validation::{Independent, Method};

pub const VALUES: Independent = Independent(include_str!("independent.tsv"));

pub const SCORES: Method = Method::named("z, z′, ζ and En");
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
    Method::unchecked(
        "Q method with replicates",
        "The round that it is checked on has one result from each laboratory.",
    ),
    Method::unchecked(
        "Classing the components of an audited budget",
        "It is a guess from their names, which the organiser can change.",
    ),
];
