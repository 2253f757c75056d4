//! What a method comes to for each group: which estimator, and which kind of U(d).

use super::consistency::Consistency;
use super::decision::Decision;
use super::error::Error;
use super::estimators::{Estimator, Kind, dersimonian_laird, mean};
use super::links::{Links, Tie};
use super::method::{Link, Method, Uncertainty};
use super::models::{Fit, Fitting, Model, Obstacle, Request, Wanted};
use super::network::{Network, Part};
use crate::stats::Measured;

#[derive(Clone, Debug)]
pub struct Treatment {
    /// Never the decision tree, but what that has chosen.
    pub estimator: &'static Estimator,
    pub uncertainty: Uncertainty,
    pub decision: Option<Decision>,
    /// The results behind the estimate: the included ones, or a successor's anchors.
    pub members: Vec<Measured>,
    pub consistency: Option<Consistency>,
    /// Of a consensus model.
    pub fitting: Option<Fitting>,
}

/// One element for each group of the network.
pub fn of(network: &Network, links: &Links, method: &Method) -> Result<Vec<Treatment>, Error> {
    let mut treatments = Vec::new();
    for (group, tie) in links.ties.iter().enumerate() {
        treatments.push(match tie {
            None => of_root(network, group, method)?,
            Some(tie) => of_successor(network, group, tie, method),
        });
    }
    Ok(treatments)
}

impl Treatment {
    /// None unless it is a consensus model, and while that is awaited.
    pub fn fit(&self) -> Option<&Fit> {
        self.fitting.as_ref()?.fit.as_ref()
    }

    pub fn lacks_uncertainty(&self) -> bool {
        let fitting = self.fitting.as_ref();
        fitting.is_some_and(|fitting| fitting.request.lacks_uncertainty())
    }
}

fn of_root(network: &Network, index: usize, method: &Method) -> Result<Treatment, Error> {
    let group = || network.group_name(index);
    let members = network.groups[index].counted(Part::Included);
    let chosen = method.estimators[network.groups[index].comparison];

    let mut decision = None;
    if let Kind::DecisionTree = chosen.kind {
        let found = Decision::of(&members, method.guidance(index).overruled);
        decision = Some(found.ok_or_else(|| Error::TooFewForTree { group: group() })?);
    }
    let estimator = decision.map_or(chosen, |decision| decision.estimator());

    let mut fitting = None;
    let uncertainty = match estimator.kind {
        Kind::Model(model) => {
            fitting = Some(fitting_of(network, index, method, model)?);
            Uncertainty::OfModel
        }
        Kind::WithInterval(_) => Uncertainty::Correlated,
        Kind::Formula(_) | Kind::Published | Kind::DecisionTree => match decision {
            Some(_) => Uncertainty::RandomEffects,
            None => method.uncertainty,
        },
    };

    let suits_bootstrap =
        *estimator == dersimonian_laird::ESTIMATOR && !method.leave_one_out && members.len() > 1;
    if uncertainty == Uncertainty::RandomEffects && !suits_bootstrap {
        return Err(Error::UnfitForRandomEffects { group: group() });
    }

    Ok(Treatment {
        estimator,
        uncertainty,
        decision,
        consistency: Consistency::of(&members),
        members,
        fitting,
    })
}

/// Only PBMC draws through a link. Where the root has a U(d) of another kind than the two formulas,
/// its successors take the correlated one.
fn of_successor(network: &Network, index: usize, tie: &Tie, method: &Method) -> Treatment {
    let group = &network.groups[index];
    let estimator = match method.link {
        Link::K19 => &mean::ESTIMATOR,
        Link::Capability | Link::NationalStandard => method.estimators[group.comparison],
    };

    let follows_root = !method.estimators[tie.root].has_own_uncertainty()
        && method.uncertainty != Uncertainty::RandomEffects;
    let members = group.counted(Part::Anchor);
    Treatment {
        estimator,
        uncertainty: if follows_root {
            method.uncertainty
        } else {
            Uncertainty::Correlated
        },
        decision: None,
        consistency: Consistency::of(&members),
        members,
        fitting: None,
    }
}

fn fitting_of(
    network: &Network,
    index: usize,
    method: &Method,
    model: Model,
) -> Result<Fitting, Error> {
    let guidance = method.guidance(index);
    let request = Request {
        model,
        entries: network.groups[index].entries.clone(),
        priors: guidance.priors,
        wanted: Wanted::Degrees {
            pairs: guidance.pairs,
        },
    };

    let group = network.group_name(index);
    if request.members().count() < 2 {
        return Err(Error::TooFewForModel { group });
    }

    match request.obstacle() {
        Some(Obstacle::NoTauPrior) => Err(Error::NoTauPrior { group, index }),
        Some(Obstacle::NoMeanPrior) => Err(Error::NoMeanPrior { group }),
        None => Ok(Fitting::new(request)),
    }
}
