//! Sums a smooth density of a few parameters over a lattice that finds its own way.
//!
//! It scans the first axis for peaks, climbs each, and halves every axis's step until the peaks are
//! resolved. Then it spreads from node to node for as long as they matter. So a narrow posterior
//! gets fine steps, a wide one a long reach, and neither costs many nodes.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::Interval;

/// Nodes are counted in this part of an axis's first step, which is as fine as it can get.
const FINEST: i32 = 1024;

/// Cells whose distributions lie further apart would add up to a comb.
const WIDEST_SHIFT: f64 = 2.0;

/// The share of the mass that may be in such cells, and how often a step is halved for them.
const MOST_APART: f64 = 0.005;
const MOST_REFINEMENTS: usize = 3;

#[derive(Clone, Copy)]
pub struct Axis {
    /// Of the scan, and the longest of the lattice. Zero is a node.
    pub step: f64,
    /// The largest second difference of the log density that a peak may show from node to node.
    pub sharpest: f64,
    pub range: Interval,
}

/// What is worked out at each node.
pub trait Cell {
    fn log_mass(&self) -> f64;

    /// Of what it adds to a variance. A far node may matter by this alone.
    fn log_moment(&self) -> f64;

    /// How far from this cell's distribution that of `other` lies, in standard deviations.
    fn shift_to(&self, other: &Self) -> f64;
}

pub struct Lattice<T> {
    /// The first axis's final step.
    pub step: f64,
    /// Each cell, with its node's number along the first axis.
    pub cells: Vec<(i32, T)>,
}

type Node<const AXES: usize> = [i32; AXES];

struct Search<'a, T, const AXES: usize> {
    axes: [Axis; AXES],
    cell_at: &'a mut dyn FnMut([f64; AXES]) -> T,
    cells: BTreeMap<Node<AXES>, T>,
    /// Nodes matter down to this far below the highest, in logarithms.
    depth: f64,
    highest_mass: f64,
    highest_moment: f64,
}

/// With the strides that resolve it.
struct Peak<const AXES: usize> {
    node: Node<AXES>,
    strides: Node<AXES>,
}

/// `progress` is told the share that is done.
pub fn sum<T: Cell, const AXES: usize>(
    axes: [Axis; AXES],
    depth: f64,
    cell_at: &mut dyn FnMut([f64; AXES]) -> T,
    progress: &dyn Fn(f64),
) -> Lattice<T> {
    let mut search = Search {
        axes,
        cell_at,
        cells: BTreeMap::new(),
        depth,
        highest_mass: f64::NEG_INFINITY,
        highest_moment: f64::NEG_INFINITY,
    };

    let mut starts = search.scan();
    let summits = search.summits(&starts);
    let peaks = Vec::from_iter(summits.into_iter().map(|node| search.resolve(node)));

    let mut strides = [FINEST; AXES];
    for peak in peaks.iter().filter(|peak| search.matters(peak.node)) {
        starts.push(peak.node);
        for (stride, own) in strides.iter_mut().zip(peak.strides) {
            *stride = own.min(*stride);
        }
    }

    let mut reached = search.spread(&starts, strides, progress);
    for _ in 0..MOST_REFINEMENTS {
        let is_combed = |&axis: &usize| search.is_combed(&reached, axis, strides[axis]);
        let Some(axis) = (0..AXES).find(is_combed) else {
            break;
        };

        strides[axis] /= 2;
        reached = search.spread(&starts, strides, progress);
    }

    let cells = search.cells.into_iter();
    Lattice {
        step: axes[0].place(strides[0]),
        cells: cells
            .filter(|(node, _)| reached.contains(node))
            .map(|(node, cell)| (node[0] / strides[0], cell))
            .collect(),
    }
}

impl Axis {
    fn place(&self, count: i32) -> f64 {
        self.step * f64::from(count) / f64::from(FINEST)
    }

    fn holds(&self, count: i32) -> bool {
        (self.range.low..=self.range.high).contains(&self.place(count))
    }
}

impl<T: Cell, const AXES: usize> Search<'_, T, AXES> {
    /// The nodes along the first axis, with the other parameters at zero.
    fn scan(&self) -> Vec<Node<AXES>> {
        let Axis { step, range, .. } = self.axes[0];
        let numbers = (range.low / step).ceil() as i32..=(range.high / step).floor() as i32;

        numbers
            .map(|number| moved([0; AXES], 0, number * FINEST))
            .collect()
    }

    /// Those that are higher than both neighbours.
    fn summits(&mut self, scan: &[Node<AXES>]) -> Vec<Node<AXES>> {
        let mut summits = Vec::new();
        for &node in scan {
            let before = self.height(moved(node, 0, -FINEST));
            let after = self.height(moved(node, 0, FINEST));

            if self.height(node) >= before.max(after) {
                summits.push(node);
            }
        }
        summits
    }

    fn resolve(&mut self, node: Node<AXES>) -> Peak<AXES> {
        let mut peak = Peak {
            node,
            strides: [FINEST; AXES],
        };

        loop {
            self.climb(&mut peak);
            let Some(axis) = (0..AXES).find(|&axis| self.is_too_sharp(&peak, axis)) else {
                return peak;
            };
            peak.strides[axis] /= 2;
        }
    }

    fn climb(&mut self, peak: &mut Peak<AXES>) {
        loop {
            let start = peak.node;
            for neighbour in neighbours(start, peak.strides) {
                if self.height(neighbour) > self.height(peak.node) {
                    peak.node = neighbour;
                }
            }

            if peak.node == start {
                return;
            }
        }
    }

    fn is_too_sharp(&mut self, peak: &Peak<AXES>, axis: usize) -> bool {
        let stride = peak.strides[axis];
        let before = self.height(moved(peak.node, axis, -stride));
        let after = self.height(moved(peak.node, axis, stride));

        let sharpness = 2.0 * self.height(peak.node) - before - after;
        stride > 1 && sharpness.is_finite() && sharpness > self.axes[axis].sharpest
    }

    /// Whether too much of the mass is in cells that lie far from the next along this axis.
    fn is_combed(&self, reached: &BTreeSet<Node<AXES>>, axis: usize, stride: i32) -> bool {
        let mut total = 0.0;
        let mut apart = 0.0;
        for &node in reached {
            let cell = &self.cells[&node];
            let mass = libm::exp(cell.log_mass() - self.highest_mass);
            total += mass;

            let next = self.cells.get(&moved(node, axis, stride));
            if next.is_some_and(|next| cell.shift_to(next) > WIDEST_SHIFT) {
                apart += mass;
            }
        }
        stride > 1 && apart > MOST_APART * total
    }

    /// All nodes that matter, and their neighbours. The highest go first, so that the level which
    /// has been reached tells how much is done.
    fn spread(
        &mut self,
        starts: &[Node<AXES>],
        strides: Node<AXES>,
        progress: &dyn Fn(f64),
    ) -> BTreeSet<Node<AXES>> {
        let mut reached = BTreeSet::from_iter(starts.iter().copied());
        let mut waiting = BinaryHeap::new();
        for &node in starts {
            waiting.push((self.rank(node), node));
        }

        while let Some((_, node)) = waiting.pop() {
            if !self.matters(node) {
                continue;
            }

            progress(((self.highest_mass - self.height(node)) / self.depth).min(1.0));
            for neighbour in neighbours(node, strides) {
                if self.holds(neighbour) && reached.insert(neighbour) {
                    waiting.push((self.rank(neighbour), neighbour));
                }
            }
        }
        reached
    }

    /// Of a node that has been worked out.
    fn matters(&self, node: Node<AXES>) -> bool {
        self.cells.get(&node).is_some_and(|cell| {
            cell.log_mass() > self.highest_mass - self.depth
                || cell.log_moment() > self.highest_moment - self.depth
        })
    }

    fn rank(&mut self, node: Node<AXES>) -> i64 {
        (self.height(node) * 1e3) as i64
    }

    /// The log mass, which is worked out once for each node.
    fn height(&mut self, node: Node<AXES>) -> f64 {
        if !self.holds(node) {
            return f64::NEG_INFINITY;
        }

        let place = std::array::from_fn(|axis| self.axes[axis].place(node[axis]));
        let cell = self.cells.entry(node);
        let cell = cell.or_insert_with(|| (self.cell_at)(place));

        self.highest_mass = self.highest_mass.max(cell.log_mass());
        self.highest_moment = self.highest_moment.max(cell.log_moment());
        cell.log_mass()
    }

    fn holds(&self, node: Node<AXES>) -> bool {
        let mut each = self.axes.iter().zip(node);
        each.all(|(axis, count)| axis.holds(count))
    }
}

fn moved<const AXES: usize>(mut node: Node<AXES>, axis: usize, by: i32) -> Node<AXES> {
    node[axis] += by;
    node
}

fn neighbours<const AXES: usize>(
    node: Node<AXES>,
    strides: Node<AXES>,
) -> impl Iterator<Item = Node<AXES>> {
    (0..AXES).flat_map(move |axis| [-1, 1].map(|sign| moved(node, axis, sign * strides[axis])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::square;
    use crate::testing::assert_close;

    struct Point {
        x: f64,
        log_mass: f64,
    }

    impl Cell for Point {
        fn log_mass(&self) -> f64 {
            self.log_mass
        }

        fn log_moment(&self) -> f64 {
            self.log_mass
        }

        fn shift_to(&self, _other: &Self) -> f64 {
            0.0
        }
    }

    #[test]
    fn a_narrow_peak_between_the_scans_nodes_gets_its_share_beside_a_wide_one() {
        let axis = Axis {
            step: 1.0,
            sharpest: 1.0,
            range: Interval::new(-30.0, 30.0),
        };
        let bell = |x: f64, centre: f64, sd: f64| -0.5 * square((x - centre) / sd) - sd.ln();
        let mut cell_at = |[x, y]: [f64; 2]| Point {
            x,
            log_mass: bell(x, -15.0, 1.0).max(bell(x, 10.37, 0.05)) + bell(y, 2.2, 0.3),
        };

        let cells = sum([axis; 2], 14.0, &mut cell_at, &|_| {}).cells;
        let mass = |(_, cell): &(i32, Point)| cell.log_mass.exp();
        let moment: f64 = cells.iter().map(|each| each.1.x * mass(each)).sum();

        let mean = moment / cells.iter().map(mass).sum::<f64>();
        assert_close(mean, (10.37 - 15.0) / 2.0, 1e-3);
    }
}
