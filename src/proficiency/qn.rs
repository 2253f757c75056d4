//! Qn: a robust standard deviation from the distances between all pairs of p results.
//!
//! ```text
//! Qn = 2.21914 b d
//! ```
//!
//! d is the h(h − 1)/2-th smallest distance, with h = ⌊p/2⌋ + 1, and b corrects for small p.
//! Source: ISO 13528, Annex C (second-hand), with the factors of R's robustbase.

use crate::stats::{bisect, sample};

/// b for p = 2 to 12.
const SMALL_SAMPLE_FACTORS: [f64; 11] = [
    0.399356, 0.99365, 0.51321, 0.84401, 0.6122, 0.85877, 0.66993, 0.87344, 0.72014, 0.88906,
    0.75743,
];

/// Of two values at least. Ties can make it 0.
pub fn qn(values: &[f64]) -> f64 {
    let p = values.len();
    let h = p / 2 + 1;
    let distance = ranked_distance(&sample::sorted(values), h * (h - 1) / 2);

    2.21914 * small_sample_factor(p) * distance
}

/// Found by counting, because 5 000 results have 12 million distances.
fn ranked_distance(sorted: &[f64], rank: usize) -> f64 {
    if pairs_within(sorted, 0.0) >= rank {
        return 0.0;
    }

    let range = sorted[sorted.len() - 1] - sorted[0];
    bisect(0.0, range, |reach| pairs_within(sorted, reach) >= rank)
}

fn pairs_within(sorted: &[f64], reach: f64) -> usize {
    let mut pairs = 0;
    let mut lower = 0;
    for (upper, x) in sorted.iter().enumerate() {
        while x - sorted[lower] > reach {
            lower += 1;
        }
        pairs += upper - lower;
    }
    pairs
}

fn small_sample_factor(count: usize) -> f64 {
    if let Some(&factor) = SMALL_SAMPLE_FACTORS.get(count - 2) {
        return factor;
    }

    let p = count as f64;
    let c = if count.is_multiple_of(2) {
        3.67561 + 1.9654 / p + 6.987 / (p * p) - 77.0 / (p * p * p)
    } else {
        1.60188 - 2.1284 / p - 5.172 / (p * p)
    };
    1.0 / (1.0 + c / p)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn counting_finds_the_distance_that_sorting_does(
            hundredths in prop::collection::vec(680..700, 2..40),
            share in 0.0..1.0,
        ) {
            let values = Vec::from_iter(hundredths.iter().map(|&x| f64::from(x) / 100.0));
            let mut distances = Vec::new();
            for (position, x) in values.iter().enumerate() {
                distances.extend(values[..position].iter().map(|y| (x - y).abs()));
            }

            let index = (share * distances.len() as f64) as usize;
            let found = ranked_distance(&sample::sorted(&values), index + 1);
            prop_assert_eq!(found, sample::sorted(&distances)[index]);
        }
    }

    #[test]
    fn five_values_by_hand() {
        // The distances begin 1, 2, 3, 4, and h(h − 1)/2 = 3.
        assert_eq!(qn(&[8.0, 1.0, 16.0, 2.0, 4.0]), 2.21914 * 0.84401 * 3.0);
    }
}
