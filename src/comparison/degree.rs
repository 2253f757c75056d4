//! A degree of equivalence: a result's distance d from a reference, with its 95 % interval.

use super::method::IntervalForm;
use crate::stats::percentiles::{Pooled, pooled_quantile, sampling_error};
use crate::stats::{Measured, root_sum_of_squares};

/// The interval runs from d − `below` to d + `above`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Degree {
    pub d: f64,
    pub below: f64,
    pub above: f64,
    /// The standard error that Monte Carlo leaves in the interval's ends.
    pub sampling_error: Option<f64>,
}

impl Degree {
    pub fn symmetric(d: f64, expanded_u: f64) -> Self {
        Self {
            d,
            below: expanded_u,
            above: expanded_u,
            sampling_error: None,
        }
    }

    /// d = x₁ − x₂, with U = 2√(u₁² + u₂²) (CCQM-K17 final report, eqs. 19 and 20).
    pub fn bilateral(first: Measured, second: Measured) -> Self {
        let u = root_sum_of_squares([first.u, second.u]);
        Self::symmetric(first.value - second.value, 2.0 * u)
    }

    /// The U of a bilateral degree with a dark uncertainty in each result: 2√(u₁² + u₂² + 2τ²).
    pub fn bilateral_with_tau(&self, tau: f64) -> f64 {
        root_sum_of_squares([self.expanded_u(), 2.0 * tau, 2.0 * tau])
    }

    /// d is the median of the draws, and the interval comes from their 2.5 and 97.5 % points
    /// (Duewer et al. 2014, eqs. 17 to 19).
    pub fn of_draws(parts: &[Pooled], form: IntervalForm, draws: f64) -> Self {
        let quantile = |probability| pooled_quantile(parts, probability);
        let d = quantile(0.5);
        let below = d - quantile(0.025);
        let above = quantile(0.975) - d;

        let degree = match form {
            IntervalForm::LargerHalf => Self::symmetric(d, below.max(above)),
            IntervalForm::HalfWidth => Self::symmetric(d, (below + above) / 2.0),
            IntervalForm::Asymmetric => Self {
                d,
                below,
                above,
                sampling_error: None,
            },
        };

        let error_below = sampling_error(quantile, 0.025, draws);
        let error_above = sampling_error(quantile, 0.975, draws);
        Self {
            sampling_error: Some(error_below.max(error_above)),
            ..degree
        }
    }

    pub fn expanded_u(&self) -> f64 {
        self.below.max(self.above)
    }

    pub fn covers_zero(&self) -> bool {
        self.d - self.below <= 0.0 && 0.0 <= self.d + self.above
    }
}
