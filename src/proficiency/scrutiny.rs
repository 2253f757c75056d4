//! Which of p laboratories' means ȳ and standard deviations s stand out.
//!
//! ```text
//!            statistic                 critical value
//! Mandel h   (ȳᵢ − mean ȳ) / sd(ȳ)     (p − 1)t / √(p(t² + p − 2)),  t at α/2
//! Grubbs     the largest |h|           the same,                     t at α/2p
//! Mandel k   sᵢ / √mean(s²)            √(p / (1 + (p − 1)/F)),       F at α
//! Cochran    max s² / Σs²              1 / (1 + (p − 1)/F),          F at α/p
//! ```
//!
//! t has p − 2 degrees of freedom, and F has n − 1 and (p − 1)(n − 1) for n replicates. A
//! laboratory with one reading is left out of k and Cochran, and of their p.
//! Source: ISO 5725-2, §7.3 (second-hand).

use super::precision::Readings;
use crate::stats::distribution::{fisher_quantile, student_quantile};
use crate::stats::{sample, square};

/// For α = 5 % and α = 1 %.
#[derive(Clone, Copy)]
pub struct Critical {
    pub straggler: f64,
    pub outlier: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Usual,
    Straggler,
    Outlier,
}

/// One for each laboratory. None where the means do not differ.
pub fn mandel_h(labs: &[Readings]) -> Vec<Option<f64>> {
    if labs.is_empty() {
        return Vec::new();
    }

    let means = Vec::from_iter(labs.iter().map(|lab| lab.mean));
    let centre = sample::mean(&means);
    let spread = sample::standard_deviation(&means);

    // Means of equal readings can differ in their last bit.
    let differ = spread > 1e-14 * centre.abs();
    let each = means.iter().map(|mean| (mean - centre) / spread);
    each.map(|h| differ.then_some(h)).collect()
}

/// One for each laboratory. None for a single reading, and where no replicates differ.
pub fn mandel_k(labs: &[Readings]) -> Vec<Option<f64>> {
    let variances = Vec::from_iter(labs.iter().filter_map(|lab| lab.s).map(square));
    if variances.len() < 2 || variances.iter().all(|&variance| variance == 0.0) {
        return vec![None; labs.len()];
    }

    let pooled = sample::mean(&variances).sqrt();
    labs.iter().map(|lab| Some(lab.s? / pooled)).collect()
}

/// From the largest k among `p` laboratories.
pub fn cochran(largest_k: f64, p: usize) -> f64 {
    square(largest_k) / p as f64
}

impl Critical {
    /// None below three laboratories, here and for Grubbs.
    pub fn of_h(p: usize) -> Option<Self> {
        (p > 2).then(|| Self::by(|alpha| distance(p as f64, alpha)))
    }

    pub fn of_grubbs(p: usize) -> Option<Self> {
        (p > 2).then(|| Self::by(|alpha| distance(p as f64, alpha / p as f64)))
    }

    /// For two laboratories and two replicates at least, here and for Cochran.
    pub fn of_k(p: usize, n: usize) -> Self {
        Self::by(|alpha| (p as f64 * share_of_variance(p as f64, n as f64, alpha)).sqrt())
    }

    pub fn of_cochran(p: usize, n: usize) -> Self {
        Self::by(|alpha| share_of_variance(p as f64, n as f64, alpha / p as f64))
    }

    pub fn judge(self, statistic: f64) -> Standing {
        if statistic.abs() > self.outlier {
            Standing::Outlier
        } else if statistic.abs() > self.straggler {
            Standing::Straggler
        } else {
            Standing::Usual
        }
    }

    fn by(value_at: impl Fn(f64) -> f64) -> Self {
        Self {
            straggler: value_at(0.05),
            outlier: value_at(0.01),
        }
    }
}

fn distance(p: f64, alpha: f64) -> f64 {
    let t = student_quantile(1.0 - alpha / 2.0, p - 2.0);
    (p - 1.0) * t / (p * (t * t + p - 2.0)).sqrt()
}

fn share_of_variance(p: f64, n: f64, alpha: f64) -> f64 {
    let f = fisher_quantile(1.0 - alpha, n - 1.0, (p - 1.0) * (n - 1.0));
    1.0 / (1.0 + (p - 1.0) / f)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn critical_values_for_ten_laboratories_with_duplicates_as_iso_5725_2_tabulates_them() {
        let tabulated = [
            (Critical::of_h(10).unwrap(), [1.80, 2.18], 0.005),
            (Critical::of_k(10, 2), [1.90, 2.32], 0.005),
            (Critical::of_cochran(10, 2), [0.602, 0.718], 0.001),
            (Critical::of_grubbs(10).unwrap(), [2.290, 2.482], 0.0005),
        ];

        for (critical, [straggler, outlier], within) in tabulated {
            assert!((critical.straggler - straggler).abs() < within);
            assert!((critical.outlier - outlier).abs() < within);
        }
    }

    #[test]
    fn identical_readings_give_no_statistic() {
        let labs = [Readings::of(&[7.0, 7.0]); 3];

        assert_eq!(mandel_h(&labs), [None; 3]);
        assert_eq!(mandel_k(&labs), [None; 3]);
    }
}
