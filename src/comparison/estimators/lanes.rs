//! An estimator that has to search for its τ, on several draws at a time: one in each SIMD lane.
//!
//! Values and uncertainties must be centred and scaled to be near 1.

pub use wide::f64x4 as Lanes;

use super::blocks::{BlockEstimator, LANES};

/// It takes two or more results.
pub struct InLanes {
    variances: Vec<Lanes>,
    value: fn(&mut Drawn) -> Lanes,
}

/// [`LANES`] draws of some results.
pub struct Drawn<'a> {
    pub values: &'a [Lanes],
    pub variances: &'a [Lanes],
    /// Room to work in.
    weights: &'a mut [Lanes],
}

/// Those of `weighted.rs`, for each lane.
pub struct Sums {
    pub weight: Lanes,
    pub mean: Lanes,
    /// The rate at which the mean falls with τ².
    mean_fall: Lanes,
    pub q: Lanes,
    pub q_fall: Lanes,
    pub squared_weights: Lanes,
}

impl InLanes {
    pub fn new(uncertainties: &[f64], value: fn(&mut Drawn) -> Lanes) -> Self {
        Self {
            variances: uncertainties.iter().map(|u| Lanes::from(u * u)).collect(),
            value,
        }
    }

    fn value_of(&self, values: &[Lanes], variances: &[Lanes], room: &mut [Lanes]) -> [f64; LANES] {
        if let [only] = values {
            return only.to_array();
        }

        let mut drawn = Drawn {
            values,
            variances,
            weights: &mut room[..values.len()],
        };
        (self.value)(&mut drawn).to_array()
    }
}

impl BlockEstimator for InLanes {
    fn all(&self, rows: &[f64], estimates: &mut [f64]) {
        let mut values = vec![Lanes::ZERO; self.variances.len()];
        let mut room = values.clone();

        for draw in (0..estimates.len()).step_by(LANES) {
            gather(rows, estimates.len(), draw, &mut values);
            let found = self.value_of(&values, &self.variances, &mut room);
            estimates[draw..][..LANES].copy_from_slice(&found);
        }
    }

    fn leaving_one_out(&self, rows: &[f64], stride: usize, estimates: &mut [f64]) {
        let mut variances = self.variances.clone();
        let mut values = variances.clone();
        let mut room = variances.clone();

        for draw in (0..stride).step_by(LANES) {
            gather(rows, stride, draw, &mut values);
            variances.copy_from_slice(&self.variances);

            // Each in turn moves to the front, which leaves the others in their order.
            for out in 0..values.len() {
                values.swap(0, out);
                variances.swap(0, out);

                let found = self.value_of(&values[1..], &variances[1..], &mut room);
                estimates[out * stride + draw..][..LANES].copy_from_slice(&found);
            }
        }
    }
}

impl Drawn<'_> {
    #[inline(always)]
    pub fn sums(&mut self, tau_squared: Lanes) -> Sums {
        // Two weights share a division, which takes longer than all the rest.
        let (pairs, last) = self.weights.as_chunks_mut::<2>();
        for (weights, [first, second]) in pairs.iter_mut().zip(self.variances.as_chunks().0) {
            let [first, second] = [*first + tau_squared, *second + tau_squared];
            let shared = Lanes::ONE / (first * second);
            *weights = [second * shared, first * shared];
        }
        if let ([weight], [.., variance]) = (last, self.variances) {
            *weight = Lanes::ONE / (*variance + tau_squared);
        }

        let mut weight = Lanes::ZERO;
        let mut moment = Lanes::ZERO;
        for (&w, &x) in self.weights.iter().zip(self.values) {
            weight += w;
            moment += w * x;
        }

        let per_weight = Lanes::ONE / weight;
        let mut sums = Sums {
            weight,
            mean: moment * per_weight,
            mean_fall: Lanes::ZERO,
            q: Lanes::ZERO,
            q_fall: Lanes::ZERO,
            squared_weights: Lanes::ZERO,
        };
        for (&w, &x) in self.weights.iter().zip(self.values) {
            let residual = x - sums.mean;
            let weighted = w * residual;
            sums.mean_fall += weighted * w;
            sums.q += weighted * residual;
            sums.q_fall += weighted * weighted;
            sums.squared_weights += w * w;
        }

        sums.mean_fall *= per_weight;
        sums
    }
}

impl Sums {
    /// The mean at a τ² that is greater by a very small `step`. It spares a search its last trial.
    #[inline(always)]
    pub fn mean_after(&self, step: Lanes) -> Lanes {
        self.mean - self.mean_fall * step
    }
}

/// Each result's [`LANES`] draws from `draw` on.
#[inline(always)]
pub fn gather(rows: &[f64], stride: usize, draw: usize, x: &mut [Lanes]) {
    for (result, x) in x.iter_mut().enumerate() {
        let row = &rows[result * stride + draw..][..LANES];
        *x = Lanes::from_array([row[0], row[1], row[2], row[3]]);
    }
}
