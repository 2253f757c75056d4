//! Shapiro and Wilk's test of whether a sample is from a normal distribution.
//!
//! ```text
//! W = (Σax)² / Σ(x − x̄)²
//! ```
//!
//! x are the sorted values, and a weights close to their normal scores. The two outer weights, and
//! the transformation that makes W normal, are Royston's polynomials. Source: Royston, Applied
//! Statistics 44 (1995) 547 (second-hand).

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_3, PI};

use super::distribution::{normal_cdf, normal_quantile};
use super::{sample, square};

/// In 1/√n: what is added to the last normal score, and to the one before.
const OUTER_WEIGHTS: [[f64; 6]; 2] = [
    [0.0, 0.221_157, -0.147_981, -2.071_19, 4.434_685, -2.706_056],
    [
        0.0, 0.042_981, -0.293_762, -1.752_461, 5.682_633, -3.582_633,
    ],
];

/// The probability of a W at least as small. None for fewer than three values, or identical ones.
pub fn probability(values: &[f64]) -> Option<f64> {
    let n = values.len();
    if n < 3 || sample::are_identical(values) {
        return None;
    }

    let sorted = sample::sorted(values);
    let mut sum = 0.0;
    for (rank, weight) in upper_weights(n).into_iter().enumerate() {
        sum += weight * (sorted[n - 1 - rank] - sorted[rank]);
    }

    let w = square(sum) / (sample::variance(values) * (n - 1) as f64);
    Some(probability_of(w.min(1.0), n))
}

/// From the greatest value's down to the middle.
fn upper_weights(n: usize) -> Vec<f64> {
    if n == 3 {
        return vec![FRAC_1_SQRT_2];
    }

    let count = n as f64;
    let positions = (0..n / 2).map(|rank| (rank as f64 + 0.625) / (count + 0.25));
    let mut weights: Vec<f64> = positions.map(|p| -normal_quantile(p)).collect();
    let length = (2.0 * sum_of_squares(&weights)).sqrt();

    let (outer, inner) = weights.split_at_mut(if n > 5 { 2 } else { 1 });
    for (weight, coefficients) in outer.iter_mut().zip(&OUTER_WEIGHTS) {
        *weight = *weight / length + polynomial(coefficients, 1.0 / count.sqrt());
    }

    let factor = ((0.5 - sum_of_squares(outer)) / sum_of_squares(inner)).sqrt();
    for weight in inner {
        *weight *= factor;
    }
    weights
}

fn probability_of(w: f64, n: usize) -> f64 {
    let count = n as f64;
    let shortfall = libm::log(1.0 - w);

    match n {
        3 => (6.0 / PI * (libm::asin(w.sqrt()) - FRAC_PI_3)).clamp(0.0, 1.0),
        4..=11 => {
            let room = (0.459 * count - 2.273 - shortfall).max(0.0);
            let mean = polynomial(&[0.544, -0.399_78, 0.025_054, -6.714e-4], count);
            let log_sd = polynomial(&[1.3822, -0.778_57, 0.062_767, -0.002_032_2], count);
            normal_cdf((mean + libm::log(room)) / libm::exp(log_sd))
        }
        _ => {
            let log_n = libm::log(count);
            let mean = polynomial(&[-1.5861, -0.310_82, -0.083_751, 0.003_891_5], log_n);
            let log_sd = polynomial(&[-0.4803, -0.082_676, 0.003_030_2], log_n);
            normal_cdf((mean - shortfall) / libm::exp(log_sd))
        }
    }
}

fn sum_of_squares(values: &[f64]) -> f64 {
    values.iter().copied().map(square).sum()
}

/// The constant's coefficient comes first.
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    let descending = coefficients.iter().rev();
    descending.fold(0.0, |sum, coefficient| sum * x + coefficient)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_as_printed;

    /// The validation record has larger samples.
    #[test]
    fn small_samples_have_the_probabilities_that_scipy_gives() {
        assert_as_printed(probability(&[1.0, 2.0, 4.5]).unwrap(), "0.53674");
        assert_as_printed(probability(&[1.0, 2.0, 2.5, 9.0]).unwrap(), "0.07778");
        assert_as_printed(probability(&[1.0, 2.0, 2.5, 3.0, 9.0]).unwrap(), "0.04738");
        assert_as_printed(
            probability(&[0.3, 1.0, 2.0, 2.5, 3.0, 9.0]).unwrap(),
            "0.04961",
        );
    }
}
