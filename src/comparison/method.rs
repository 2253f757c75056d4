//! The choices that say how a set of comparisons is evaluated.

use super::estimators::Estimator;
use super::models::Priors;

#[derive(Clone, Debug)]
pub struct Method {
    /// For each comparison: of the reference value in a root, of the anchors' value in a successor.
    pub estimators: Vec<&'static Estimator>,
    pub leave_one_out: bool,
    /// Unless the estimator has its own.
    pub uncertainty: Uncertainty,
    pub link: Link,
    pub interval: IntervalForm,
    /// The coverage factor where a link rests on one anchor, which is a matter of judgement.
    pub single_anchor_k: f64,
    /// For each group, as far as any has been given.
    pub guidance: Vec<Guidance>,
}

/// What the decision tree and the consensus models are told of one group.
#[derive(Clone, Debug, Default)]
pub struct Guidance {
    pub overruled: Overruled,
    pub priors: Priors,
    /// Of entries whose bilateral degrees are wanted.
    pub pairs: Vec<[usize; 2]>,
}

/// The user's own answers to the decision tree's questions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overruled {
    pub consistent: Option<bool>,
    pub symmetric: Option<bool>,
    pub normal: Option<bool>,
}

/// How U(d) is found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Uncertainty {
    Independent,
    Correlated,
    Pbmc,
    RandomEffects,
    /// A consensus model's own, which no menu offers.
    OfModel,
}

/// How a successor's results reach its root. `propagation/successor.rs` has the formulas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    Capability,
    NationalStandard,
    K19,
}

/// How percentiles become an expanded uncertainty (Duewer et al. 2014, eqs. 17 to 19).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IntervalForm {
    LargerHalf,
    HalfWidth,
    Asymmetric,
}

impl Method {
    pub fn guidance(&self, group: usize) -> Guidance {
        self.guidance.get(group).cloned().unwrap_or_default()
    }
}
