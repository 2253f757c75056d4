//! What a model gives.

use serde::{Deserialize, Serialize};

use crate::stats::Interval;

/// The share of a normal distribution that lies within one standard deviation.
pub const ONE_SD: f64 = 0.682_689;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fit {
    pub value: f64,
    /// Infinite for a pool that has no standard deviation. For a posterior that has none, and for
    /// the weighted median, it is the distance that holds 68.27 %.
    pub u: f64,
    /// From 2.5 to 97.5 %.
    pub interval: Interval,
    /// The posterior's median.
    pub tau: Option<f64>,
    /// For each entry, if they were wanted.
    pub widths: Vec<Widths>,
    /// For each pair that was wanted, if the model has bilateral ones of its own.
    pub pairs: Vec<Widths>,
    pub posteriors: Option<Posteriors>,
}

/// The expanded uncertainties of one degree of equivalence.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Widths {
    pub own: f64,
    /// None where the model has no τ to leave out.
    pub without_tau: Option<f64>,
    /// The standard error that Monte Carlo leaves in `own`.
    pub sampling_error: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Posteriors {
    pub mean: Curve,
    pub tau: Curve,
    /// At the same τ.
    pub tau_prior: Curve,
    pub tau_interval: Interval,
}

/// Places, each with the density there.
pub type Curve = Vec<(f64, f64)>;
