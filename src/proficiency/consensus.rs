//! The assigned value and σ(pt), taken from the participants' results.
//!
//! ```text
//! u(pt) = 1.25 s*/√p for a robust value, and s/√p for the mean
//! ```
//!
//! s* is the robust and s the plain standard deviation of p results. Source: ISO 13528, §7
//! (second-hand).

use super::algorithm_a::algorithm_a;
use super::hampel::hampel;
use super::q_method::q_method;
use super::qn::qn;
use super::quantile_spreads::{made, niqr};
use crate::stats::{Measured, sample};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Location {
    AlgorithmA,
    QHampel,
    Median,
    Mean,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    AlgorithmA,
    Q,
    Qn,
    Made,
    Niqr,
    StandardDeviation,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("a consensus needs at least two results")]
    TooFew,
    #[error("most results are identical, so their spread collapses to zero")]
    Collapsed,
}

/// The results that count, each with its replicates.
pub struct Participants<'a> {
    replicates: Vec<&'a [f64]>,
    means: Vec<f64>,
}

impl<'a> Participants<'a> {
    pub fn new(replicates: Vec<&'a [f64]>) -> Self {
        let means = replicates.iter().map(|lab| sample::mean(lab)).collect();
        Self { replicates, means }
    }

    pub fn count(&self) -> usize {
        self.means.len()
    }

    pub fn spread(&self, method: Spread) -> Result<f64, Error> {
        if self.count() < 2 {
            return Err(Error::TooFew);
        }

        let spread = match method {
            Spread::AlgorithmA => algorithm_a(&self.means).map(|robust| robust.s_star),
            Spread::Q => q_method(&self.replicates),
            Spread::Qn => Some(qn(&self.means)),
            Spread::Made => Some(made(&self.means)),
            Spread::Niqr => Some(niqr(&self.means)),
            Spread::StandardDeviation => Some(sample::standard_deviation(&self.means)),
        };

        // Means of equal readings can differ in their last bit.
        let rounding = 1e-14 * sample::median(&self.means).abs();
        spread
            .filter(|&spread| spread > rounding)
            .ok_or(Error::Collapsed)
    }

    /// `sigma` is the method of σ(pt), if that comes from the participants too. Where s* collapses
    /// the value is the median, and `fallback` stands in for s*.
    pub fn location(
        &self,
        method: Location,
        sigma: Option<Spread>,
        fallback: Option<f64>,
    ) -> Result<Measured, Error> {
        let spread = match self.spread(method.own_spread(sigma)) {
            Ok(spread) => spread,
            Err(Error::TooFew) => return Err(Error::TooFew),
            Err(Error::Collapsed) => {
                let spread = fallback.ok_or(Error::Collapsed)?;
                return Ok(self.with_uncertainty(sample::median(&self.means), spread, method));
            }
        };

        let value = match method {
            Location::AlgorithmA => algorithm_a(&self.means).ok_or(Error::Collapsed)?.x_star,
            Location::QHampel => hampel(&self.means, spread),
            Location::Median => sample::median(&self.means),
            Location::Mean => sample::mean(&self.means),
        };
        Ok(self.with_uncertainty(value, spread, method))
    }

    fn with_uncertainty(&self, value: f64, spread: f64, method: Location) -> Measured {
        let factor = match method {
            Location::AlgorithmA | Location::QHampel | Location::Median => 1.25,
            Location::Mean => 1.0,
        };
        Measured::new(value, factor * spread / (self.count() as f64).sqrt())
    }
}

impl Location {
    /// The spread behind its uncertainty.
    fn own_spread(self, sigma: Option<Spread>) -> Spread {
        match self {
            Self::AlgorithmA => Spread::AlgorithmA,
            Self::QHampel => Spread::Q,
            Self::Median if sigma == Some(Spread::Niqr) => Spread::Niqr,
            Self::Median => Spread::Made,
            Self::Mean => Spread::StandardDeviation,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{assert_close, distinct_readings, seeded};

    const ROBUST_LOCATIONS: [Location; 3] =
        [Location::AlgorithmA, Location::QHampel, Location::Median];
    const ROBUST_SPREADS: [Spread; 4] = [Spread::AlgorithmA, Spread::Q, Spread::Made, Spread::Niqr];

    fn participants(values: &[f64]) -> Participants<'_> {
        Participants::new(values.iter().map(std::slice::from_ref).collect())
    }

    fn location(values: &[f64], method: Location) -> f64 {
        participants(values)
            .location(method, None, None)
            .unwrap()
            .value
    }

    fn spread(values: &[f64], method: Spread) -> f64 {
        participants(values).spread(method).unwrap()
    }

    proptest! {
        #![proptest_config(seeded(64))]
        #[test]
        fn robust_estimates_follow_shift_scale_and_order(
            values in distinct_readings(),
            shift in (-50..50).prop_map(f64::from),
            factor in (1..40).prop_map(f64::from),
        ) {
            let moved: Vec<f64> = values.iter().rev().map(|value| value * factor + shift).collect();

            for method in ROBUST_LOCATIONS {
                let expected = location(&values, method) * factor + shift;
                assert_close(location(&moved, method), expected, 1e-7);
            }
            for method in ROBUST_SPREADS {
                assert_close(spread(&moved, method), spread(&values, method) * factor, 1e-7);
            }
        }

        #[test]
        fn two_wild_results_leave_the_robust_estimates_among_the_rest(
            mut values in distinct_readings(),
            wild in 1e2..1e12_f64,
        ) {
            values.extend([wild, 2.0 * wild]);

            for method in ROBUST_LOCATIONS {
                prop_assert!((6.8..7.0).contains(&location(&values, method)));
            }
            for method in ROBUST_SPREADS {
                prop_assert!(spread(&values, method) < 0.2);
            }
        }
    }
}
