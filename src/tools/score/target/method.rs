//! The choices that hold for every measurand of a round.

use crate::proficiency::consensus::Spread;
use crate::proficiency::scores::Limits;
use crate::study::reading::{Reader, Scope};
use crate::tools::round::limits::LIMITS;
use crate::tools::score::fields::{ASSIGNED, Assigned, SIGMA, Sigma};

#[derive(Clone, Copy)]
pub struct Method {
    pub assigned: Assigned,
    pub sigma: Sigma,
    pub limits: Limits,
}

impl Method {
    pub fn read(reader: &Reader) -> Self {
        Self {
            assigned: reader.choice(&ASSIGNED, Scope::Study),
            sigma: reader.choice(&SIGMA, Scope::Study),
            limits: reader.choice(&LIMITS, Scope::Study),
        }
    }

    pub fn has_reference(self) -> bool {
        self.assigned == Assigned::Reference
    }

    /// None unless σₚₜ comes from the participants.
    pub fn spread(self) -> Option<Spread> {
        match self.sigma {
            Sigma::Of(spread) => Some(spread),
            Sigma::Fixed | Sigma::Percent => None,
        }
    }
}
