//! The search of `reml.rs` on several draws at a time. It scans the same τ², so that it finds the
//! same maxima, but stops where no more can follow.
//!
//! A mask has all bits set in the lanes for which it holds.

use super::blocks::LANES;
use super::lanes::{Drawn, Lanes, Sums};
use crate::stats::Measured;

const MOST_STEPS: usize = 100;

/// A τ² that has been tried.
#[derive(Clone, Copy)]
struct Trial {
    tau_squared: Lanes,
    pull: Lanes,
}

/// What the scan has found.
struct Maxima {
    count: Lanes,
    /// The last bracket; both ends are at 0 in a lane that has none.
    low: Trial,
    high: Trial,
}

/// `plain` settles the rare draws whose likelihood has several maxima.
pub fn value(drawn: &mut Drawn, plain: fn(&[Measured]) -> f64) -> Lanes {
    let least_variance = drawn.variances.iter().copied().reduce(Lanes::fast_min);
    let negligible = least_variance.unwrap_or_default() * 1e-3;

    let maxima = scan(drawn, negligible);
    let counts = maxima.count.to_array();
    let mut means = solve(drawn, maxima, negligible).to_array();

    for lane in (0..LANES).filter(|&lane| counts[lane] > 1.0) {
        let each = drawn.values.iter().zip(drawn.variances);
        let results = each.map(|(x, v)| Measured::new(x.to_array()[lane], v.to_array()[0].sqrt()));
        means[lane] = plain(&Vec::from_iter(results));
    }
    Lanes::from_array(means)
}

fn scan(drawn: &mut Drawn, negligible: Lanes) -> Maxima {
    let [least, greatest] = [Lanes::fast_min, Lanes::fast_max].map(|pick| {
        drawn
            .values
            .iter()
            .copied()
            .reduce(pick)
            .unwrap_or_default()
    });
    let range = greatest - least;

    // The likelihood rises where `q_fall` exceeds ΣW − ΣW²/ΣW, and both fall with τ². So once the
    // first exceeds what the second is at 0, the likelihood rises at every lesser τ².
    let at_zero = drawn.sums(Lanes::ZERO);
    let sure_rise = at_zero.weight - at_zero.squared_weights / at_zero.weight;
    let zero = Trial::of(Lanes::ZERO, &at_zero);

    let mut high = Trial::of(range * range, &drawn.sums(range * range));
    let mut maxima = Maxima {
        count: zero.pull.simd_le(Lanes::ZERO) & Lanes::ONE,
        low: zero,
        high: zero,
    };

    loop {
        let next = high.tau_squared.simd_gt(negligible) & (high.tau_squared * 0.25);
        let sums = drawn.sums(next);
        let low = Trial::of(next, &sums);

        let is_between = low.pull.simd_gt(Lanes::ZERO) & high.pull.simd_le(Lanes::ZERO);
        maxima.count += is_between & Lanes::ONE;
        maxima.low = low.or_else(is_between, maxima.low);
        maxima.high = high.or_else(is_between, maxima.high);
        high = low;

        if (next.simd_gt(Lanes::ZERO) & sums.q_fall.simd_le(sure_rise)).none() {
            return maxima;
        }
    }
}

/// The weighted mean at the root in each lane's bracket, by secants that stay within it.
fn solve(drawn: &mut Drawn, maxima: Maxima, negligible: Lanes) -> Lanes {
    let [mut low, mut high] = [maxima.low.tau_squared, maxima.high.tau_squared];
    let mut before = maxima.low;
    let mut next = maxima.high.secant(before).max(low);

    let mut mean = Lanes::ZERO;
    let mut is_open = !Lanes::ZERO;
    for _ in 0..MOST_STEPS {
        let sums = drawn.sums(next);
        let trial = Trial::of(next, &sums);

        let rises = trial.pull.simd_gt(Lanes::ZERO);
        low = rises.select(next, low);
        high = rises.select(high, next);
        let secant = trial.secant(before);
        let is_within = secant.simd_ge(low) & secant.simd_le(high);
        next = is_within.select(secant, (low + high) * 0.5);

        // The secant's error is about the product of the errors of its two points.
        let scale = next + negligible;
        let errors = (next - trial.tau_squared) * (next - before.tau_squared);
        mean = is_open.select(sums.mean_after(next - trial.tau_squared), mean);
        is_open &= errors.abs().simd_gt(scale * scale * 1e-13);
        if is_open.none() {
            break;
        }
        before = trial;
    }
    mean
}

impl Trial {
    #[inline(always)]
    fn of(tau_squared: Lanes, sums: &Sums) -> Self {
        let pull = (sums.q_fall - sums.weight) / sums.squared_weights + Lanes::ONE / sums.weight;
        Self { tau_squared, pull }
    }

    /// Where the line through both has no pull. Not a number if they are the same.
    #[inline(always)]
    fn secant(self, other: Self) -> Lanes {
        let run = self.tau_squared - other.tau_squared;
        self.tau_squared - self.pull * run / (self.pull - other.pull)
    }

    /// Itself in the lanes of the mask, and `other` in the rest.
    #[inline(always)]
    fn or_else(self, mask: Lanes, other: Self) -> Self {
        Self {
            tau_squared: mask.select(self.tau_squared, other.tau_squared),
            pull: mask.select(self.pull, other.pull),
        }
    }
}
