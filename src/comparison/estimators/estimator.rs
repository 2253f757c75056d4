//! What an estimator must say of itself. Nothing has a default, so a new one inherits no choice.

use super::blocks::BlockEstimator;
use crate::stats::{Measured, square};

#[derive(Debug)]
pub struct Estimator {
    /// Its name in a study and on the command line.
    pub key: &'static str,
    pub label: &'static str,
    /// As a report gives them.
    pub formula: &'static str,
    pub source: &'static str,
    /// None for a value that is given, and not calculated from the results.
    pub calculation: Option<Calculation>,
}

#[derive(Debug)]
pub struct Calculation {
    /// From two or more results.
    pub estimate: fn(&[Measured]) -> Estimate,
    pub has_tau: bool,
    pub weights: Weights,
    /// The least variance that the reference value counts with in a correlated U(d).
    pub least_variance: Option<fn(&[Measured]) -> f64>,
    /// The same value for PBMC's draws of results that have these standard uncertainties.
    pub for_blocks: fn(&[f64]) -> Box<dyn BlockEstimator>,
}

/// How much each result counts in the reference value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Weights {
    /// The value is no weighted mean of the results.
    None,
    Equal,
    /// 1/(u² + τ²).
    InverseVariance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub reference: Measured,
    /// The dark uncertainty, where the estimator has one.
    pub tau: Option<f64>,
}

impl Estimator {
    /// None without results, and for a published value. A single result gives its own x and u.
    pub fn estimate(&self, results: &[Measured]) -> Option<Estimate> {
        let calculation = self.calculation.as_ref()?;
        match results {
            [] => None,
            [only] => Some(Estimate {
                reference: *only,
                tau: calculation.has_tau.then_some(0.0),
            }),
            _ => Some((calculation.estimate)(results)),
        }
    }

    pub fn is_published(&self) -> bool {
        self.calculation.is_none()
    }

    pub fn has_weights(&self) -> bool {
        self.weights() != Weights::None
    }

    /// A result's weight before normalising.
    pub fn weight(&self, result: Measured, tau: f64) -> Option<f64> {
        match self.weights() {
            Weights::None => None,
            Weights::Equal => Some(1.0),
            Weights::InverseVariance => Some(1.0 / (result.variance() + square(tau))),
        }
    }

    /// What `reference`, made from `results`, counts with in a correlated U(d).
    pub fn correlated_variance(&self, reference: Measured, results: &[Measured]) -> f64 {
        let calculation = self.calculation.as_ref();
        match calculation.and_then(|calculation| calculation.least_variance) {
            Some(least_variance) => reference.variance().max(least_variance(results)),
            None => reference.variance(),
        }
    }

    /// None for a published value.
    pub fn for_blocks(&self, uncertainties: &[f64]) -> Option<Box<dyn BlockEstimator>> {
        let for_blocks = self.calculation.as_ref()?.for_blocks;
        Some(for_blocks(uncertainties))
    }

    fn weights(&self) -> Weights {
        match &self.calculation {
            Some(calculation) => calculation.weights,
            None => Weights::None,
        }
    }
}

impl PartialEq for Estimator {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Estimate {
    pub fn without_tau(value: f64, u: f64) -> Self {
        Self {
            reference: Measured::new(value, u),
            tau: None,
        }
    }
}

/// Without their uncertainties.
pub fn values(results: &[Measured]) -> Vec<f64> {
    results.iter().map(|result| result.value).collect()
}
