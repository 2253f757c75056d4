//! Miao, Gel and Gastwirth's test of whether a sample is symmetric.
//!
//! ```text
//! T ∝ (x̄ − median) / mean |x − median|
//! ```
//!
//! The probability is the share of sign flips of x − x̄ that give a T at least as large in size, so
//! T's constant factor plays no part. Source: the NIST Decision Tree 1.0.4, after Miao, Gel and
//! Gastwirth 2006 (second-hand).

use super::random::Stream;
use super::sample;

/// Up to this many values every flip is tried, and beyond it a fixed random choice.
const MOST_ENUMERATED: usize = 20;
const MOST_QUICKLY_ENUMERATED: usize = 12;

/// Signs to draw in all, as long as that gives flips enough.
const SIGNS_DRAWN: usize = 2_000_000;
const FEWEST_FLIPS: usize = 10_000;
const ROUGH_FLIPS: usize = 1000;

/// T's numerator and denominator, or what one rank adds to them for each unit of its value.
#[derive(Clone, Copy, Default)]
struct Sums {
    skew: f64,
    spread: f64,
}

/// Signs are given to the sizes from the least up. With the count of negative ones known, each
/// takes the next rank outwards, so that no flip needs sorting.
#[derive(Clone, Copy)]
struct Partial {
    /// The ranks that are taken.
    from: usize,
    to: usize,
    sums: Sums,
}

struct Flips {
    /// Of x − x̄, ascending.
    sizes: Vec<f64>,
    by_rank: Vec<Sums>,
    /// The least T that counts.
    threshold: f64,
}

/// None for fewer than three values, or identical ones.
pub fn probability(values: &[f64]) -> Option<f64> {
    if values.len() < 3 || sample::are_identical(values) {
        return None;
    }

    Some(Flips::of(values).share())
}

/// The same, but only roughly where it is clear on which side of `level` it lies. That is quicker.
pub fn probability_beside(values: &[f64], level: f64) -> Option<f64> {
    if values.len() <= MOST_QUICKLY_ENUMERATED || sample::are_identical(values) {
        return probability(values);
    }

    let flips = Flips::of(values);
    let rough = flips.share_of_drawn(ROUGH_FLIPS);
    let error = (level * (1.0 - level) / ROUGH_FLIPS as f64).sqrt();
    let is_clear = (rough - level).abs() > 6.0 * error;
    Some(if is_clear { rough } else { flips.share() })
}

impl Sums {
    fn of_rank(rank: usize, n: usize) -> Self {
        let in_median = usize::from(rank == (n - 1) / 2) + usize::from(rank == n / 2);
        let side = (2 * rank + 1).cmp(&n);

        Self {
            skew: 1.0 / n as f64 - in_median as f64 / 2.0,
            spread: f64::from(side as i8) / n as f64,
        }
    }

    fn plus(self, rank: Self, value: f64) -> Self {
        Self {
            skew: self.skew + rank.skew * value,
            spread: self.spread + rank.spread * value,
        }
    }
}

impl Partial {
    fn with_negatives(count: usize) -> Self {
        Self {
            from: count,
            to: count,
            sums: Sums::default(),
        }
    }
}

impl Flips {
    fn of(values: &[f64]) -> Self {
        let n = values.len();
        let mean = sample::mean(values);
        let centred = Vec::from_iter(sample::sorted(values).into_iter().map(|x| x - mean));
        let by_rank = Vec::from_iter((0..n).map(|rank| Sums::of_rank(rank, n)));

        let mut observed = Sums::default();
        for (&rank, &value) in by_rank.iter().zip(&centred) {
            observed = observed.plus(rank, value);
        }

        // A tie must count however rounding falls, also where T is zero.
        let threshold = (observed.skew / observed.spread).abs() * (1.0 - 1e-9) - 1e-10;
        Self {
            sizes: sample::sorted(&Vec::from_iter(centred.iter().map(|x| x.abs()))),
            by_rank,
            threshold,
        }
    }

    fn share(&self) -> f64 {
        match self.sizes.len() {
            ..=MOST_ENUMERATED => self.share_of_all(),
            n => self.share_of_drawn((SIGNS_DRAWN / n).max(FEWEST_FLIPS)),
        }
    }

    /// Turning every sign leaves T's size, so flips with more negative than positive ones are
    /// counted by their opposites.
    fn share_of_all(&self) -> f64 {
        let n = self.sizes.len();
        let mut count = 0;
        for negatives in 0..=n / 2 {
            let times = if 2 * negatives == n { 1 } else { 2 };
            count += times * self.count_completions(Partial::with_negatives(negatives));
        }

        f64::from(count) / f64::from(1_u32 << n)
    }

    fn count_completions(&self, partial: Partial) -> u32 {
        match (partial.from > 0, partial.to < self.sizes.len()) {
            (false, false) => u32::from(self.counts(partial.sums)),
            (true, true) => {
                self.count_completions(self.next(partial, true))
                    + self.count_completions(self.next(partial, false))
            }
            (is_negative, _) => self.count_completions(self.next(partial, is_negative)),
        }
    }

    fn share_of_drawn(&self, flips: usize) -> f64 {
        let mut stream = Stream::new(1, 0);
        let mut signs = vec![0.0; self.sizes.len()];

        let mut count = 0;
        for _ in 0..flips {
            stream.fill_symmetric(&mut signs);
            let negatives = signs.iter().filter(|&&sign| sign < 0.0).count();

            let mut partial = Partial::with_negatives(negatives);
            for &sign in &signs {
                partial = self.next(partial, sign < 0.0);
            }
            count += u32::from(self.counts(partial.sums));
        }
        f64::from(count) / flips as f64
    }

    /// Free of branches, since drawn signs cannot be foreseen.
    #[inline(always)]
    fn next(&self, Partial { from, to, sums }: Partial, is_negative: bool) -> Partial {
        let down = usize::from(is_negative);
        let rank = [to, from.wrapping_sub(1)][down];
        let value = self.sizes[to - from] * [1.0, -1.0][down];

        Partial {
            from: from - down,
            to: to + 1 - down,
            sums: sums.plus(self.by_rank[rank], value),
        }
    }

    fn counts(&self, Sums { skew, spread }: Sums) -> bool {
        // A flip that makes all values equal has T = 0.
        if spread <= 1e-10 * self.sizes[0] {
            return self.threshold <= 0.0;
        }
        skew.abs() >= self.threshold * spread
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{assert_close, seeded};

    fn plain_statistic(values: &[f64]) -> f64 {
        let median = sample::median(values);
        let distances = Vec::from_iter(values.iter().map(|x| (x - median).abs()));
        (sample::mean(values) - median).abs() / sample::mean(&distances).max(1e-3)
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn it_counts_as_trying_each_flip_does(whole in prop::collection::vec(0..12, 3..11)) {
            let values = Vec::from_iter(whole.into_iter().map(f64::from));
            prop_assume!(!sample::are_identical(&values));
            let mean = sample::mean(&values);

            let flips = 1_u32 << values.len();
            let as_large = (0..flips).filter(|flip| {
                let signs = (0..).map(|bit| if flip >> bit & 1 == 1 { -1.0 } else { 1.0 });
                let flipped = values.iter().zip(signs).map(|(x, sign)| sign * (x - mean));
                plain_statistic(&Vec::from_iter(flipped)) >= plain_statistic(&values) - 1e-9
            });

            let share = as_large.count() as f64 / f64::from(flips);
            prop_assert_eq!(probability(&values), Some(share));
        }
    }

    #[test]
    fn drawn_flips_agree_with_all_flips() {
        let values = Vec::from_iter((1..=18).map(|k| f64::from(k).powf(1.8)));
        let flips = Flips::of(&values);

        assert_close(flips.share_of_drawn(100_000), flips.share_of_all(), 0.005);

        let near = flips.share_of_all() + 0.01;
        assert_eq!(probability_beside(&values, near), probability(&values));
        assert!(probability_beside(&values, 0.99).unwrap() < 0.99);
    }
}
