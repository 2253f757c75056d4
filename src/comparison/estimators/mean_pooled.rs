//! The arithmetic mean, with an uncertainty from both the scatter and the stated uncertainties.
//!
//! ```text
//! u = √((s² + ū²)/n)
//! ```
//!
//! s is the standard deviation of the n results, and ū the root mean square of their standard
//! uncertainties. Source: Duewer et al. 2014, eq. 13.

use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights, values};
use super::mean;
use crate::stats::{Measured, sample, square};

pub const ESTIMATOR: Estimator = Estimator {
    key: "mean-pooled",
    label: "Mean, with pooled u",
    family: Family::EqualWeights,
    formula: "The mean, with u = √((s² + ū²)/n)",
    source: "Duewer et al. 2014, eq. 13",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: false,
        weights: Weights::Equal,
        least_variance: None,
        for_blocks: mean::for_blocks,
    }),
};

/// ū.
pub fn pooled_uncertainty(results: &[Measured]) -> f64 {
    let variances: f64 = results.iter().map(|result| result.variance()).sum();
    (variances / results.len() as f64).sqrt()
}

fn estimate(results: &[Measured]) -> Estimate {
    let values = values(results);
    let variance = sample::variance(&values) + square(pooled_uncertainty(results));

    let u = (variance / values.len() as f64).sqrt();
    Estimate::without_tau(sample::mean(&values), u)
}
