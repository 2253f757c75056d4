//! A robust summary of some of a round's results, such as those of one method.

use super::algorithm_a::algorithm_a;
use crate::stats::sample;

const FEWEST_FOR_ALGORITHM_A: usize = 5;

#[derive(Clone, Copy)]
pub struct Summary {
    pub count: usize,
    /// Algorithm A's, or the median where there is no s*.
    pub value: f64,
    /// None below five results, and where most are identical.
    pub s_star: Option<f64>,
}

impl Summary {
    /// Of one value at least.
    pub fn of(values: &[f64]) -> Self {
        let count = values.len();
        if count >= FEWEST_FOR_ALGORITHM_A
            && let Some(robust) = algorithm_a(values)
            && robust.s_star > 1e-14 * robust.x_star.abs()
        {
            return Self {
                count,
                value: robust.x_star,
                s_star: Some(robust.s_star),
            };
        }

        Self {
            count,
            value: sample::median(values),
            s_star: None,
        }
    }

    /// 1.25 s*/√p.
    pub fn u(self) -> Option<f64> {
        Some(1.25 * self.s_star? / (self.count as f64).sqrt())
    }
}
