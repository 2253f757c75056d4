//! The weighted mean of Graybill and Deal, with its internal uncertainty.
//!
//! ```text
//! x̄    = Σwx / Σw,  with w = 1/u²
//! u(x̄) = 1/√Σw
//! ```
//!
//! x and u are each result's value and standard uncertainty. Source: CCQM-K17 final report, §11;
//! Duewer et al. 2014, eqs. 6 and 8.

use super::blocks::{BlockEstimator, FixedWeights};
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::weighted::Sums;
use crate::stats::Measured;

pub const ESTIMATOR: Estimator = Estimator {
    key: "weighted-mean",
    label: "Weighted mean, internal u",
    family: Family::Consistent,
    formula: "Σwx/Σw, with u = 1/√Σw",
    source: "CCQM-K17, §11",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: false,
        weights: Weights::InverseVariance,
        least_variance: None,
        for_blocks,
    }),
};

pub fn for_blocks(uncertainties: &[f64]) -> Box<dyn BlockEstimator> {
    let weights = uncertainties.iter().map(|u| 1.0 / (u * u)).collect();
    Box::new(FixedWeights { weights })
}

fn estimate(results: &[Measured]) -> Estimate {
    let sums = Sums::of(results, 0.0);
    Estimate::without_tau(sums.mean, sums.internal_uncertainty())
}
