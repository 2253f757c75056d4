//! The tuned form of `dersimonian_laird.rs` for PBMC: several draws at a time, one in each SIMD
//! lane.
//!
//! Values and uncertainties must be centred and scaled to be near 1, and each row of draws must be
//! a multiple of [`LANES`] long.

use std::ops::Add;

use super::blocks::{BlockEstimator, LANES};
use super::lanes::{Lanes, gather};
use super::weighted::weight_spread;

/// Terms summed as one fraction before dividing. More could overflow when uncertainties differ
/// widely.
const RUN: usize = 12;

/// From this many results on, leave-one-out means come from a series, in time proportional to n.
const SERIES_FROM: usize = 40;
const SERIES_TERMS: usize = 10;
/// The largest ratio for which the series is used: its remainder is then below 10⁻¹⁰.
const SERIES_RADIUS: f64 = 0.1;

pub struct Kernel {
    /// u² and w = 1/u² of each result.
    variances: Vec<Lanes>,
    weights: Vec<Lanes>,
    all: Subset,
    /// For each result, the others.
    without: Vec<Subset>,
    least_variance: f64,
}

impl Kernel {
    pub fn new(uncertainties: &[f64]) -> Self {
        let variances: Vec<f64> = uncertainties.iter().map(|u| u * u).collect();
        let weights: Vec<f64> = variances.iter().map(|variance| 1.0 / variance).collect();

        let mut without = Vec::new();
        for out in 0..weights.len() {
            let others = weights[..out].iter().chain(&weights[out + 1..]);
            without.push(Subset::of(others.copied()));
        }

        Self {
            all: Subset::of(weights.iter().copied()),
            without,
            least_variance: variances.iter().copied().fold(f64::INFINITY, f64::min),
            variances: variances.into_iter().map(Lanes::from).collect(),
            weights: weights.into_iter().map(Lanes::from).collect(),
        }
    }

    /// τ² of all the results, for each draw.
    pub fn tau_squared(&self, rows: &[f64], out: &mut [f64]) {
        let mut x = vec![Lanes::ZERO; self.variances.len()];
        for draw in (0..out.len()).step_by(LANES) {
            gather(rows, out.len(), draw, &mut x);

            let tau_squared = self.all.tau_squared(self.moments(&x));
            out[draw..][..LANES].copy_from_slice(&tau_squared.to_array());
        }
    }

    #[inline(always)]
    fn moments(&self, x: &[Lanes]) -> Moments {
        let mut moments = Moments::ZERO;
        for (&x, &w) in x.iter().zip(&self.weights) {
            moments = moments + Moments::of(x, w);
        }
        moments
    }

    /// Adds the sums before and after each result. Subtracting its own term instead would lose the
    /// others to a wild outlier. `before` is room to work in.
    #[inline(always)]
    fn tau_squared_without_each(&self, x: &[Lanes], before: &mut [Moments], out: &mut [Lanes]) {
        let mut so_far = Moments::ZERO;
        for ((before, &x), &w) in before.iter_mut().zip(x).zip(&self.weights) {
            *before = so_far;
            so_far = so_far + Moments::of(x, w);
        }

        let mut after = Moments::ZERO;
        for i in (0..x.len()).rev() {
            out[i] = self.without[i].tau_squared(before[i] + after);
            after = after + Moments::of(x[i], self.weights[i]);
        }
    }

    /// ΣWx/ΣW with W = 1/(u² + τ²), without the result at position `out`, if there is one.
    #[inline(always)]
    fn mean(&self, x: &[Lanes], tau_squared: Lanes, out: usize) -> Lanes {
        if x.len() <= RUN {
            let sums = Fraction::of(x, &self.variances, tau_squared, out);
            return sums.moment / sums.weight;
        }

        let mut moment = Lanes::ZERO;
        let mut weight = Lanes::ZERO;
        for (run, (x, variances)) in x.chunks(RUN).zip(self.variances.chunks(RUN)).enumerate() {
            let sums = Fraction::of(x, variances, tau_squared, out.wrapping_sub(run * RUN));
            moment += sums.moment / sums.denominator;
            weight += sums.weight / sums.denominator;
        }
        moment / weight
    }
}

impl BlockEstimator for Kernel {
    fn all(&self, rows: &[f64], estimates: &mut [f64]) {
        let n = self.variances.len();
        let mut x = vec![Lanes::ZERO; n];

        for draw in (0..estimates.len()).step_by(LANES) {
            gather(rows, estimates.len(), draw, &mut x);

            let tau_squared = self.all.tau_squared(self.moments(&x));
            let mean = self.mean(&x, tau_squared, n);
            estimates[draw..][..LANES].copy_from_slice(&mean.to_array());
        }
    }

    fn leaving_one_out(&self, rows: &[f64], stride: usize, estimates: &mut [f64]) {
        let n = self.variances.len();
        let mut x = vec![Lanes::ZERO; n];
        let mut taus_squared = vec![Lanes::ZERO; n];
        let mut before = vec![Moments::ZERO; n];

        for draw in (0..stride).step_by(LANES) {
            gather(rows, stride, draw, &mut x);
            self.tau_squared_without_each(&x, &mut before, &mut taus_squared);
            let mut put = |out: usize, mean: Lanes| {
                estimates[out * stride + draw..][..LANES].copy_from_slice(&mean.to_array());
            };

            if n < SERIES_FROM {
                for (out, &tau_squared) in taus_squared.iter().enumerate() {
                    put(out, self.mean(&x, tau_squared, out));
                }
                continue;
            }

            let series = Series::about(self, &x, &taus_squared);
            for (out, &tau_squared) in taus_squared.iter().enumerate() {
                let by_series = series.mean_without(x[out], self.variances[out], tau_squared);
                put(
                    out,
                    by_series.unwrap_or_else(|| self.mean(&x, tau_squared, out)),
                );
            }
        }
    }
}

/// ΣWx and ΣW over a common denominator, which spares a division for each result.
struct Fraction {
    moment: Lanes,
    weight: Lanes,
    denominator: Lanes,
}

impl Fraction {
    /// Of [`RUN`] results at most, without the one at position `out`.
    #[inline(always)]
    fn of(x: &[Lanes], variances: &[Lanes], tau_squared: Lanes, out: usize) -> Self {
        let mut sums = Self {
            moment: Lanes::ZERO,
            weight: Lanes::ZERO,
            denominator: Lanes::ONE,
        };

        for (position, (&x, &variance)) in x.iter().zip(variances).enumerate() {
            if position != out {
                let total = variance + tau_squared;
                sums.moment = sums.moment * total + x * sums.denominator;
                sums.weight = sums.weight * total + sums.denominator;
                sums.denominator *= total;
            }
        }
        sums
    }
}

/// What does not change from draw to draw for a set of results.
struct Subset {
    dof: Lanes,
    /// 1/Σw.
    per_weight: Lanes,
    /// 1/(Σw − Σw²/Σw); 0 for a single result, which has no τ.
    per_spread: Lanes,
}

impl Subset {
    fn of(weights: impl Iterator<Item = f64> + Clone) -> Self {
        let dof = weights.clone().count() as f64 - 1.0;
        let per_weight = 1.0 / weights.clone().sum::<f64>();
        let per_spread = if dof > 0.0 {
            1.0 / weight_spread(weights)
        } else {
            0.0
        };

        Self {
            dof: dof.into(),
            per_weight: per_weight.into(),
            per_spread: per_spread.into(),
        }
    }

    #[inline(always)]
    fn tau_squared(&self, Moments { wx, wxx }: Moments) -> Lanes {
        let q = wxx - wx * wx * self.per_weight;
        ((q - self.dof) * self.per_spread).fast_max(Lanes::ZERO)
    }
}

/// Σwx and Σwx².
#[derive(Clone, Copy)]
struct Moments {
    wx: Lanes,
    wxx: Lanes,
}

impl Moments {
    const ZERO: Self = Self {
        wx: Lanes::ZERO,
        wxx: Lanes::ZERO,
    };

    #[inline(always)]
    fn of(x: Lanes, w: Lanes) -> Self {
        let wx = w * x;
        Self { wx, wxx: wx * x }
    }
}

impl Add for Moments {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            wx: self.wx + other.wx,
            wxx: self.wxx + other.wxx,
        }
    }
}

/// ΣW and ΣWx as power series in the distance δ of τ² from a typical value: 1/(v − δ) = Σ δᵏ/vᵏ⁺¹.
struct Series {
    /// The typical τ².
    origin: Lanes,
    /// The greatest δ for which the series holds.
    reach: Lanes,
    coefficients: [Coefficients; SERIES_TERMS],
}

/// Of one power of δ, in ΣW and in ΣWx.
#[derive(Clone, Copy, Default)]
struct Coefficients {
    weight: Lanes,
    moment: Lanes,
}

impl Series {
    fn about(kernel: &Kernel, x: &[Lanes], taus_squared: &[Lanes]) -> Self {
        let sum = taus_squared
            .iter()
            .fold(Lanes::ZERO, |sum, &next| sum + next);
        let origin = sum / Lanes::from(taus_squared.len() as f64);

        let mut coefficients = [Coefficients::default(); SERIES_TERMS];
        for (&x, &variance) in x.iter().zip(&kernel.variances) {
            let w = Lanes::ONE / (variance + origin);
            let mut power = w;
            for term in &mut coefficients {
                term.weight += power;
                term.moment += power * x;
                power *= w;
            }
        }

        let reach = (origin + kernel.least_variance) * SERIES_RADIUS;
        Self {
            origin,
            reach,
            coefficients,
        }
    }

    /// None where τ² is too far from the origin, or the result left out holds most of the weight.
    #[inline(always)]
    fn mean_without(&self, x: Lanes, variance: Lanes, tau_squared: Lanes) -> Option<Lanes> {
        let delta = self.origin - tau_squared;

        let mut weight = Lanes::ZERO;
        let mut moment = Lanes::ZERO;
        for term in self.coefficients.iter().rev() {
            weight = weight * delta + term.weight;
            moment = moment * delta + term.moment;
        }

        // A bit of the mask is set for each lane that is negative.
        let own = Lanes::ONE / (variance + tau_squared);
        let too_far = (self.reach - delta.abs()).to_bitmask();
        let too_heavy = (weight - own - own).to_bitmask();
        if too_far | too_heavy != 0 {
            return None;
        }
        Some((moment - own * x) / (weight - own))
    }
}
