//! What an estimator must say of itself. Nothing has a default, so a new one inherits no choice.

use super::blocks::BlockEstimator;
use crate::comparison::models::{Fit, Model};
use crate::stats::{Interval, Measured, square};

#[derive(Debug)]
pub struct Estimator {
    /// Its name in a study and on the command line.
    pub key: &'static str,
    pub label: &'static str,
    pub family: Family,
    /// As a report gives them.
    pub formula: &'static str,
    pub source: &'static str,
    pub kind: Kind,
}

/// What it is good for. The menus group the estimators by it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    WithTau,
    Hierarchical,
    Consistent,
    Robust,
    EqualWeights,
    Chosen,
    Given,
}

#[derive(Debug)]
pub enum Kind {
    /// It goes with any kind of U(d).
    Formula(Calculation),
    /// A formula that has an interval of its own, and takes the correlated U(d).
    WithInterval(Calculation),
    Model(Model),
    /// It chooses another estimator for each group.
    DecisionTree,
    /// A value that is given, and not calculated from the results.
    Published,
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
    /// For 95 %, where the estimator has one of its own.
    pub interval: Option<Interval>,
}

impl Estimator {
    /// None without results, and unless it is a formula. A single result gives its own x and u.
    pub fn estimate(&self, results: &[Measured]) -> Option<Estimate> {
        let calculation = self.calculation()?;
        match results {
            [] => None,
            [only] => Some(Estimate {
                reference: *only,
                tau: calculation.has_tau.then_some(0.0),
                interval: None,
            }),
            _ => Some((calculation.estimate)(results)),
        }
    }

    pub fn is_published(&self) -> bool {
        matches!(self.kind, Kind::Published)
    }

    /// Whether it decides how U(d) is found, so that the method's choice does not count.
    pub fn has_own_uncertainty(&self) -> bool {
        match self.kind {
            Kind::Formula(_) | Kind::Published => false,
            Kind::WithInterval(_) | Kind::Model(_) | Kind::DecisionTree => true,
        }
    }

    /// None unless it is a formula.
    pub fn calculation(&self) -> Option<&Calculation> {
        match &self.kind {
            Kind::Formula(calculation) | Kind::WithInterval(calculation) => Some(calculation),
            Kind::Model(_) | Kind::DecisionTree | Kind::Published => None,
        }
    }

    pub fn model(&self) -> Option<Model> {
        match self.kind {
            Kind::Model(model) => Some(model),
            Kind::Formula(_) | Kind::WithInterval(_) | Kind::DecisionTree | Kind::Published => None,
        }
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
        let calculation = self.calculation();
        match calculation.and_then(|calculation| calculation.least_variance) {
            Some(least_variance) => reference.variance().max(least_variance(results)),
            None => reference.variance(),
        }
    }

    /// None unless it is a formula.
    pub fn for_blocks(&self, uncertainties: &[f64]) -> Option<Box<dyn BlockEstimator>> {
        let for_blocks = self.calculation()?.for_blocks;
        Some(for_blocks(uncertainties))
    }

    fn weights(&self) -> Weights {
        match self.calculation() {
            Some(calculation) => calculation.weights,
            None => Weights::None,
        }
    }
}

impl Family {
    pub const fn label(self) -> &'static str {
        match self {
            Self::WithTau => "Weighted, with dark uncertainty τ",
            Self::Hierarchical => "Bayesian, with τ and degrees of freedom",
            Self::Consistent => "Weighted, for consistent results",
            Self::Robust => "Robust against outliers",
            Self::EqualWeights => "Equal weights",
            Self::Chosen => "Chosen by tests",
            Self::Given => "Given in the table",
        }
    }
}

impl PartialEq for Estimator {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Estimate {
    pub fn of_fit(fit: &Fit) -> Self {
        Self {
            reference: Measured::new(fit.value, fit.u),
            tau: fit.tau,
            interval: Some(fit.interval),
        }
    }

    pub fn without_tau(value: f64, u: f64) -> Self {
        Self {
            reference: Measured::new(value, u),
            tau: None,
            interval: None,
        }
    }
}

/// Without their uncertainties.
pub fn values(results: &[Measured]) -> Vec<f64> {
    results.iter().map(|result| result.value).collect()
}
