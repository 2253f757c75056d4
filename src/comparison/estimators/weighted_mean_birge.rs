//! The weighted mean with its external uncertainty: the internal one times the Birge ratio.
//!
//! ```text
//! x̄    = Σwx / Σw,  with w = 1/u²
//! Q    = Σw(x − x̄)²
//! u(x̄) = √(Q/(n − 1) / Σw)
//! ```
//!
//! x and u are the value and standard uncertainty of each of n results. Source: CCQM-K17 final
//! report, §11; Duewer et al. 2014, eq. 9.

use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::weighted::Sums;
use super::weighted_mean;
use crate::stats::Measured;

pub const ESTIMATOR: Estimator = Estimator {
    key: "weighted-mean-birge",
    label: "Weighted mean, external u",
    family: Family::Consistent,
    formula: "Σwx/Σw, with u = Birge ratio/√Σw",
    source: "CCQM-K17, §11",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: false,
        weights: Weights::InverseVariance,
        least_variance: Some(internal_variance),
        for_blocks: weighted_mean::for_blocks,
    }),
};

fn estimate(results: &[Measured]) -> Estimate {
    let sums = Sums::of(results, 0.0);
    let dof = (results.len() - 1) as f64;
    Estimate::without_tau(sums.mean, (sums.q / dof / sums.weight).sqrt())
}

/// A Birge ratio below 1 could make the variance of d negative.
fn internal_variance(results: &[Measured]) -> f64 {
    1.0 / Sums::of(results, 0.0).weight
}
