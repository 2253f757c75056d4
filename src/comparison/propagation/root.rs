//! A group of a root comparison: its reference value, and each result's deviation from that.

use super::deviation::{Deviation, Reference};
use super::propagated::Propagated;
use crate::comparison::error::Error;
use crate::comparison::estimators::{Estimate, Estimator};
use crate::comparison::method::Method;
use crate::comparison::network::{Group, Network, Part};
use crate::comparison::treatment::Treatment;
use crate::stats::Measured;

/// None while its fit is awaited.
pub fn evaluate(
    network: &Network,
    index: usize,
    method: &Method,
    treatment: &Treatment,
) -> Result<Option<Propagated>, Error> {
    let group = &network.groups[index];
    let name = || network.group_name(index);
    let Treatment {
        estimator, members, ..
    } = treatment;

    let estimate = if let Some(fitting) = &treatment.fitting {
        let Some(fit) = &fitting.fit else {
            return Ok(None);
        };
        Estimate::of_fit(fit)
    } else if estimator.is_published() {
        let Some(Measured { value, u }) = group.published else {
            return Err(Error::NoPublishedReference { group: name() });
        };
        Estimate::without_tau(value, u)
    } else {
        let estimate = estimator.estimate(members);
        estimate.ok_or_else(|| Error::NothingIncluded { group: name() })?
    };

    let reference = Reference {
        estimator,
        estimate,
        members,
    };

    let mut deviations = Vec::new();
    for (position, entry) in group.entries.iter().enumerate() {
        let deviation = if entry.part != Part::Included {
            reference.deviation_of_outsider(entry.reported)
        } else if method.leave_one_out && estimator.calculation().is_some() {
            let deviation = from_the_others(group, position, estimator);
            deviation.ok_or_else(|| Error::TooFewToLeaveOneOut { group: name() })?
        } else {
            reference.deviation_of_member(entry.reported)
        };
        deviations.push(Some(deviation));
    }

    Ok(Some(Propagated {
        estimate,
        link: None,
        coverage_factor: 2.0,
        deviations,
    }))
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
