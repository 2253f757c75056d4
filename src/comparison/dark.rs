//! What dark uncertainty means for a group's results: whether there is any, what each result is
//! then judged by, and its interval with τ.

use super::consistency::Consistency;
use super::degree::Degree;
use super::evaluation::Evaluation;
use super::network::{EntryId, Network};
use super::verdict::{Criterion, Scatter};
use crate::stats::{root_sum_of_squares, square};

impl Evaluation {
    /// Whether the χ² test fails in the group or, for a successor, in its root.
    pub fn is_inconsistent(&self, group: usize) -> bool {
        self.tests(group).any(|test| test.fails())
    }

    /// None for an anchor.
    pub fn criterion(&self, network: &Network, id: EntryId) -> Option<Criterion> {
        let group = self.groups[id.group].as_ref()?;
        let deviation = group.deviations[id.entry]?;
        if !self.is_inconsistent(id.group) {
            return Some(Criterion::OwnInterval);
        }

        if group.link.is_none() {
            let others = network.groups[id.group].included_but(id.entry);
            return Some(Criterion::among(network.entry(id).reported, &others));
        }
        Some(Criterion::Scatter(Scatter {
            distance: deviation.d,
            u: self.u_without_tau(id)?,
            tau: self.larger_tau(id.group),
            dof: self.tests(id.group).next()?.dof,
        }))
    }

    /// By the correlated formula. Where that has no τ, or only the anchors', DerSimonian and
    /// Laird's is added. None for an anchor.
    pub fn degree_with_tau(&self, id: EntryId) -> Option<Degree> {
        let group = self.groups[id.group].as_ref()?;
        let deviation = group.deviations[id.entry]?;

        let u = if group.link.is_none() && group.estimate.tau.is_some() {
            deviation.u_correlated
        } else {
            let tau = self
                .larger_tau(id.group)
                .max(group.estimate.tau.unwrap_or(0.0));
            root_sum_of_squares([self.u_without_tau(id)?, tau])
        };
        Some(Degree::symmetric(deviation.d, group.coverage_factor * u))
    }

    /// Of a result that has no share in its group's estimate, or whose estimate has no τ.
    fn u_without_tau(&self, id: EntryId) -> Option<f64> {
        let group = self.groups[id.group].as_ref()?;
        let with_tau = square(group.deviations[id.entry]?.u_correlated);
        let tau = group.estimate.tau.unwrap_or(0.0);

        Some((with_tau - square(tau)).max(0.0).sqrt())
    }

    fn larger_tau(&self, group: usize) -> f64 {
        self.tests(group).map(|test| test.tau).fold(0.0, f64::max)
    }

    /// For a successor the root's, and then the group's own, as far as they have two results.
    fn tests(&self, group: usize) -> impl Iterator<Item = Consistency> {
        let root = self.links.ties[group]
            .as_ref()
            .and_then(|tie| tie.root_group);
        let groups = root.into_iter().chain([group]);
        groups.filter_map(|group| self.treatments[group].consistency)
    }
}
