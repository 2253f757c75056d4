//! Parametric bootstrap Monte Carlo (PBMC).
//!
//! In each draw every result and published reference value is drawn from N(x, u²), and every
//! reference value, τ and link is calculated anew from those. The outputs are each result's d, and
//! where there are several root groups, each one's s² and τ². Source: Duewer et al. 2014, eqs. 16
//! to 21.

mod group;
mod link;
mod spread;
mod units;

pub use group::Drawn;
use group::{BLOCK, Block, GroupPlan};
use link::{LinkPlan, Successor};

use super::estimators::blocks::LANES;
use super::links::Links;
use super::method::{Method, Uncertainty};
use super::network::Network;
use super::propagation::Propagated;
use super::treatment::Treatment;
use crate::stats::histogram::Detail;
use crate::stats::random::Stream;
use crate::stats::simulation::{Sampler, Sink};

pub struct Pbmc {
    /// In the order of the links, so that each comes after those that it reads.
    groups: Vec<GroupPlan>,
    /// For each of `groups`.
    links: Vec<Option<LinkPlan>>,
    /// What each output holds.
    pub drawn: Vec<Drawn>,
}

impl Pbmc {
    /// Of the groups whose U(d) is by PBMC.
    pub fn new(
        network: &Network,
        links: &Links,
        method: &Method,
        treatments: &[Treatment],
        propagated: &[Option<Propagated>],
    ) -> Self {
        let is_drawn = |group: &usize| treatments[*group].uncertainty == Uncertainty::Pbmc;
        let compares_spreads = links.root_groups().filter(is_drawn).count() > 1;
        let mut pbmc = Self {
            groups: Vec::new(),
            links: Vec::new(),
            drawn: Vec::new(),
        };

        for group in links.order.iter().copied().filter(is_drawn) {
            let treatment = &treatments[group];
            let Some(propagated) = &propagated[group] else {
                continue;
            };
            let mut plan = GroupPlan::new(network, group, treatment, propagated, &mut pbmc.drawn);

            let mut link = None;
            if let Some(tie) = &links.ties[group] {
                let successor = Successor {
                    plan: &plan,
                    tie,
                    treatment,
                    propagated,
                };
                link = LinkPlan::new(successor, method.link, &mut pbmc.groups);
            } else {
                plan.leaves_one_out = method.leave_one_out && !treatment.estimator.is_published();
                if compares_spreads {
                    plan.add_spread(&mut pbmc.drawn);
                }
            }

            pbmc.groups.push(plan);
            pbmc.links.push(link);
        }
        pbmc
    }
}

impl Sampler for Pbmc {
    fn outputs(&self) -> Vec<Detail> {
        vec![Detail::Percentiles; self.drawn.len()]
    }

    fn sample(&self, stream: &mut Stream, draws: usize, sink: &mut Sink) {
        let mut blocks = vec![Block::default(); self.groups.len()];
        let mut passing = Block::default();
        let mut room = Vec::new();

        for first in (0..draws).step_by(BLOCK) {
            let count = BLOCK.min(draws - first);
            let stride = count.next_multiple_of(LANES);

            for (position, plan) in self.groups.iter().enumerate() {
                let (earlier, rest) = blocks.split_at_mut(position);
                // Groups that no link reads share one block, which stays in the cache.
                let block = if plan.is_read_later {
                    &mut rest[0]
                } else {
                    &mut passing
                };

                plan.draw(stream, stride, block);
                if let Some(link) = &self.links[position] {
                    link.move_reference(earlier, &mut block.reference);
                }
                plan.report(block, count, &mut room, sink);
            }
        }
    }
}
