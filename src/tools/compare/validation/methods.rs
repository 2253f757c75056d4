//! The methods that no menu lists, and what the cases share.

use crate::engine::validation::{Independent, Method};
use crate::tools::compare::results::{EntryView, Results};

pub const VALUES: Independent = Independent(include_str!("independent.tsv"));

pub const BIRGE_RATIO: Method = Method::named("Birge ratio");
pub const LEAVING_OUT: Method = Method::named("Leave one out");
pub const FEW_READINGS: Method = Method::named("Random-effects bootstrap with degrees of freedom");
pub const LEAST_VARIANCE: Method = Method::named("Correlated U(d) where results hardly scatter");
pub const BILATERAL: Method = Method::named("Bilateral degrees of equivalence");
pub const VERDICT: Method = Method::named("Verdict");
pub const LINKED_VERDICT: Method = Method::named("Verdict in a successor");
pub const LINKED_PBMC: Method = Method::named("PBMC through a link");
pub const CHAIN: Method = Method::named("Correlated U(d) along a chain of successors");
pub const CAPABILITY: Method = Method::named("Capability by formula");
pub const POOLED_CAPABILITY: Method = Method::named("Capability from pooled draws");
pub const HIERARCHICAL_DOF: Method = Method::named("Hierarchical model with degrees of freedom");
pub const HIERARCHICAL_BILATERAL: Method =
    Method::named("Bilateral degrees by a hierarchical model");
pub const RESAMPLED_MEDIAN: Method = Method::named("Weighted median by resampling");
pub const LARGEST_SUBSET: Method = Method::named("Largest consistent subset");

pub const OTHERS: [Method; 15] = [
    BIRGE_RATIO,
    LEAVING_OUT,
    BILATERAL,
    VERDICT,
    LINKED_VERDICT,
    LINKED_PBMC,
    CHAIN,
    CAPABILITY,
    POOLED_CAPABILITY,
    FEW_READINGS,
    LEAST_VARIANCE,
    HIERARCHICAL_DOF,
    HIERARCHICAL_BILATERAL,
    RESAMPLED_MEDIAN,
    LARGEST_SUBSET,
];

pub fn entry<'a>(results: &'a Results, group: usize, lab: &str) -> Option<EntryView<'a>> {
    let group = results.groups().nth(group)?;
    group.entries().find(|entry| entry.given.lab == lab)
}
