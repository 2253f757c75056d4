//! The median, which makes no use of the stated uncertainties.
//!
//! ```text
//! u = 1.858 MAD / √(n − 1)
//! ```
//!
//! MAD is the median of the n results' absolute deviations from their median. Source: Duewer et al.
//! 2014, eq. 10.

use super::blocks::{BlockEstimator, draw_of_each};
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights, values};
use crate::stats::{Measured, sample};

pub const ESTIMATOR: Estimator = Estimator {
    key: "median",
    label: "Median",
    family: Family::Robust,
    formula: "The median, with u = 1.858 MAD/√(n − 1)",
    source: "Duewer et al. 2014",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: false,
        weights: Weights::None,
        least_variance: None,
        for_blocks: |_| Box::new(BySorting),
    }),
};

fn estimate(results: &[Measured]) -> Estimate {
    let values = values(results);
    let dof = (values.len() - 1) as f64;

    let u = 1.858 * sample::median_absolute_deviation(&values) / dof.sqrt();
    Estimate::without_tau(sample::median(&values), u)
}

/// Sorts each draw once, however many results are left out in turn.
struct BySorting;

impl BlockEstimator for BySorting {
    fn all(&self, rows: &[f64], estimates: &mut [f64]) {
        let stride = estimates.len();
        let mut sorted = Vec::new();

        for (draw, estimate) in estimates.iter_mut().enumerate() {
            sort_draw(rows, stride, draw, &mut sorted);
            *estimate = middle(sorted.len(), |rank| sorted[rank]);
        }
    }

    fn leaving_one_out(&self, rows: &[f64], stride: usize, estimates: &mut [f64]) {
        let mut sorted = Vec::new();

        for draw in 0..stride {
            sort_draw(rows, stride, draw, &mut sorted);
            for at in (draw..rows.len()).step_by(stride) {
                // From the result that is left out on, each rank moves up by one.
                let left_out = rows[at];
                estimates[at] = middle(sorted.len() - 1, |rank| {
                    sorted[rank + usize::from(sorted[rank] >= left_out)]
                });
            }
        }
    }
}

fn sort_draw(rows: &[f64], stride: usize, draw: usize, sorted: &mut Vec<f64>) {
    sorted.clear();
    sorted.extend(draw_of_each(rows, stride, draw));
    sorted.sort_unstable_by(f64::total_cmp);
}

/// The median of `count` values, given the value of each rank from 0.
fn middle(count: usize, ranked: impl Fn(usize) -> f64) -> f64 {
    (ranked((count - 1) / 2) + ranked(count / 2)) / 2.0
}
