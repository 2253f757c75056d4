//! Mandel and Paule's weighted mean, whose dark uncertainty τ makes the results just consistent.
//!
//! ```text
//! τ² such that Q = ΣW(x − μ)² = n − 1, or 0 if Q is smaller even then
//! μ    = ΣWx / ΣW,  with W = 1/(u² + τ²)
//! u(μ) = 1/√ΣW
//! ```
//!
//! x and u are the value and standard uncertainty of each of n results. Source: Paule and Mandel,
//! J. Res. Natl. Bur. Stand. 87 (1982) 377 (second-hand).

use super::blocks::BlockEstimator;
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::lanes::{Drawn, InLanes, Lanes};
use super::weighted::{Sums, estimate_with_tau};
use crate::stats::Measured;

const MOST_STEPS: usize = 100;

pub const ESTIMATOR: Estimator = Estimator {
    key: "mandel-paule",
    label: "Mandel–Paule",
    family: Family::WithTau,
    formula: "τ² makes Q equal n − 1; then the mean with weights 1/(u² + τ²)",
    source: "Paule and Mandel 1982",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: true,
        weights: Weights::InverseVariance,
        least_variance: None,
        for_blocks,
    }),
};

fn estimate(results: &[Measured]) -> Estimate {
    estimate_with_tau(results, tau_squared(results))
}

/// By Newton's method on 1/Q, which is nearly straight in τ².
fn tau_squared(results: &[Measured]) -> f64 {
    let dof = (results.len() - 1) as f64;

    let mut tau_squared = 0.0;
    for _ in 0..MOST_STEPS {
        let Sums { q, q_fall, .. } = Sums::of(results, tau_squared);
        let is_solved = (q - dof).abs() < 1e-12 * dof;
        let needs_no_tau = tau_squared == 0.0 && q < dof;
        if is_solved || needs_no_tau {
            break;
        }

        let step = (q - dof) / q_fall * q / dof;
        tau_squared = (tau_squared + step).max(0.0);
    }
    tau_squared
}

fn for_blocks(uncertainties: &[f64]) -> Box<dyn BlockEstimator> {
    Box::new(InLanes::new(uncertainties, value_in_lanes))
}

/// The same search, until every lane is near its end. Each step squares the error, so the last
/// needs no trial.
fn value_in_lanes(drawn: &mut Drawn) -> Lanes {
    let dof = Lanes::from((drawn.values.len() - 1) as f64);
    let mut tau_squared = Lanes::ZERO;

    for _ in 0..MOST_STEPS {
        let sums = drawn.sums(tau_squared);
        let excess = sums.q - dof;
        let step = (excess * sums.q / (sums.q_fall * dof)).max(-tau_squared);

        let is_near = excess.abs().simd_lt(dof * 1e-7) | step.simd_eq(Lanes::ZERO);
        if is_near.all() {
            return sums.mean_after(step);
        }
        tau_squared += step;
    }
    drawn.sums(tau_squared).mean
}
