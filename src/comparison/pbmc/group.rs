//! Draws one group's results and reference value, and gives each result's d.

use super::spread::SpreadPlan;
use super::units::Units;
use crate::comparison::estimators::blocks::BlockEstimator;
use crate::comparison::network::{Entry, EntryId, Network, Part};
use crate::comparison::propagation::Propagated;
use crate::comparison::treatment::Treatment;
use crate::stats::Measured;
use crate::stats::random::Stream;
use crate::stats::simulation::Sink;

/// Draws handled together: enough to spread the overhead, few enough to stay in the cache.
pub const BLOCK: usize = 256;

/// What an output of the sampler holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drawn {
    Deviation(EntryId),
    /// s² of a root group's included results.
    Variance {
        group: usize,
    },
    TauSquared {
        group: usize,
    },
}

pub struct GroupPlan {
    /// Its index in the network.
    pub group: usize,
    pub units: Units,
    /// Members first: the included results, or a successor's anchors.
    pub rows: Vec<Row>,
    members: usize,
    reference: Reference,
    spread: Option<SpreadPlan>,
    pub leaves_one_out: bool,
    /// Whether a successor's link reads this group's draws.
    pub is_read_later: bool,
}

pub struct Row {
    /// Its position in the group.
    pub entry: usize,
    /// In the group's units.
    counted: Measured,
    /// Reported minus corrected.
    error: f64,
    /// The output that takes its d. An anchor has none.
    output: Option<usize>,
}

enum Reference {
    Published(Measured),
    Estimated(Box<dyn BlockEstimator>),
}

/// One group's block of draws, in its own units.
#[derive(Clone, Default)]
pub struct Block {
    /// One row of draws after another, each as long as `reference`.
    rows: Vec<f64>,
    pub reference: Vec<f64>,
}

impl GroupPlan {
    /// Adds its outputs to `drawn`.
    pub fn new(
        network: &Network,
        group: usize,
        treatment: &Treatment,
        propagated: &Propagated,
        drawn: &mut Vec<Drawn>,
    ) -> Self {
        let entries = &network.groups[group].entries;
        let units = Units::of(&treatment.members, propagated.estimate.reference.value);
        let member = if propagated.link.is_some() {
            Part::Anchor
        } else {
            Part::Included
        };

        let mut rows = Vec::new();
        for position in in_drawing_order(entries, member) {
            let entry = &entries[position];

            let mut output = None;
            if entry.part != Part::Anchor {
                output = Some(drawn.len());
                drawn.push(Drawn::Deviation(EntryId {
                    group,
                    entry: position,
                }));
            }

            rows.push(Row {
                entry: position,
                counted: units.express(entry.counted()),
                error: entry.reported.value - entry.counted().value,
                output,
            });
        }

        let members = treatment.members.len();
        let reference = match treatment
            .estimator
            .for_blocks(&uncertainties(&rows[..members]))
        {
            Some(estimator) => Reference::Estimated(estimator),
            None => Reference::Published(units.express(propagated.estimate.reference)),
        };

        Self {
            group,
            units,
            rows,
            members,
            reference,
            spread: None,
            leaves_one_out: false,
            is_read_later: false,
        }
    }

    /// Adds s² and τ² to the outputs, if there are members enough.
    pub fn add_spread(&mut self, drawn: &mut Vec<Drawn>) {
        if self.members < 2 {
            return;
        }

        let uncertainties = uncertainties(&self.rows[..self.members]);
        self.spread = Some(SpreadPlan::new(
            &uncertainties,
            self.units.scale,
            drawn.len(),
        ));

        let group = self.group;
        drawn.extend([Drawn::Variance { group }, Drawn::TauSquared { group }]);
    }

    /// Draws `stride` of each result, and the reference from all members where anything needs it.
    pub fn draw(&self, stream: &mut Stream, stride: usize, block: &mut Block) {
        block.rows.resize(self.rows.len() * stride, 0.0);
        block.reference.resize(stride, 0.0);

        for (row, draws) in self.rows.iter().zip(block.rows.chunks_mut(stride)) {
            draw_normal(stream, row.counted, draws);
        }

        let has_outsiders = self.members < self.rows.len();
        match &self.reference {
            Reference::Published(published) => {
                draw_normal(stream, *published, &mut block.reference)
            }
            Reference::Estimated(estimator) => {
                if !self.leaves_one_out || self.is_read_later || has_outsiders {
                    estimator.all(&block.rows[..self.members * stride], &mut block.reference);
                }
            }
        }
    }

    /// Gives the first `count` draws of each output to `sink`. `from_others` is room to work in.
    pub fn report(&self, block: &Block, count: usize, from_others: &mut Vec<f64>, sink: &mut Sink) {
        let stride = block.reference.len();
        let members = &block.rows[..self.members * stride];

        if let Reference::Estimated(estimator) = &self.reference
            && self.leaves_one_out
        {
            from_others.resize(members.len(), 0.0);
            estimator.leaving_one_out(members, stride, from_others);
        }

        let mut d = [0.0; BLOCK];
        for (position, row) in self.rows.iter().enumerate() {
            let Some(output) = row.output else { continue };
            let reference = if self.leaves_one_out && position < self.members {
                &from_others[position * stride..]
            } else {
                &block.reference[..]
            };

            for ((d, x), reference) in d.iter_mut().zip(block.row(position)).zip(reference) {
                *d = (x - reference) * self.units.scale + row.error;
            }
            sink(output, &d[..count]);
        }

        if let Some(spread) = &self.spread {
            spread.report(members, stride, count, sink);
        }
    }
}

impl Block {
    pub fn row(&self, row: usize) -> &[f64] {
        let stride = self.reference.len();
        &self.rows[row * stride..][..stride]
    }
}

/// Members first, each part sorted by result, so that the table's order does not change the digits.
fn in_drawing_order(entries: &[Entry], member: Part) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..entries.len());
    positions.sort_by(|&a, &b| {
        let [a, b] = [&entries[a], &entries[b]];
        let members_first = (a.part != member).cmp(&(b.part != member));

        members_first
            .then(a.reported.value.total_cmp(&b.reported.value))
            .then(a.reported.u.total_cmp(&b.reported.u))
            .then(a.lab.cmp(&b.lab))
    });
    positions
}

fn uncertainties(rows: &[Row]) -> Vec<f64> {
    rows.iter().map(|row| row.counted.u).collect()
}

fn draw_normal(stream: &mut Stream, result: Measured, draws: &mut [f64]) {
    stream.fill_normal(draws);
    for z in draws {
        *z = result.value + result.u * *z;
    }
}
