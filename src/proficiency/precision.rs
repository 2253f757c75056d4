//! Repeatability and reproducibility, from p laboratories with nᵢ readings, means ȳᵢ and standard
//! deviations sᵢ.
//!
//! ```text
//! s(r)² = Σ(nᵢ − 1)sᵢ² / (N − p)            N = Σnᵢ
//! s(d)² = Σnᵢ(ȳᵢ − m)² / (p − 1)            m = Σnᵢȳᵢ / N
//! s(L)² = max(0, (s(d)² − s(r)²) / n̄)       n̄ = (N − Σnᵢ²/N) / (p − 1)
//! s(R)² = s(r)² + s(L)²
//! ```
//!
//! Source: ISO 5725-2, §7.4 (second-hand).

use std::collections::BTreeMap;

use crate::stats::{sample, square};

/// Times a standard deviation, the difference that two results exceed once in twenty times.
pub const LIMIT_FACTOR: f64 = 2.8;

/// One laboratory's readings of one measurand.
#[derive(Clone, Copy)]
pub struct Readings {
    pub count: usize,
    pub mean: f64,
    /// None for a single reading.
    pub s: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Precision {
    pub repeatability: f64,
    pub between: f64,
    pub reproducibility: f64,
    /// n̄.
    pub mean_count: f64,
}

impl Readings {
    pub fn of(values: &[f64]) -> Self {
        Self {
            count: values.len(),
            mean: sample::mean(values),
            s: (values.len() > 1).then(|| sample::standard_deviation(values)),
        }
    }
}

impl Precision {
    /// None without two laboratories, or without any replicates.
    pub fn of(labs: &[Readings]) -> Option<Self> {
        if labs.len() < 2 || labs.iter().all(|lab| lab.s.is_none()) {
            return None;
        }

        let p = labs.len() as f64;
        let total: f64 = labs.iter().map(|lab| lab.count as f64).sum();
        let weighted: f64 = labs.iter().map(|lab| lab.count as f64 * lab.mean).sum();
        let general_mean = weighted / total;

        let mut within = 0.0;
        let mut of_means = 0.0;
        let mut squared_counts = 0.0;
        for lab in labs {
            let n = lab.count as f64;
            within += (n - 1.0) * square(lab.s.unwrap_or(0.0)) / (total - p);
            of_means += n * square(lab.mean - general_mean) / (p - 1.0);
            squared_counts += n * n;
        }

        let n_bar = (total - squared_counts / total) / (p - 1.0);
        let between = ((of_means - within) / n_bar).max(0.0);
        Some(Self {
            repeatability: within.sqrt(),
            between: between.sqrt(),
            reproducibility: (within + between).sqrt(),
            mean_count: n_bar,
        })
    }
}

/// Among the laboratories that have replicates; of equally common ones, the least.
pub fn commonest_count(labs: &[Readings]) -> Option<usize> {
    let mut holders: BTreeMap<usize, usize> = BTreeMap::new();
    for lab in labs.iter().filter(|lab| lab.s.is_some()) {
        *holders.entry(lab.count).or_default() += 1;
    }

    let (count, _) = holders.into_iter().rev().max_by_key(|&(_, labs)| labs)?;
    Some(count)
}
