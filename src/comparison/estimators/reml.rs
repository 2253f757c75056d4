//! The weighted mean whose dark uncertainty τ maximises the restricted likelihood L (REML) of the
//! model x ~ N(μ, u² + τ²).
//!
//! ```text
//! −2 ln L = Σ ln(u² + τ²) + ln ΣW + ΣW(x − μ)² + a constant
//! μ       = ΣWx / ΣW,  with W = 1/(u² + τ²)
//! u(μ)    = 1/√ΣW
//! ```
//!
//! L can have several maxima, and the highest counts. Each that is not at τ = 0 solves
//!
//! ```text
//! τ² = ΣW²((x − μ)² − u²) / ΣW² + 1/ΣW
//! ```
//!
//! x and u are each result's value and standard uncertainty. Source: the equation as the R package
//! pimeta has it in `tau2h_reml`, after DerSimonian and Laird, Controlled Clinical Trials 7 (1986)
//! 177 (second-hand).

use super::blocks::BlockEstimator;
use super::estimator::{Calculation, Estimate, Estimator, Family, Kind, Weights};
use super::lanes::InLanes;
use super::reml_kernel;
use super::weighted::{Sums, estimate_with_tau};
use crate::stats::{Measured, sample, square};

const MOST_STEPS: usize = 100;

pub const ESTIMATOR: Estimator = Estimator {
    key: "reml",
    label: "REML",
    family: Family::WithTau,
    formula: "τ² is at the restricted likelihood's highest maximum; then the mean with weights \
              1/(u² + τ²)",
    source: "DerSimonian and Laird 1986, as in the R package pimeta",
    kind: Kind::Formula(Calculation {
        estimate,
        has_tau: true,
        weights: Weights::InverseVariance,
        least_variance: None,
        for_blocks,
    }),
};

/// A τ² that has been tried.
#[derive(Clone, Copy)]
struct Trial {
    tau_squared: f64,
    /// The equation's right side less its left. It has the sign of the likelihood's slope.
    pull: f64,
}

/// The likelihood rises at `low` and does not at `high`.
struct Bracket {
    low: Trial,
    high: Trial,
}

fn estimate(results: &[Measured]) -> Estimate {
    estimate_with_tau(results, tau_squared(results))
}

fn tau_squared(results: &[Measured]) -> f64 {
    let maxima = maxima(results);
    if let [only] = maxima[..] {
        return only;
    }

    let best = maxima
        .into_iter()
        .min_by(|&a, &b| deviance(results, a).total_cmp(&deviance(results, b)));
    best.unwrap_or(0.0)
}

/// The τ² of every maximum. Steps down by quarters from the square of the results' range, above
/// which the likelihood only falls.
fn maxima(results: &[Measured]) -> Vec<f64> {
    let least_variance = sample::extent(results.iter().map(|result| result.variance())).low;
    let negligible = 1e-3 * least_variance;
    let range = sample::extent(results.iter().map(|result| result.value)).width();

    let mut maxima = Vec::new();
    let mut high = Trial::at(results, square(range));
    while high.tau_squared > 0.0 {
        let next = if high.tau_squared > negligible {
            high.tau_squared / 4.0
        } else {
            0.0
        };
        let low = Trial::at(results, next);

        if low.pull > 0.0 && high.pull <= 0.0 {
            maxima.push(solve(results, Bracket { low, high }, negligible));
        }
        high = low;
    }

    if high.pull <= 0.0 {
        maxima.push(0.0);
    }
    maxima
}

/// Regula falsi with the Illinois rule: an end that stays twice running counts half.
fn solve(results: &[Measured], Bracket { mut low, mut high }: Bracket, negligible: f64) -> f64 {
    let mut solution = low.tau_squared;
    let mut moved_low_last = None;

    for _ in 0..MOST_STEPS {
        if low.tau_squared == high.tau_squared {
            break;
        }

        solution =
            (low.tau_squared * high.pull - high.tau_squared * low.pull) / (high.pull - low.pull);
        let trial = Trial::at(results, solution);
        if trial.pull.abs() <= 1e-12 * (solution + negligible) {
            break;
        }

        let moves_low = trial.pull > 0.0;
        let damping = if moved_low_last == Some(moves_low) {
            0.5
        } else {
            1.0
        };
        if moves_low {
            low = trial;
            high.pull *= damping;
        } else {
            high = trial;
            low.pull *= damping;
        }
        moved_low_last = Some(moves_low);
    }
    solution
}

impl Trial {
    fn at(results: &[Measured], tau_squared: f64) -> Self {
        let sums = Sums::of(results, tau_squared);
        let pull = (sums.q_fall - sums.weight) / sums.squared_weights + 1.0 / sums.weight;
        Self { tau_squared, pull }
    }
}

/// −2 ln L, without its constant.
fn deviance(results: &[Measured], tau_squared: f64) -> f64 {
    let sums = Sums::of(results, tau_squared);
    let logarithms = results
        .iter()
        .map(|result| libm::log(result.variance() + tau_squared));

    logarithms.sum::<f64>() + libm::log(sums.weight) + sums.q
}

fn for_blocks(uncertainties: &[f64]) -> Box<dyn BlockEstimator> {
    Box::new(InLanes::new(uncertainties, |drawn| {
        reml_kernel::value(drawn, |results| estimate(results).reference.value)
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::distribution::normal_quantile;
    use crate::stats::random::Stream;

    /// Synthetic results whose uncertainties differ a hundredfold, which gives several maxima.
    #[test]
    fn no_tau_on_a_fine_grid_is_more_likely() {
        let mut stream = Stream::new(1, 0);
        let mut with_several = 0;

        for round in 0..5000 {
            let mut results = Vec::new();
            for _ in 0..3 + round % 5 {
                let u = libm::exp10(2.0 * stream.uniform());
                results.push(Measured::new(
                    2.0 * u * normal_quantile(stream.uniform()),
                    u,
                ));
            }
            with_several += usize::from(maxima(&results).len() > 1);

            let found = deviance(&results, tau_squared(&results));
            for step in -100..350 {
                let tau_squared = libm::exp10(f64::from(step) / 50.0);
                assert!(
                    found <= deviance(&results, tau_squared) + 1e-9,
                    "{results:?}"
                );
            }
        }
        assert!(with_several > 100, "{with_several}");
    }
}
