//! The arithmetic mean, with the uncertainty that the results' scatter gives.
//!
//! ```text
//! u = s/√n
//! ```
//!
//! s is the standard deviation of the n results. Source: CCQM-K19.1 final report, eq. 10.

use super::blocks::{BlockEstimator, FixedWeights};
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights, values};
use crate::stats::{Measured, sample, square};

pub const ESTIMATOR: Estimator = Estimator {
    key: "mean",
    label: "Mean",
    family: Family::EqualWeights,
    formula: "The mean, with u = s/√n",
    source: "CCQM-K19.1, eq. 10",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: false,
        weights: Weights::Equal,
        least_variance: Some(stated_variance),
        for_blocks,
    }),
};

pub fn for_blocks(uncertainties: &[f64]) -> Box<dyn BlockEstimator> {
    let weights = vec![1.0; uncertainties.len()];
    Box::new(FixedWeights { weights })
}

/// Σu²/n²: results that happen to lie close together do not make their mean better known.
fn stated_variance(results: &[Measured]) -> f64 {
    let variances: f64 = results.iter().map(|result| result.variance()).sum();
    variances / square(results.len() as f64)
}

fn estimate(results: &[Measured]) -> Estimate {
    let values = values(results);
    Estimate::without_tau(sample::mean(&values), sample::standard_error(&values))
}
