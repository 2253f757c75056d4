//! The largest consistent subset: the most results whose Q stays below χ²₀.₉₅(size − 1), and of
//! those the set with the least Q. Source: Cox, Metrologia 44 (2007) 187, as the R package
//! metRology has it (second-hand).
//!
//! The best set of each size consists of the results that are nearest, in |x − y|/u, to its own
//! weighted mean y. So it is enough to search over y. Stretches of y are halved until a bound shows
//! that they hold nothing better.

use std::cell::RefCell;

use super::consistency::Consistency;
use crate::stats::distribution::chi_squared_quantile;
use crate::stats::{Measured, sample, square};

/// A set must lower Q by this to be worth looking for.
const LEAST_GAIN: f64 = 1e-9;

thread_local! {
    /// The limit of Q for each size from 2 on, as far as it has been needed.
    static LIMITS: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Debug, Default)]
pub struct Subset {
    /// Among the results, ascending. Empty if no two agree.
    pub positions: Vec<usize>,
    pub q: f64,
}

struct Search<'a> {
    results: &'a [Measured],
    limits: &'a [f64],
    best: Subset,
}

/// One y that has been tried.
struct Trial {
    y: f64,
    /// For each size from 2 on, the least Σ(x − y)²/u² of so many results.
    sums: Vec<f64>,
}

/// Of two or more results.
pub fn largest(results: &[Measured]) -> Subset {
    if let Some(test) = Consistency::of(results).filter(|test| !test.fails()) {
        return Subset {
            positions: Vec::from_iter(0..results.len()),
            q: test.q,
        };
    }

    LIMITS.with_borrow_mut(|limits| {
        for dof in limits.len() + 1..results.len() {
            limits.push(chi_squared_quantile(0.95, dof as f64));
        }

        let mut search = Search {
            results,
            limits: &limits[..results.len() - 1],
            best: Subset::default(),
        };
        search.run();
        search.best
    })
}

impl Search<'_> {
    fn run(&mut self) {
        let extent = sample::extent(self.results.iter().map(|result| result.value));
        let low = self.try_at(extent.low);
        let high = self.try_at(extent.high);

        self.look_between(&low, &high);
        self.best.positions.sort_unstable();
    }

    fn look_between(&mut self, low: &Trial, high: &Trial) {
        let y = low.y + (high.y - low.y) / 2.0;
        if y <= low.y || y >= high.y || !self.may_hold_better(low, high) {
            return;
        }

        // The more promising half goes first, since its find may spare the other.
        let middle = self.try_at(y);
        let size = self.best.positions.len().saturating_sub(2);
        let mut halves = [[low, &middle], [&middle, high]];
        if high.sums[size] < low.sums[size] {
            halves.reverse();
        }

        for [low, high] in halves {
            self.look_between(low, high);
        }
    }

    /// A set's sum is a parabola in y, which sags below its ends by at most Σw·(width/2)². Only
    /// results near the stretch can be in a consistent set whose mean lies there.
    fn may_hold_better(&self, low: &Trial, high: &Trial) -> bool {
        let reach = self.limits[self.limits.len() - 1].sqrt();
        let mut near = 0_usize;
        let mut weight = 0.0;
        for result in self.results {
            if (low.y - result.value).max(result.value - high.y) < reach * result.u {
                near += 1;
                weight += 1.0 / result.variance();
            }
        }

        let sag = weight * square((high.y - low.y) / 2.0);
        (self.best.positions.len().max(2)..=near).any(|size| {
            let least = low.sums[size - 2].min(high.sums[size - 2]) - sag;
            least < self.to_beat(size) - LEAST_GAIN
        })
    }

    /// Keeps the best of the sets that are nearest to `y`.
    fn try_at(&mut self, y: f64) -> Trial {
        let distance = |result: &Measured| square((result.value - y) / result.u);
        let mut nearest = Vec::from_iter(self.results.iter().map(distance).zip(0..));
        nearest.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut sums = Vec::new();
        let mut sum = 0.0;
        let mut running = Running::default();
        let mut found = None;
        for (size, &(distance, position)) in (1..).zip(&nearest) {
            sum += distance;
            running.add(self.results[position], y);
            if size < 2 {
                continue;
            }

            sums.push(sum);
            if size >= self.best.positions.len() && running.q < self.to_beat(size) {
                found = Some((size, running.q));
            }
        }

        if let Some((size, q)) = found {
            let positions = nearest[..size].iter().map(|&(_, position)| position);
            self.best = Subset {
                positions: positions.collect(),
                q,
            };
        }
        Trial { y, sums }
    }

    /// The Q that a set of this size must stay below. It is no smaller than the best so far.
    fn to_beat(&self, size: usize) -> f64 {
        if size == self.best.positions.len() {
            self.best.q
        } else {
            self.limits[size - 2]
        }
    }
}

/// The weighted mean and Q of a growing set, by West's updates.
#[derive(Default)]
struct Running {
    weight: f64,
    mean: f64,
    q: f64,
}

impl Running {
    fn add(&mut self, result: Measured, origin: f64) {
        let w = 1.0 / result.variance();
        let deviation = result.value - origin - self.mean;
        let share = w / (self.weight + w);

        self.q += self.weight * share * square(deviation);
        self.mean += share * deviation;
        self.weight += w;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::stats::random::Stream;
    use crate::testing::{assert_close, seeded};

    fn by_enumeration(results: &[Measured]) -> Subset {
        let mut best = Subset::default();
        for set in 0..1_usize << results.len() {
            let positions = Vec::from_iter((0..results.len()).filter(|bit| set >> bit & 1 == 1));
            let members = Vec::from_iter(positions.iter().map(|&position| results[position]));

            if let Some(test) = Consistency::of(&members).filter(|test| !test.fails())
                && (positions.len(), -test.q) > (best.positions.len(), -best.q)
            {
                let q = test.q;
                best = Subset { positions, q };
            }
        }
        best
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_search_finds_what_trying_every_set_finds(
            n in 2..11_usize,
            decades in 0.0..4.0_f64,
            scatter in 0.5..30.0_f64,
            seed: u64,
        ) {
            // Rounding makes ties.
            let mut stream = Stream::new(seed, 0);
            let results = Vec::from_iter((0..n).map(|_| {
                let u = 10_f64.powf((decades * (stream.uniform() - 0.5)).round());
                Measured::new(7000.0 + (scatter * stream.normal()).round(), u)
            }));

            let [found, best] = [largest(&results), by_enumeration(&results)];
            prop_assert_eq!(found.positions.len(), best.positions.len());
            assert_close(found.q, best.q, 1e-7);
        }
    }
}
