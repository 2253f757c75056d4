//! Finds what one measurand's results are scored against, with advice on the choice.

use super::given::Given;
use super::method::Method;
use crate::proficiency::consensus::{Error, Location, Participants, Spread};
use crate::proficiency::scores::{Stated, Target};
use crate::stats::{Measured, root_sum_of_squares};
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported, Scope};
use crate::tools::round::measurands::{about, for_name};
use crate::tools::score::fields::*;

/// Below this many results, robust estimates are unreliable (ISO 13528, Annex D).
pub const FEW: usize = 12;

pub struct Assigner<'a> {
    pub reader: &'a Reader<'a>,
    pub method: Method,
    pub name: &'a str,
    pub given: &'a Given,
    pub participants: Participants<'a>,
}

pub struct Assignment {
    pub target: Target,
    /// None unless there are both.
    pub rivals: Option<Rivals>,
    pub is_median_instead: bool,
}

/// The two values that could be assigned.
#[derive(Clone, Copy)]
pub struct Rivals {
    pub reference: Measured,
    pub consensus: Measured,
}

impl Assigner<'_> {
    pub fn assign(&self) -> Read<Assignment> {
        let spread = match self.method.sigma {
            Sigma::Fixed => self.given.sigma,
            Sigma::Of(method) => Some(self.participants_spread(method)?),
            // It depends on the assigned value.
            Sigma::Percent => None,
        };

        let mut is_median_instead = false;
        let assigned = match self.method.assigned {
            Assigned::Reference => self.reference().ok_or_else(|| self.ask_for_reference())?,
            Assigned::Consensus(location) => {
                match self
                    .participants
                    .location(location, self.method.spread(), None)
                {
                    Ok(consensus) => consensus,
                    Err(error) => {
                        is_median_instead = true;
                        self.median_instead(location, spread, &error)?
                    }
                }
            }
        };

        let sigma = match self.method.sigma {
            Sigma::Fixed | Sigma::Of(_) => spread,
            Sigma::Percent => self
                .given
                .sigma
                .map(|percent| percent / 100.0 * assigned.value.abs()),
        };
        let target = Target {
            value: assigned.value,
            uncertainty: Stated {
                u: assigned.u,
                k: self.given.k,
            },
            sigma: sigma.filter(|&sigma| sigma > 0.0),
        };
        self.advise(&target);

        let rivals = self.rivals(assigned);
        if rivals.is_some_and(Rivals::disagree) {
            self.warn(
                "the participants' consensus differs from the reference value by more than twice \
                 the uncertainty of the difference. Look for a cause.",
            );
        }
        Ok(Assignment {
            target,
            rivals,
            is_median_instead,
        })
    }

    fn participants_spread(&self, method: Spread) -> Read<f64> {
        self.participants.spread(method).map_err(|error| {
            let message = format!(
                "{}σₚₜ cannot come from the participants: {error}. Give a fixed σₚₜ.",
                about(self.name)
            );
            let answer = Action::setting("Give a fixed σₚₜ", &[(SIGMA.field.key, "fixed")]);
            self.reader.ask(Place::Study, message, vec![answer])
        })
    }

    fn reference(&self) -> Option<Measured> {
        Some(Measured::new(
            self.given.reference?,
            self.given.u.unwrap_or(0.0),
        ))
    }

    fn ask_for_reference(&self) -> Reported {
        let mut answers = Vec::new();
        if self.participants.count() > 2 {
            let settings = [(ASSIGNED.field.key, "algorithm-a")];
            answers.push(Action::setting(
                "Use the participants' consensus",
                &settings,
            ));
        }

        let key = ASSIGNED_VALUE.key_for(Scope::named(self.name));
        let message = format!("Enter the assigned value{}.", for_name(self.name));
        self.reader
            .ask(Place::AwaitedSetting { key }, message, answers)
    }

    /// Where the results' own spread collapses, `sigma` stands in for it.
    fn median_instead(
        &self,
        location: Location,
        sigma: Option<f64>,
        error: &Error,
    ) -> Read<Measured> {
        let spread = self.method.spread();
        let Ok(median) = self.participants.location(location, spread, sigma) else {
            let about = about(self.name);
            return Err(self.reader.refuse(format!(
                "{about}there is no consensus value: {error}. Give a reference value, or a fixed \
                 σₚₜ."
            )));
        };
        self.warn(&format!(
            "{error}. The assigned value is their median, and its uncertainty comes from σₚₜ."
        ));
        Ok(median)
    }

    fn rivals(&self, assigned: Measured) -> Option<Rivals> {
        let reference = self.reference()?;
        let consensus = match self.method.assigned {
            Assigned::Consensus(_) => assigned,
            Assigned::Reference if self.participants.count() > 2 => self
                .participants
                .location(Location::AlgorithmA, None, None)
                .ok()?,
            Assigned::Reference => return None,
        };
        Some(Rivals {
            reference,
            consensus,
        })
    }

    fn advise(&self, target: &Target) {
        let method = self.method;
        if method.has_reference() && self.given.u.is_none() {
            self.warn("the assigned value has no uncertainty, so it counts as exact.");
        }
        if target.sigma.is_none() {
            self.warn("there is no σₚₜ, so there is no z or z′.");
        }
        if method.spread() == Some(Spread::StandardDeviation) {
            self.reader.warn(
                "σₚₜ is the participants' plain standard deviation, which an outlier inflates \
                 until it hides itself: among 7 results a lone one hardly reaches 3. Prefer a \
                 robust or a fixed σₚₜ.",
            );
        }

        let count = self.participants.count();
        let rests_on_results = !method.has_reference() || method.spread().is_some();
        if rests_on_results && count < FEW {
            self.warn(&format!(
                "{count} results are too few for a reliable consensus. Below {FEW}, prefer a \
                 reference value and a fixed σₚₜ."
            ));
        }

        if target.calls_for_z_prime() {
            let about = about(self.name);
            self.reader.remark(format!(
                "{about}the assigned value's uncertainty is above 0.3 σₚₜ, so judge by z′ and not \
                 by z."
            ));
        }
    }

    fn warn(&self, text: &str) {
        self.reader.warn(format!("{}{text}", about(self.name)));
    }
}

impl Rivals {
    pub fn disagree(self) -> bool {
        let Self {
            reference,
            consensus,
        } = self;
        (reference.value - consensus.value).abs()
            > 2.0 * root_sum_of_squares([reference.u, consensus.u])
    }
}
