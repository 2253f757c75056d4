//! DerSimonian and Laird's weighted mean, which finds a dark uncertainty τ by the method of
//! moments.
//!
//! ```text
//! Q    = Σw(x − x̄)²,  with w = 1/u² and x̄ = Σwx/Σw
//! τ²   = max(0, (Q − n + 1) / (Σw − Σw²/Σw))
//! μ    = ΣWx / ΣW,  with W = 1/(u² + τ²)
//! u(μ) = 1/√ΣW
//! ```
//!
//! x and u are the value and standard uncertainty of each of n results. Source: Duewer et al. 2014,
//! eq. 7, after DerSimonian and Laird, Controlled Clinical Trials 7 (1986) 177.
//!
//! This is the plain form. PBMC runs [`Kernel`], which a test holds to it.

use super::blocks::BlockEstimator;
use super::dersimonian_laird_kernel::Kernel;
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::weighted::{Sums, estimate_with_tau, weight_spread};
use crate::stats::Measured;

pub const ESTIMATOR: Estimator = Estimator {
    key: "dersimonian-laird",
    label: "DerSimonian–Laird",
    family: Family::WithTau,
    formula: "τ² = max(0, (Q − n + 1)/(Σw − Σw²/Σw)); then the mean with weights 1/(u² + τ²)",
    source: "DerSimonian and Laird 1986; Duewer et al. 2014",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: true,
        weights: Weights::InverseVariance,
        least_variance: None,
        for_blocks,
    }),
};

/// From two or more results.
pub fn estimate(results: &[Measured]) -> Estimate {
    estimate_with_tau(results, tau_squared(results))
}

/// From two or more results.
pub fn tau_squared(results: &[Measured]) -> f64 {
    let dof = (results.len() - 1) as f64;
    let excess = Sums::of(results, 0.0).q - dof;

    let weights = results.iter().map(|result| 1.0 / result.variance());
    (excess / weight_spread(weights)).max(0.0)
}

pub fn for_blocks(uncertainties: &[f64]) -> Box<dyn BlockEstimator> {
    Box::new(Kernel::new(uncertainties))
}
