//! The distribution of a distance |Y| as a table, and the percentile of |Y + N(0, σ²)| from it.

use crate::stats::mixture::Mixture;
use crate::stats::quadrature::Stretch;
use crate::stats::{normal_tail, root, root_sum_of_squares};

/// Between the table's nodes, in the hyperbolic sine's argument.
const STEP: f64 = 0.12;

/// The table is interpolated to so many cells between two nodes, in each of which Y is uniform.
const CELLS_PER_STEP: usize = 4;

const COVERAGE: f64 = 0.95;

/// The distances at which tables have their entries: even up to a scale, and then ever wider.
pub struct Ruler {
    stretch: Stretch,
    /// From 0 on.
    pub sizes: Vec<f64>,
    /// Of the cells.
    edges: Vec<f64>,
}

/// For each of a ruler's sizes, the mass of Y within it. The last holds all of the mass.
pub type Table = Vec<f64>;

/// Y, with some weight, and the σ that goes with it.
pub struct Part<'a> {
    pub table: &'a [f64],
    pub sd: f64,
}

/// A uniform stretch of |Y|, in units of its σ.
struct Cell {
    mass: f64,
    middle: f64,
    half_width: f64,
    per_sd: f64,
}

impl Ruler {
    /// `scale` is a typical distance, and nearly none is beyond `reach`.
    pub fn new(scale: f64, reach: f64, fineness: f64) -> Self {
        let stretch = Stretch {
            centre: 0.0,
            scale,
            step: STEP / fineness,
        };
        let steps = stretch.node(reach).ceil() as usize + 2;

        let sizes = (0..=steps).map(|node| stretch.place(node as f64));
        let edges = (0..=steps * CELLS_PER_STEP).map(|edge| edge as f64 / CELLS_PER_STEP as f64);
        Self {
            stretch,
            sizes: sizes.collect(),
            edges: edges.map(|node| stretch.place(node)).collect(),
        }
    }

    pub fn empty_table(&self) -> Table {
        vec![0.0; self.sizes.len()]
    }

    /// Fills a table of mass 1 from the share that lies within each size, which it is given with
    /// its number.
    pub fn fill(&self, table: &mut [f64], share_within: impl Fn(usize, f64) -> f64) {
        for (number, (entry, &size)) in table.iter_mut().zip(&self.sizes).enumerate() {
            *entry = share_within(number, size);
        }
        table[self.sizes.len() - 1] = 1.0;
    }

    /// What a table of mass 1 gives between its entries.
    pub fn share_within(&self, table: &[f64], size: f64) -> f64 {
        interpolated(table, self.stretch.node(size))
    }

    /// The 95th percentile of |Y + N(0, σ²)|. The parts' masses add up to 1.
    pub fn expanded_u(&self, parts: &[Part]) -> f64 {
        let mut cells = Vec::new();
        let mut log_sd = 0.0;
        for part in parts {
            cells.extend(self.cells(part));
            log_sd += part.table[part.table.len() - 1] * libm::log(part.sd);
        }

        let within = |size: f64| cells.iter().map(|cell| cell.mass_within(size)).sum();
        let guess = 2.0 * root_sum_of_squares([self.stretch.scale, libm::exp(log_sd)]);
        root::size_with(within, COVERAGE, guess)
    }

    /// The same where Y, of mass 1, is independent of the error.
    pub fn expanded_u_with(&self, table: &[f64], error: &Mixture) -> f64 {
        let mut scaled: Vec<(Table, f64)> = Vec::new();
        for (weight, sd) in error.weighted() {
            scaled.push((table.iter().map(|mass| weight * mass).collect(), sd));
        }

        let parts = scaled.iter().map(|(table, sd)| Part { table, sd: *sd });
        self.expanded_u(&Vec::from_iter(parts))
    }

    /// Those that have any mass to speak of.
    fn cells(&self, part: &Part) -> impl Iterator<Item = Cell> {
        let per_sd = 1.0 / part.sd;
        let mut below = 0.0;

        let cells = (1..).zip(self.edges.windows(2)).map(move |(edge, ends)| {
            let within = interpolated(part.table, f64::from(edge) / CELLS_PER_STEP as f64);
            Cell {
                mass: within - std::mem::replace(&mut below, within),
                middle: (ends[0] + ends[1]) / 2.0 * per_sd,
                half_width: (ends[1] - ends[0]) / 2.0 * per_sd,
                per_sd,
            }
        });
        cells.filter(|cell| cell.mass.abs() > 1e-9)
    }
}

impl Cell {
    fn mass_within(&self, size: f64) -> f64 {
        let z = size * self.per_sd;
        let below = normal_tail::mean_below(z - self.middle, self.half_width);
        let beyond = normal_tail::mean_below(-z - self.middle, self.half_width);
        self.mass * (below - beyond)
    }
}

pub fn add(sum: &mut [f64], table: &[f64], weight: f64) {
    for (sum, mass) in sum.iter_mut().zip(table) {
        *sum += weight * mass;
    }
}

/// By the cubic through four entries. The mass within a size is an odd function of it.
fn interpolated(table: &[f64], node: f64) -> f64 {
    let last = table.len() - 1;
    let number = node as usize;
    if number >= last {
        return table[last];
    }

    let before = number.checked_sub(1).map_or(-table[1], |at| table[at]);
    let [here, next, after] = [0, 1, 2].map(|ahead| table[(number + ahead).min(last)]);
    let t = node.fract();

    let outer = (after * (t + 1.0) - before * (t - 2.0)) * t * (t - 1.0) / 6.0;
    let inner = (here * (t - 1.0) - next * t) * (t + 1.0) * (t - 2.0) / 2.0;
    outer + inner
}
