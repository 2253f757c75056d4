//! What a model is asked.

use crate::comparison::network::{Entry, Part};
use crate::stats::sample;

/// Makes the median absolute deviation of normal values their standard deviation.
const MAD_SCALE: f64 = 1.4826;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    Hierarchical(Effect),
    LinearPool,
    WeightedMedian,
}

/// How a hierarchical model takes the laboratories' effects to be distributed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Gauss,
    Laplace,
    Skew,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Priors {
    pub mean: MeanPrior,
    /// None stands for the results' MAD.
    pub tau_median: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum MeanPrior {
    #[default]
    Flat,
    /// x̄ + t₃·s/√3, which uses the results twice.
    DecisionTree,
}

/// Of one group, which has two or more included results.
#[derive(Clone, Debug)]
pub struct Request {
    pub model: Model,
    pub entries: Vec<Entry>,
    pub priors: Priors,
    pub wanted: Wanted,
}

#[derive(Clone, Debug)]
pub enum Wanted {
    /// The value with its uncertainty, its interval and τ.
    Reference,
    /// Also each entry's U(d), and the bilateral U of these pairs of entries.
    Degrees { pairs: Vec<[usize; 2]> },
}

/// Why a model cannot be fitted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// The MAD is zero, and no other median has been given.
    NoTauPrior,
    /// The values are identical, which leaves the Decision Tree's prior without a width.
    NoMeanPrior,
}

impl Request {
    pub fn members(&self) -> impl Iterator<Item = &Entry> {
        let entries = self.entries.iter();
        entries.filter(|entry| entry.part == Part::Included)
    }

    /// The members' values, as they count for the reference.
    pub fn values(&self) -> Vec<f64> {
        self.members().map(|entry| entry.counted().value).collect()
    }

    /// The entries whose U(d) is wanted: all or none.
    pub fn judged(&self) -> &[Entry] {
        match self.wanted {
            Wanted::Reference => &[],
            Wanted::Degrees { .. } => &self.entries,
        }
    }

    pub fn pairs(&self) -> &[[usize; 2]] {
        match &self.wanted {
            Wanted::Reference => &[],
            Wanted::Degrees { pairs } => pairs,
        }
    }

    /// Of τ's prior.
    pub fn tau_median(&self) -> f64 {
        let mad = MAD_SCALE * sample::median_absolute_deviation(&self.values());
        self.priors.tau_median.unwrap_or(mad)
    }

    /// Of each σ's prior.
    pub fn sigma_median(&self) -> f64 {
        let uncertainties = self.members().map(|entry| entry.reported.u);
        sample::median(&Vec::from_iter(uncertainties))
    }

    /// Student's t has no standard deviation for ν ≤ 2, and so neither has a pool that holds one.
    pub fn lacks_uncertainty(&self) -> bool {
        self.model == Model::LinearPool && self.members().any(|entry| entry.dof <= 2.0)
    }

    /// Of a hierarchical model: for two results τ's posterior falls only as τ⁻³, which leaves μ's
    /// without a variance unless its prior is proper.
    pub fn lacks_variance(&self) -> bool {
        self.members().count() == 2 && self.priors.mean == MeanPrior::Flat
    }

    pub fn obstacle(&self) -> Option<Obstacle> {
        if !matches!(self.model, Model::Hierarchical(_)) {
            return None;
        }

        if self.priors.mean == MeanPrior::DecisionTree && sample::are_identical(&self.values()) {
            return Some(Obstacle::NoMeanPrior);
        }
        (self.tau_median() == 0.0).then_some(Obstacle::NoTauPrior)
    }
}
