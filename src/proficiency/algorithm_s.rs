//! Algorithm S: a robust pooled value w of standard deviations s, each with ν degrees of freedom.
//!
//! ```text
//! η = √(χ²₀.₉(ν)/ν)
//! ξ = 1/√(P(χ²(ν + 2) ≤ νη²) + 0.1 η²)
//! w = ξ √mean(min(s, ηw)²), repeated from w = median(s)
//! ```
//!
//! Source: ISO 13528, Annex C (second-hand).

use crate::stats::distribution::{chi_squared_quantile, chi_squared_tail};
use crate::stats::{sample, square};

/// Relative to w.
const SETTLED: f64 = 1e-10;
/// Relative to the median.
const COLLAPSED: f64 = 1e-6;
const MOST_STEPS: usize = 100_000;

/// 0 where too many of the deviations are.
pub fn algorithm_s(deviations: &[f64], dof: f64) -> f64 {
    let limit = chi_squared_quantile(0.9, dof);
    let eta = (limit / dof).sqrt();
    let below_limit = 1.0 - chi_squared_tail(limit, dof + 2.0);
    let xi = 1.0 / (below_limit + 0.1 * square(eta)).sqrt();

    let median = sample::median(deviations);
    let mut w = median;
    for _ in 0..MOST_STEPS {
        let squares: f64 = deviations.iter().map(|s| square(s.min(eta * w))).sum();
        let next = xi * (squares / deviations.len() as f64).sqrt();

        if next <= COLLAPSED * median {
            return 0.0;
        }
        if (next - w).abs() <= SETTLED * w {
            return next;
        }
        w = next;
    }
    w
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_deviations_are_scaled_by_the_tabulated_factor() {
        // ξ as ISO 13528, Table C.1, prints it.
        for (dof, xi) in [(1.0, 1.097), (2.0, 1.054), (5.0, 1.027)] {
            assert!((algorithm_s(&[1.0; 7], dof) - xi).abs() < 0.0005, "{dof}");
        }
    }

    #[test]
    fn it_is_zero_where_most_deviations_are() {
        assert_eq!(algorithm_s(&[0.0, 0.0, 0.0, 0.01, 0.02], 1.0), 0.0);
    }
}
