//! The sums that all estimators with the weights w = 1/(u² + τ²) share.

use super::estimator::Estimate;
use crate::stats::{Measured, square};

pub struct Sums {
    /// Σw.
    pub weight: f64,
    /// x̄ = Σwx/Σw.
    pub mean: f64,
    /// Q = Σw(x − x̄)².
    pub q: f64,
    /// Σw²(x − x̄)², the rate at which Q falls with τ².
    pub q_fall: f64,
    /// Σw².
    pub squared_weights: f64,
}

impl Sums {
    /// Of one or more results.
    pub fn of(results: &[Measured], tau_squared: f64) -> Self {
        // Laboratories agree to many digits, so the sums are taken about one of them.
        let origin = results[0].value;

        let mut weight = 0.0;
        let mut moment = 0.0;
        for result in results {
            let w = 1.0 / (result.variance() + tau_squared);
            weight += w;
            moment += w * (result.value - origin);
        }
        let shift = moment / weight;

        let mut sums = Self {
            weight,
            mean: origin + shift,
            q: 0.0,
            q_fall: 0.0,
            squared_weights: 0.0,
        };
        for result in results {
            let w = 1.0 / (result.variance() + tau_squared);
            let term = w * square(result.value - origin - shift);
            sums.q += term;
            sums.q_fall += w * term;
            sums.squared_weights += w * w;
        }
        sums
    }

    /// 1/√Σw.
    pub fn internal_uncertainty(&self) -> f64 {
        self.weight.recip().sqrt()
    }
}

/// Σwx/Σw, with u = 1/√Σw.
pub fn estimate_with_tau(results: &[Measured], tau_squared: f64) -> Estimate {
    let sums = Sums::of(results, tau_squared);
    Estimate {
        reference: Measured::new(sums.mean, sums.internal_uncertainty()),
        tau: Some(tau_squared.sqrt()),
        interval: None,
    }
}

/// Σw − Σw²/Σw, summed over pairs so that one dominant weight does not cancel it away.
pub fn weight_spread(weights: impl Iterator<Item = f64>) -> f64 {
    let mut total = 0.0;
    let mut pairs = 0.0;
    for w in weights {
        pairs += total * w;
        total += w;
    }

    2.0 * pairs / total
}
