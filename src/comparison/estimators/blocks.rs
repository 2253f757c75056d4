//! An estimator applied to a block of PBMC draws at once, and the way of fixed weights.

/// A row of draws is a multiple of this long, so that a kernel may take as many at a time.
pub const LANES: usize = 4;

/// `rows` holds one row of draws for each result, one after another. Their length is the stride.
pub trait BlockEstimator: Sync {
    /// Fills one row with the estimate from all results.
    fn all(&self, rows: &[f64], estimates: &mut [f64]);

    /// Fills each result's row with the estimate from the other results.
    fn leaving_one_out(&self, rows: &[f64], stride: usize, estimates: &mut [f64]);
}

/// A mean whose weights do not depend on the draw.
pub struct FixedWeights {
    pub weights: Vec<f64>,
}

pub fn add_scaled(sum: &mut [f64], row: &[f64], factor: f64) {
    for (sum, x) in sum.iter_mut().zip(row) {
        *sum += factor * x;
    }
}

/// Each result's value in one draw.
pub fn draw_of_each(rows: &[f64], stride: usize, draw: usize) -> impl Iterator<Item = f64> {
    rows[draw..].iter().step_by(stride).copied()
}

impl BlockEstimator for FixedWeights {
    fn all(&self, rows: &[f64], estimates: &mut [f64]) {
        let total: f64 = self.weights.iter().sum();

        estimates.fill(0.0);
        for (row, weight) in rows.chunks(estimates.len()).zip(&self.weights) {
            add_scaled(estimates, row, weight / total);
        }
    }

    /// Adds the results before and after each one, which stays exact when one weight dominates.
    fn leaving_one_out(&self, rows: &[f64], stride: usize, estimates: &mut [f64]) {
        let mut sum_before = vec![0.0; stride];
        let mut weights_before = vec![0.0];
        for (result, &weight) in self.weights.iter().enumerate() {
            estimates[result * stride..][..stride].copy_from_slice(&sum_before);

            add_scaled(&mut sum_before, &rows[result * stride..], weight);
            weights_before.push(weights_before[result] + weight);
        }

        let mut sum_after = vec![0.0; stride];
        let mut weight_after = 0.0;
        for (result, &weight) in self.weights.iter().enumerate().rev() {
            let per_weight = 1.0 / (weights_before[result] + weight_after);
            for (estimate, after) in estimates[result * stride..].iter_mut().zip(&sum_after) {
                *estimate = (*estimate + after) * per_weight;
            }

            add_scaled(&mut sum_after, &rows[result * stride..], weight);
            weight_after += weight;
        }
    }
}
