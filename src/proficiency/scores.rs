//! Performance scores and their signals.
//!
//! ```text
//! D  = x − x(pt)
//! z  = D / σ(pt)
//! z′ = D / √(σ(pt)² + u(pt)²)
//! ζ  = D / √(u² + u(pt)²)
//! En = D / √(U² + U(pt)²)
//! ```
//!
//! x, u and U are the participant's result and its standard and expanded uncertainty, and x(pt),
//! u(pt) and U(pt) those of the assigned value. σ(pt) is the standard deviation for proficiency
//! assessment. Source: Nunes et al. 2009, §2.3; ISO 13528, §9 (second-hand).

use serde::{Deserialize, Serialize};

use crate::stats::root_sum_of_squares;

/// A score beyond this is more likely a slip in typing than a measurement.
const SLIP: f64 = 20.0;

/// A standard uncertainty with the coverage factor that its owner uses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stated {
    pub u: f64,
    pub k: f64,
}

/// What results are scored against.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub value: f64,
    pub uncertainty: Stated,
    pub sigma: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limits {
    Usual,
    /// An En of exactly 1 is no longer acceptable.
    Iso2022,
    ThreeSigma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Signal {
    Acceptable,
    Warning,
    Action,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    pub value: f64,
    pub signal: Signal,
}

/// A score is absent where its denominator is unknown or zero.
#[derive(Clone, Copy, Debug)]
pub struct Scores {
    pub difference: f64,
    pub z: Option<Score>,
    pub z_prime: Option<Score>,
    pub zeta: Option<Score>,
    pub en: Option<Score>,
}

impl Stated {
    pub fn expanded(self) -> f64 {
        self.k * self.u
    }
}

impl Target {
    pub fn score(&self, value: f64, uncertainty: Option<Stated>, limits: Limits) -> Scores {
        let assigned = self.uncertainty;
        let mut scores = Scores {
            difference: value - self.value,
            z: None,
            z_prime: None,
            zeta: None,
            en: None,
        };

        if let (Some(sigma), Some(with_assigned)) = (self.sigma, self.allowed_spread()) {
            scores.z = self.ratio(value, sigma).map(|z| limits.judge_z(z));
            scores.z_prime = self.ratio(value, with_assigned).map(|z| limits.judge_z(z));
        }

        if let Some(own) = uncertainty {
            let standard = root_sum_of_squares([own.u, assigned.u]);
            let expanded = root_sum_of_squares([own.expanded(), assigned.expanded()]);
            scores.zeta = self.ratio(value, standard).map(|zeta| limits.judge_z(zeta));
            scores.en = self.ratio(value, expanded).map(|en| limits.judge_en(en));
        }
        scores
    }

    /// Whether the assigned value's uncertainty is too large to neglect, so that z′ should be used.
    pub fn calls_for_z_prime(&self) -> bool {
        self.sigma
            .is_some_and(|sigma| self.uncertainty.u > 0.3 * sigma * (1.0 + 1e-12))
    }

    /// What z′ is divided by.
    pub fn allowed_spread(&self) -> Option<f64> {
        Some(root_sum_of_squares([self.sigma?, self.uncertainty.u]))
    }

    /// D over the `denominator`, unless that is zero.
    fn ratio(&self, value: f64, denominator: f64) -> Option<f64> {
        if denominator <= 0.0 {
            return None;
        }
        let difference = value - self.value;
        let ratio = difference / denominator;

        // Binary rounding must not decide a signal: (4.03 − 4.01)/0.01 is 2.
        let rounding = 16.0 * f64::EPSILON * value.abs().max(self.value.abs());
        let is_whole = (difference - ratio.round() * denominator).abs() <= rounding;
        Some(if is_whole { ratio.round() } else { ratio })
    }
}

impl Scores {
    pub fn looks_like_a_slip(&self) -> bool {
        self.z_prime
            .or(self.en)
            .is_some_and(|score| score.value.abs() > SLIP)
    }
}

impl Limits {
    /// Serves z′ and ζ too.
    pub fn judge_z(self, value: f64) -> Score {
        let acceptable_up_to = match self {
            Self::Usual | Self::Iso2022 => 2.0,
            Self::ThreeSigma => 3.0,
        };

        let signal = if value.abs() <= acceptable_up_to {
            Signal::Acceptable
        } else if value.abs() < 3.0 {
            Signal::Warning
        } else {
            Signal::Action
        };
        Score { value, signal }
    }

    fn judge_en(self, value: f64) -> Score {
        let is_acceptable = match self {
            Self::Usual | Self::ThreeSigma => value.abs() <= 1.0,
            Self::Iso2022 => value.abs() < 1.0,
        };

        let signal = if is_acceptable {
            Signal::Acceptable
        } else {
            Signal::Action
        };
        Score { value, signal }
    }
}

#[cfg(test)]
mod tests {
    use super::Signal::{Acceptable, Action, Warning};
    use super::*;
    use crate::testing::assert_close;

    fn with_k_2(u: f64) -> Stated {
        Stated { u, k: 2.0 }
    }

    #[test]
    fn scores_of_a_three_four_five_triangle() {
        let target = Target {
            value: 7.0,
            uncertainty: with_k_2(0.03),
            sigma: Some(0.04),
        };
        let scores = target.score(7.11, Some(with_k_2(0.04)), Limits::Usual);

        assert_close(scores.z.unwrap().value, 2.75, 1e-12);
        assert_close(scores.z_prime.unwrap().value, 2.2, 1e-12);
        assert_close(scores.zeta.unwrap().value, 2.2, 1e-12);
        assert_close(scores.en.unwrap().value, 1.1, 1e-12);

        assert_eq!(scores.z.unwrap().signal, Warning);
        assert_eq!(scores.en.unwrap().signal, Action);
    }

    #[test]
    fn a_score_on_a_limit_follows_the_rule_and_not_the_rounding() {
        let target = Target {
            value: 4.01,
            uncertainty: with_k_2(0.0),
            sigma: Some(0.01),
        };
        let own = Some(with_k_2(0.01));
        let expected = [
            (Limits::Usual, Action, Acceptable),
            (Limits::Iso2022, Action, Action),
            (Limits::ThreeSigma, Acceptable, Acceptable),
        ];

        for (limits, z_of_three, en_of_one) in expected {
            let two_above = target.score(4.03, own, limits);
            assert_eq!(two_above.z.unwrap().signal, Acceptable);
            assert_eq!(two_above.en.unwrap().signal, en_of_one);

            let three_below = target.score(3.98, own, limits);
            assert_eq!(three_below.z.unwrap().signal, z_of_three);
        }
    }
}
