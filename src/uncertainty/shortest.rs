//! The shortest 95 % interval of some draws, and the standard error of its ends.
//!
//! It runs from Q(t) to Q(t + 0.95), for the lower tail t with the least width W(t). W is flat
//! there, so t is far less certain than a quantile. For N draws
//!
//! ```text
//! u(t) = 0.513 (2σ/W″)^⅔,  σ² = (Q′(t)² + Q′(t + 0.95)²)/N
//! ```
//!
//! Source: JCGM 101, §7.7 (second-hand), for the interval; 0.513 is the standard deviation of
//! Chernoff's distribution, that of the place where a Brownian motion less a parabola peaks.

use crate::stats::{Interval, root_sum_of_squares, square};

/// Lower tails that are tried, after none at all.
const STEPS: u32 = 250;
/// The step in t of the differences that stand for derivatives.
const DIFFERENCE: f64 = 0.01;
/// u(t) where W is level throughout, as for a rectangle, and t falls anywhere.
const LARGEST_TAIL_ERROR: f64 = 0.018;

pub struct Shortest {
    pub interval: Interval,
    /// Of the less certain end.
    pub sampling_error: f64,
}

impl Shortest {
    pub fn of(quantile: &dyn Fn(f64) -> f64, draws: f64) -> Self {
        let tails = (0..=STEPS).map(|step| 0.05 * f64::from(step) / f64::from(STEPS));
        let best = tails.min_by(|&a, &b| width(quantile, a).total_cmp(&width(quantile, b)));
        let tail = best.unwrap_or(0.025);

        Self {
            interval: from_tail(quantile, tail),
            sampling_error: sampling_error(quantile, tail, draws),
        }
    }
}

fn sampling_error(quantile: &dyn Fn(f64) -> f64, tail: f64, draws: f64) -> f64 {
    // The differences need room on both sides.
    let t = tail.clamp(1.5 * DIFFERENCE, 0.05 - 1.5 * DIFFERENCE);
    let before = from_tail(quantile, t - DIFFERENCE);
    let after = from_tail(quantile, t + DIFFERENCE);

    let low_slope = (after.low - before.low) / (2.0 * DIFFERENCE);
    let high_slope = (after.high - before.high) / (2.0 * DIFFERENCE);
    let sigma = root_sum_of_squares([low_slope, high_slope]) / draws.sqrt();

    let curvature =
        (after.width() - 2.0 * width(quantile, t) + before.width()) / square(DIFFERENCE);
    // The draws bend even a level W about its least value, so only what exceeds that counts.
    let by_chance = 2.0 * sigma * (2.0 * DIFFERENCE).sqrt() / square(DIFFERENCE);
    let curvature = (curvature.abs() - by_chance).max(0.0);

    let mut tail_error = 0.513 * libm::cbrt(square(2.0 * sigma / curvature));
    if t != tail {
        // Near an edge W may still be falling, which holds t there.
        tail_error = tail_error.min(square(sigma / (high_slope - low_slope)));
    }

    let of_quantile = (0.05 * 0.95 / draws).sqrt();
    low_slope.max(high_slope) * tail_error.min(LARGEST_TAIL_ERROR).max(of_quantile)
}

fn from_tail(quantile: &dyn Fn(f64) -> f64, tail: f64) -> Interval {
    Interval::new(quantile(tail), quantile(tail + 0.95))
}

fn width(quantile: &dyn Fn(f64) -> f64, tail: f64) -> f64 {
    from_tail(quantile, tail).width()
}
