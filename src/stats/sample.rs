//! Summaries of a sample. Every function expects at least one value.

use std::f64::consts::TAU;

use super::{Interval, square};

/// Summed about the first value, so that identical values give exactly that value.
pub fn mean(values: &[f64]) -> f64 {
    let origin = values[0];
    let sum: f64 = values.iter().map(|x| x - origin).sum();
    origin + sum / values.len() as f64
}

/// With n − 1 in the denominator; 0 for a single value.
pub fn variance(values: &[f64]) -> f64 {
    let centre = mean(values);
    let squares: f64 = values.iter().map(|x| square(x - centre)).sum();
    squares / (values.len() - 1).max(1) as f64
}

pub fn standard_deviation(values: &[f64]) -> f64 {
    variance(values).sqrt()
}

/// s/√n.
pub fn standard_error(values: &[f64]) -> f64 {
    (variance(values) / values.len() as f64).sqrt()
}

pub fn are_identical(values: &[f64]) -> bool {
    values.windows(2).all(|pair| pair[0] == pair[1])
}

pub fn sorted(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted
}

/// Interpolated as a spreadsheet's QUARTILE.INC and PERCENTILE.INC do.
pub fn quantile_of_sorted(sorted: &[f64], probability: f64) -> f64 {
    let position = probability * (sorted.len() - 1) as f64;
    let below = sorted[position as usize];
    let above = sorted[position.ceil() as usize];

    below + (above - below) * position.fract()
}

pub fn median(values: &[f64]) -> f64 {
    quantile_of_sorted(&sorted(values), 0.5)
}

/// The median absolute deviation from the median, unscaled.
pub fn median_absolute_deviation(values: &[f64]) -> f64 {
    let centre = median(values);
    let deviations: Vec<f64> = values.iter().map(|x| (x - centre).abs()).collect();
    median(&deviations)
}

/// From the least to the greatest value; infinite the wrong way round when there is none.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Interval {
    let mut extent = Interval::new(f64::INFINITY, f64::NEG_INFINITY);
    for x in values {
        extent.low = extent.low.min(x);
        extent.high = extent.high.max(x);
    }
    extent
}

/// Gaussian kernel density at `x`.
pub fn kernel_density(values: &[f64], bandwidth: f64, x: f64) -> f64 {
    let mut sum = 0.0;
    for value in values {
        let z = (x - value) / bandwidth;
        if z.abs() < 6.0 {
            sum += libm::exp(-0.5 * z * z);
        }
    }

    sum / (values.len() as f64 * bandwidth * TAU.sqrt())
}
