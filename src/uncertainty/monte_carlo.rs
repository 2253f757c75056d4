//! What the draws of a model say, and whether they bear out the first-order result.
//!
//! They do if both ends of the symmetric 95 % intervals agree within δ, half a unit of the second
//! significant digit of the first-order u. Source: JCGM 101, §7 and §8 (second-hand).

use super::budget::Budget;
use super::input::Component;
use super::model::Model;
use super::shortest::Shortest;
use crate::stats::percentiles::{Distribution, sampling_error};
use crate::stats::tally::{Moments, Output};
use crate::stats::{Interval, square};

/// Where one draw makes up more of the variance than this, the variance does not settle.
const LARGEST_SHARE_OF_ONE: f64 = 0.2;

#[derive(Clone, Debug)]
pub struct MonteCarlo {
    /// The mean, or the median where there is no variance.
    pub value: f64,
    pub u: Result<f64, NoVariance>,
    pub symmetric: Interval,
    pub shortest: Interval,
    /// The larger standard error of the symmetric interval's ends.
    pub sampling_error: f64,
    /// The same for the shortest interval.
    pub shortest_error: f64,
    pub outside_domain: u32,
    pub first_order: Interval,
    /// δ.
    pub tolerance: f64,
    /// None where the sampling error is too large to tell.
    pub validates: Option<bool>,
    pub distribution: Distribution,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoVariance {
    /// An input is Student's t with two degrees of freedom or fewer.
    FewDegreesOfFreedom,
    /// As where a divisor can come to zero.
    HeavyTails,
}

/// One end of the symmetric interval.
struct End {
    /// Its distance from the first-order interval's.
    gap: f64,
    sampling_error: f64,
}

impl MonteCarlo {
    /// None if fewer than two draws had a value.
    pub fn of(model: &Model, budget: &Budget, output: &Output, draws: u32) -> Option<Self> {
        let moments = output.moments()?;
        let distribution = output.distribution()?;

        // A bin may reach beyond its draws.
        let Interval { low, high } = moments.extent;
        let quantile = |probability: f64| distribution.quantile(probability).max(low).min(high);
        let symmetric = Interval::new(quantile(0.025), quantile(0.975));

        let first_order = budget.interval();
        let tolerance = half_of_second_digit(budget.result.u);
        let lower = End {
            gap: (first_order.low - symmetric.low).abs(),
            sampling_error: sampling_error(quantile, 0.025, f64::from(moments.count)),
        };
        let upper = End {
            gap: (first_order.high - symmetric.high).abs(),
            sampling_error: sampling_error(quantile, 0.975, f64::from(moments.count)),
        };

        let u = standard_uncertainty(model, &moments);
        let shortest = Shortest::of(&quantile, f64::from(moments.count));
        Some(Self {
            value: if u.is_ok() {
                moments.mean
            } else {
                quantile(0.5)
            },
            u,
            symmetric,
            shortest: shortest.interval,
            shortest_error: shortest.sampling_error,
            sampling_error: lower.sampling_error.max(upper.sampling_error),
            outside_domain: draws - moments.count,
            first_order,
            tolerance,
            validates: validates(&[lower, upper], tolerance),
            distribution,
        })
    }

    /// For a result that is known to have none, whatever these draws show.
    pub fn without_variance(self) -> Self {
        Self {
            value: self.distribution.quantile(0.5),
            u: self.u.and(Err(NoVariance::HeavyTails)),
            ..self
        }
    }
}

/// None if two sampling errors could change the answer.
fn validates(ends: &[End], tolerance: f64) -> Option<bool> {
    let at_worst = agree(ends, 2.0, tolerance);
    let at_best = agree(ends, -2.0, tolerance);

    (at_worst == at_best).then(|| agree(ends, 0.0, tolerance))
}

/// With so many sampling `errors` added to each gap.
fn agree(ends: &[End], errors: f64, tolerance: f64) -> bool {
    ends.iter()
        .all(|end| end.gap + errors * end.sampling_error <= tolerance)
}

fn standard_uncertainty(model: &Model, moments: &Moments) -> Result<f64, NoVariance> {
    for (input, is_read) in model.inputs.iter().zip(model.reads()) {
        if is_read && input.components.iter().any(Component::has_no_variance) {
            return Err(NoVariance::FewDegreesOfFreedom);
        }
    }

    let Moments {
        count,
        mean,
        standard_deviation,
        extent,
    } = *moments;
    let furthest = (extent.high - mean).max(mean - extent.low);
    let share = square(furthest / standard_deviation) / f64::from(count);
    if !standard_deviation.is_finite() || (standard_deviation > 0.0 && share > LARGEST_SHARE_OF_ONE)
    {
        return Err(NoVariance::HeavyTails);
    }
    Ok(standard_deviation)
}

fn half_of_second_digit(u: f64) -> f64 {
    if u == 0.0 {
        return 0.0;
    }

    // 0.0996 is written 0.10.
    let first_digit = libm::log10(u / 0.995).floor();
    0.5 * libm::exp10(first_digit - 1.0)
}
