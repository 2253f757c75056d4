//! A result's distance d = x − reference, and the two formulas for its standard uncertainty.
//!
//! ```text
//! independent:  u²(d) = u² + u²(ref)
//! correlated:   u²(d) = (1 − 2a)(u² + τ²) + u²(ref)
//! ```
//!
//! u is the result's standard uncertainty, τ the dark uncertainty, and a the result's share of the
//! weights in the reference value. Source: CCQM-K17 final report, eq. 18; Duewer et al. 2014, eq.
//! 2, with τ added.

use crate::comparison::estimators::{Estimate, Estimator};
use crate::stats::{Measured, root_sum_of_squares, square};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Formula {
    Independent,
    Correlated,
}

#[derive(Clone, Copy, Debug)]
pub struct Deviation {
    pub d: f64,
    pub u_independent: f64,
    pub u_correlated: f64,
}

/// What a term adds to u²(d) under each formula.
#[derive(Clone, Copy, Debug, Default)]
pub struct Variances {
    pub independent: f64,
    pub correlated: f64,
}

/// A reference value with what it was made from.
pub struct Reference<'a> {
    pub estimator: &'a Estimator,
    pub estimate: Estimate,
    pub members: &'a [Measured],
}

impl Deviation {
    pub fn u(&self, formula: Formula) -> f64 {
        match formula {
            Formula::Independent => self.u_independent,
            Formula::Correlated => self.u_correlated,
        }
    }

    pub fn widened(self, further: Variances) -> Self {
        Self {
            d: self.d,
            u_independent: (square(self.u_independent) + further.independent).sqrt(),
            u_correlated: (square(self.u_correlated) + further.correlated).sqrt(),
        }
    }
}

impl Reference<'_> {
    pub fn deviation_of_member(&self, result: Measured) -> Deviation {
        self.deviation(result, self.share_of(result))
    }

    /// Of a result that is excluded, left out, or in a successor.
    pub fn deviation_of_outsider(&self, result: Measured) -> Deviation {
        self.deviation(result, 0.0)
    }

    fn deviation(&self, result: Measured, share: f64) -> Deviation {
        let reference = self.estimate.reference;
        let reference_variance = self.estimator.correlated_variance(reference, self.members);

        let own_variance = (1.0 - 2.0 * share) * (result.variance() + square(self.tau()));
        Deviation {
            d: result.value - reference.value,
            u_independent: root_sum_of_squares([result.u, reference.u]),
            u_correlated: (own_variance + reference_variance).max(0.0).sqrt(),
        }
    }

    /// 0 where the estimator has no weights.
    fn share_of(&self, result: Measured) -> f64 {
        let Some(weight) = self.estimator.weight(result, self.tau()) else {
            return 0.0;
        };

        let members = self.members.iter();
        let weights = members.filter_map(|&member| self.estimator.weight(member, self.tau()));
        weight / weights.sum::<f64>()
    }

    fn tau(&self) -> f64 {
        self.estimate.tau.unwrap_or(0.0)
    }
}
