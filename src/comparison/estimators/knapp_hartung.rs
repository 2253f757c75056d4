//! DerSimonian and Laird's value with Knapp and Hartung's interval, which allows for τ being
//! estimated from few results.
//!
//! ```text
//! q    = max(1, ΣW(x − μ)²/(n − 1)),  with W = 1/(u² + τ²)
//! u(μ) = √(q/ΣW)
//! ```
//!
//! The interval is μ ± t₀.₉₇₅(n − 1) u(μ), and U(d) the correlated one. Source: Knapp and Hartung,
//! Statistics in Medicine 22 (2003) 2693, as the R package metafor has it (second-hand).

use super::dersimonian_laird;
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::weighted::Sums;
use crate::stats::distribution::coverage_factor_95;
use crate::stats::{Interval, Measured};

pub const ESTIMATOR: Estimator = Estimator {
    key: "knapp-hartung",
    label: "Knapp–Hartung",
    family: Family::WithTau,
    formula: "DerSimonian–Laird's value, with u = √(q/ΣW), q = max(1, ΣW(x − μ)²/(n − 1)) and \
              W = 1/(u² + τ²); the interval is ± t(n − 1) u",
    source: "Knapp and Hartung 2003, as in the R package metafor",
    kind: Kind::WithInterval(Calculation {
        estimate,
        has_tau: true,
        weights: Weights::InverseVariance,
        least_variance: None,
        for_blocks: dersimonian_laird::for_blocks,
    }),
};

fn estimate(results: &[Measured]) -> Estimate {
    let dof = (results.len() - 1) as f64;
    let tau_squared = dersimonian_laird::tau_squared(results);
    let sums = Sums::of(results, tau_squared);

    let u = ((sums.q / dof).max(1.0) / sums.weight).sqrt();
    let half_width = coverage_factor_95(dof) * u;
    Estimate {
        reference: Measured::new(sums.mean, u),
        tau: Some(tau_squared.sqrt()),
        interval: Some(Interval::new(
            sums.mean - half_width,
            sums.mean + half_width,
        )),
    }
}
