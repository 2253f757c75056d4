//! A group of a successor comparison, whose results reach the root through the anchors.
//!
//! ```text
//! capability:         d = x − V(S)
//! national standard:  d = x − V(S) + V(R) − V(KC), with the four variances added
//! CCQM-K19.1:         the same with plain means, and without u(V(R))
//! ```
//!
//! V(S) is the anchors' value in the successor, V(R) theirs in the root, and V(KC) the root's
//! reference value. An anchor that is known only from an earlier successor enters V(R) as V(KC)
//! plus its d there. V(KC) cancels in that sum: the independent formula follows the paper and
//! counts its variance again at each link, and the correlated one counts it once. Source: Duewer et
//! al. 2014, eqs. 15, 12 and 14; CCQM-K19.1 final report, eqs. 10 to 12.

use super::deviation::{Reference, Variances};
use super::propagated::{InRoot, LinkValues, Propagated};
use crate::comparison::error::Error;
use crate::comparison::estimators::Estimator;
use crate::comparison::links::Tie;
use crate::comparison::method::{Link, Method};
use crate::comparison::network::{Network, Part};
use crate::comparison::treatment::Treatment;
use crate::stats::{Measured, square};

/// For each group of the network. Those that a successor's tie names come before it.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    pub treatments: &'a [Treatment],
    pub done: &'a [Option<Propagated>],
}

/// The root's side of a link.
struct Root {
    values: InRoot,
    of_reference: Variances,
    of_anchors: Variances,
}

/// None while a fit that its link needs is awaited.
pub fn evaluate(
    network: &Network,
    index: usize,
    tie: &Tie,
    method: &Method,
    earlier: Earlier,
) -> Result<Option<Propagated>, Error> {
    let group = &network.groups[index];
    let name = || network.group_name(index);
    let Treatment {
        estimator, members, ..
    } = &earlier.treatments[index];

    let estimate = estimator.estimate(members);
    let mut estimate = estimate.ok_or_else(|| Error::NoAnchor { group: name() })?;
    let mut link = LinkValues {
        v_s: estimate.reference,
        in_root: None,
    };

    let mut link_variances = Variances::default();
    if method.link != Link::Capability {
        let root = tie.root_group.map(|root| &earlier.treatments[root]);
        if root.is_some_and(Treatment::lacks_uncertainty) {
            return Err(Error::NoRootUncertainty { group: name() });
        }

        let Some(root) = Root::of(network, tie, estimator, earlier) else {
            return Ok(None);
        };
        estimate.reference.value += root.values.v_kc.value - root.values.v_r.value;

        link_variances = root.of_reference;
        if method.link != Link::K19 {
            link_variances.independent += root.of_anchors.independent;
            link_variances.correlated += root.of_anchors.correlated;
        }
        link.in_root = Some(root.values);
    }

    let reference = Reference {
        estimator,
        estimate,
        members,
    };
    let mut deviations = Vec::new();
    for entry in &group.entries {
        let deviation = reference.deviation_of_outsider(entry.reported);
        deviations.push((entry.part != Part::Anchor).then_some(deviation.widened(link_variances)));
    }
    estimate.reference.u = (estimate.reference.variance() + link_variances.independent).sqrt();

    Ok(Some(Propagated {
        estimate,
        coverage_factor: if members.len() == 1 {
            method.single_anchor_k
        } else {
            2.0
        },
        link: Some(link),
        deviations,
    }))
}

impl Root {
    fn of(
        network: &Network,
        tie: &Tie,
        estimator: &Estimator,
        Earlier { treatments, done }: Earlier,
    ) -> Option<Self> {
        let root_group = tie.root_group?;
        let root = &treatments[root_group];
        let v_kc = done[root_group].as_ref()?.estimate.reference;
        let of_reference = Variances {
            independent: v_kc.variance(),
            correlated: root.estimator.correlated_variance(v_kc, &root.members),
        };

        let mut earlier = Vec::new();
        let mut free_of_reference = Vec::new();
        for anchor in &tie.anchors {
            let id = anchor.earlier;
            let entry = network.entry(id);
            if id.group == root_group {
                earlier.push(entry.counted());
                free_of_reference.push(entry.counted());
                continue;
            }

            // d is that of the reported value, but a correction counts in a link.
            let there = done[id.group].as_ref()?.deviations[id.entry]?;
            let value = v_kc.value + there.d + entry.counted().value - entry.reported.value;
            earlier.push(Measured::new(value, there.u_independent));

            let variance = square(there.u_correlated) - of_reference.correlated;
            let variance = variance.max(entry.reported.variance());
            free_of_reference.push(Measured::new(value, variance.sqrt()));
        }

        let v_r = estimator.estimate(&earlier)?.reference;
        let free_v_r = estimator.estimate(&free_of_reference)?.reference;
        let of_anchors = Variances {
            independent: v_r.variance(),
            correlated: estimator.correlated_variance(free_v_r, &free_of_reference),
        };

        let values = InRoot { v_r, v_kc, earlier };
        Some(Self {
            values,
            of_reference,
            of_anchors,
        })
    }
}
