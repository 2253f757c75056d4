//! A group of a root comparison: its reference value, and each result's deviation from that.

use super::deviation::{Deviation, Reference};
use super::propagated::Propagated;
use crate::comparison::consistency::Consistency;
use crate::comparison::error::Error;
use crate::comparison::estimators::{Estimate, Estimator, dersimonian_laird};
use crate::comparison::method::{Method, Uncertainty};
use crate::comparison::network::{Group, Network, Part};

pub fn evaluate(network: &Network, index: usize, method: &Method) -> Result<Propagated, Error> {
    let group = &network.groups[index];
    let name = || network.group_name(index);
    let estimator = method.estimators[group.comparison];
    let members = group.counted(Part::Included);

    let suits_bootstrap =
        *estimator == dersimonian_laird::ESTIMATOR && !method.leave_one_out && members.len() > 1;
    if method.uncertainty == Uncertainty::RandomEffects && !suits_bootstrap {
        return Err(Error::UnfitForRandomEffects { group: name() });
    }

    let estimate = if estimator.is_published() {
        let Some(reference) = group.published else {
            return Err(Error::NoPublishedReference { group: name() });
        };
        Estimate {
            reference,
            tau: None,
        }
    } else {
        let estimate = estimator.estimate(&members);
        estimate.ok_or_else(|| Error::NothingIncluded { group: name() })?
    };
    let reference = Reference {
        estimator,
        estimate,
        members: &members,
    };

    let mut deviations = Vec::new();
    for (position, entry) in group.entries.iter().enumerate() {
        let deviation = if entry.part != Part::Included {
            reference.deviation_of_outsider(entry.reported)
        } else if method.leave_one_out && !estimator.is_published() {
            let deviation = from_the_others(group, position, estimator);
            deviation.ok_or_else(|| Error::TooFewToLeaveOneOut { group: name() })?
        } else {
            reference.deviation_of_member(entry.reported)
        };
        deviations.push(Some(deviation));
    }

    Ok(Propagated {
        estimator,
        estimate,
        consistency: Consistency::of(&members),
        members,
        link: None,
        coverage_factor: 2.0,
        deviations,
    })
}

/// None if no other result is included.
fn from_the_others(group: &Group, left_out: usize, estimator: &Estimator) -> Option<Deviation> {
    let others = group.included_but(left_out);
    let reference = Reference {
        estimator,
        estimate: estimator.estimate(&others)?,
        members: &others,
    };
    Some(reference.deviation_of_outsider(group.entries[left_out].reported))
}
