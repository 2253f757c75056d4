//! The hierarchical models, summed over a grid in place of sampling.
//!
//! ```text
//! x = μ + λ + N(0, σ²)
//! ```
//!
//! The laboratory's effect λ has the standard deviation τ, and is Gaussian, Laplace or skew
//! (`skew.rs`). With ν degrees of freedom νu²/σ² is χ²(ν); without, σ = u. τ and σ have half-Cauchy
//! priors, with the medians MAD(x) and median(u). Source: the NIST Decision Tree 1.0.4 and the NIST
//! Consensus Builder.
//!
//! `data.rs` sums out each σ, `row.rs` sums over μ for one τ, and `posterior.rs` over τ and the
//! skew model's shape. `degrees.rs` reads U(d) from the nodes.

mod data;
mod degrees;
mod distances;
mod effects;
mod fit;
#[cfg(test)]
mod plain_sampler;
mod posterior;
mod row;
mod skew;
mod term;
#[cfg(test)]
mod tests;

pub use fit::{cost, fit};
