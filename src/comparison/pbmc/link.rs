//! Adds V(KC) − V(R) to each draw of a successor's reference, as `propagation/successor.rs` does to
//! the reported values.

use super::group::{Block, GroupPlan};
use crate::comparison::estimators::blocks::{BlockEstimator, add_scaled};
use crate::comparison::links::Tie;
use crate::comparison::method::Link;
use crate::comparison::propagation::Propagated;
use crate::comparison::treatment::Treatment;

/// The group that is linked.
pub struct Successor<'a> {
    pub plan: &'a GroupPlan,
    pub tie: &'a Tie,
    pub treatment: &'a Treatment,
    pub propagated: &'a Propagated,
}

pub struct LinkPlan {
    /// The position of the root's plan and block.
    root: usize,
    /// The root's unit in the successor's.
    root_unit: f64,
    v_r: AnchorsInRoot,
}

enum AnchorsInRoot {
    /// In the root's units. CCQM-K19.1 leaves u(V(R)) out, so its V(R) is not drawn.
    Fixed(f64),
    Drawn {
        earlier: Vec<Earlier>,
        estimator: Box<dyn BlockEstimator>,
    },
}

/// Where the draws of an anchor's earlier result are.
struct Earlier {
    block: usize,
    row: usize,
    /// That block's unit in the root's.
    unit: f64,
}

impl LinkPlan {
    /// None for the capability link, which adds nothing. Marks what it reads among `earlier_plans`.
    pub fn new(successor: Successor, link: Link, earlier_plans: &mut [GroupPlan]) -> Option<Self> {
        let Successor { plan, tie, .. } = successor;
        let in_root = successor.propagated.link.as_ref()?.in_root.as_ref()?;
        let root = mark_as_read(earlier_plans, tie.root_group?)?;
        let root_units = earlier_plans[root].units;

        // In the order of the plan's rows, which does not depend on the table's.
        let mut earlier = Vec::new();
        let mut uncertainties = Vec::new();
        for row in &plan.rows {
            let Some(anchor) = tie
                .anchors
                .iter()
                .position(|anchor| anchor.entry == row.entry)
            else {
                continue;
            };
            let result = tie.anchors[anchor].earlier;
            let block = mark_as_read(earlier_plans, result.group)?;

            let source = &earlier_plans[block];
            earlier.push(Earlier {
                block,
                row: source
                    .rows
                    .iter()
                    .position(|row| row.entry == result.entry)?,
                unit: source.units.scale / root_units.scale,
            });
            uncertainties.push(root_units.express(in_root.earlier[anchor]).u);
        }

        let v_r = if link == Link::K19 {
            AnchorsInRoot::Fixed(root_units.express(in_root.v_r).value)
        } else {
            let estimator = successor.treatment.estimator.for_blocks(&uncertainties)?;
            AnchorsInRoot::Drawn { earlier, estimator }
        };
        Some(Self {
            root,
            root_unit: root_units.scale / plan.units.scale,
            v_r,
        })
    }

    pub fn move_reference(&self, earlier_blocks: &[Block], reference: &mut [f64]) {
        let mut v_r = vec![0.0; reference.len()];
        match &self.v_r {
            AnchorsInRoot::Fixed(value) => v_r.fill(*value),
            AnchorsInRoot::Drawn { earlier, estimator } => {
                estimator.all(&self.rows_in_root(earlier, earlier_blocks), &mut v_r);
            }
        }

        let v_kc = &earlier_blocks[self.root].reference;
        add_scaled(reference, v_kc, self.root_unit);
        add_scaled(reference, &v_r, -self.root_unit);
    }

    /// A row for each anchor. One from an earlier successor counts as V(KC) plus its d there.
    fn rows_in_root(&self, anchors: &[Earlier], blocks: &[Block]) -> Vec<f64> {
        let v_kc = &blocks[self.root].reference;

        let mut rows = Vec::new();
        for anchor in anchors {
            let block = &blocks[anchor.block];
            let x = block.row(anchor.row);
            if anchor.block == self.root {
                rows.extend_from_slice(x);
                continue;
            }

            for draw in 0..x.len() {
                let d = x[draw] - block.reference[draw];
                rows.push(v_kc[draw] + d * anchor.unit);
            }
        }
        rows
    }
}

/// Gives the position of the group's plan.
fn mark_as_read(plans: &mut [GroupPlan], group: usize) -> Option<usize> {
    let position = plans.iter().position(|plan| plan.group == group)?;
    plans[position].is_read_later = true;
    Some(position)
}
