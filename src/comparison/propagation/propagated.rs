//! One group, evaluated from the results as reported.

use super::deviation::{Deviation, Formula};
use crate::comparison::degree::Degree;
use crate::comparison::estimators::Estimate;
use crate::stats::Measured;

#[derive(Clone, Debug)]
pub struct Propagated {
    /// In a successor, the value that d is measured from once the link is made.
    pub estimate: Estimate,
    /// None in a root.
    pub link: Option<LinkValues>,
    pub coverage_factor: f64,
    /// For each entry. Anchors have none: they keep their earlier d.
    pub deviations: Vec<Option<Deviation>>,
}

/// The terms of a link, in Duewer et al.'s symbols.
#[derive(Clone, Debug)]
pub struct LinkValues {
    /// The anchors' value in the successor.
    pub v_s: Measured,
    /// The capability link does without these.
    pub in_root: Option<InRoot>,
}

#[derive(Clone, Debug)]
pub struct InRoot {
    /// The anchors' value in the root.
    pub v_r: Measured,
    /// The root's reference value.
    pub v_kc: Measured,
    /// What each anchor contributed to V(R).
    pub earlier: Vec<Measured>,
}

impl Propagated {
    /// For each entry.
    pub fn degrees(&self, formula: Formula) -> Vec<Option<Degree>> {
        let deviations = self.deviations.iter();
        deviations
            .map(|&deviation| Some(self.degree(deviation?, formula)))
            .collect()
    }

    pub fn degree(&self, deviation: Deviation, formula: Formula) -> Degree {
        Degree::symmetric(deviation.d, self.coverage_factor * deviation.u(formula))
    }
}
