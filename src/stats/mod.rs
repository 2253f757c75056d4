//! General statistics. Knows nothing of pH, comparisons or the web.

pub mod distribution;
pub mod histogram;
pub mod lattice;
pub mod line;
pub mod mixture;
pub mod normal_tail;
pub mod percentiles;
pub mod quadrature;
pub mod random;
pub mod root;
pub mod sample;
pub mod shapiro_wilk;
pub mod simulation;
pub mod symmetry;
pub mod tally;
pub mod task;

use serde::{Deserialize, Serialize};

/// A value with its standard uncertainty.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measured {
    pub value: f64,
    pub u: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Measured {
    pub fn new(value: f64, u: f64) -> Self {
        Self { value, u }
    }

    pub fn variance(self) -> f64 {
        self.u * self.u
    }
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }
}

/// The point in `low..high` where `is_past` turns true, to the last bit.
pub fn bisect(mut low: f64, mut high: f64, is_past: impl Fn(f64) -> bool) -> f64 {
    loop {
        let middle = low + (high - low) / 2.0;
        if !(low < middle && middle < high) {
            return high;
        }

        if is_past(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
}

pub fn square(x: f64) -> f64 {
    x * x
}

/// √Σx².
pub fn root_sum_of_squares(terms: impl IntoIterator<Item = f64>) -> f64 {
    terms.into_iter().fold(0.0, |sum, x| sum + x * x).sqrt()
}

/// To so many significant decimal digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A stable sort whose code serves every type. Each sort of its own adds a kilobyte to the download
/// of a participant's form.
pub fn ordered_by<T>(items: Vec<T>, rank: impl Fn(&T) -> usize) -> Vec<T> {
    let mut order: Vec<(usize, usize)> = items.iter().map(rank).zip(0..).collect();
    order.sort_unstable();

    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order
        .into_iter()
        .filter_map(|(_, position)| items[position].take())
        .collect()
}
