//! One laboratory's z′ over rounds: the signals of its control chart, and its combined scores.
//!
//! ```text
//! RSZ = Σz′ / √N      against the limits of z
//! SSZ = Σz′²          against χ² with N degrees of freedom
//! ```
//!
//! Source: ISO 13528, §10.8 (second-hand), which discourages combined scores.

use super::scores::{Limits, Score, Signal};
use crate::stats::distribution::chi_squared_tail;
use crate::stats::{rounded, square};

/// In order of weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// One score of 3 or more in size.
    Action,
    /// Two of three in a row beyond ±2.
    TwoOfThree,
    /// Six in a row of one sign.
    Run,
}

#[derive(Clone, Copy)]
pub struct Combined {
    pub count: usize,
    pub rsz: Score,
    /// A warning beyond the 5 % value, and an action signal beyond the 1 % value.
    pub ssz: Score,
}

const RUN: usize = 6;
/// Binary rounding must not decide a signal.
const DIGITS: usize = 11;

/// For each score, the weightiest rule that it completes.
pub fn signals(scores: &[f64]) -> Vec<Option<Rule>> {
    let ends = 1..=scores.len();
    ends.map(|end| completed(&scores[..end])).collect()
}

impl Combined {
    /// Of one score at least.
    pub fn of(scores: &[f64], limits: Limits) -> Self {
        let count = scores.len() as f64;
        let sum: f64 = scores.iter().sum();
        let squares: f64 = scores.iter().copied().map(square).sum();

        let signal = match chi_squared_tail(squares, count) {
            ..0.01 => Signal::Action,
            ..0.05 => Signal::Warning,
            _ => Signal::Acceptable,
        };
        Self {
            count: scores.len(),
            rsz: limits.judge_z(rounded(sum / count.sqrt(), DIGITS)),
            ssz: Score {
                value: rounded(squares, DIGITS),
                signal,
            },
        }
    }
}

fn completed(so_far: &[f64]) -> Option<Rule> {
    let latest = *so_far.last()?;
    if latest.abs() >= 3.0 {
        return Some(Rule::Action);
    }

    let last_three = so_far.iter().rev().take(3);
    if latest.abs() > 2.0 && last_three.filter(|z| z.abs() > 2.0).count() > 1 {
        return Some(Rule::TwoOfThree);
    }

    let last_six = so_far.iter().rev().take(RUN);
    let of_one_sign = last_six.filter(|&z| z * latest > 0.0).count();
    (of_one_sign == RUN).then_some(Rule::Run)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last(scores: &[f64]) -> Option<Rule> {
        signals(scores)[scores.len() - 1]
    }

    #[test]
    fn each_rule_signals_at_the_score_that_completes_it() {
        assert_eq!(last(&[0.1, -3.0]), Some(Rule::Action));
        assert_eq!(last(&[2.1, 0.0, -2.2]), Some(Rule::TwoOfThree));
        assert_eq!(last(&[-1.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]), Some(Rule::Run));
    }

    #[test]
    fn near_misses_do_not() {
        assert_eq!(last(&[2.1, 0.0, 0.0, 2.2]), None);
        assert_eq!(last(&[2.0, 2.9]), None);
        assert_eq!(last(&[2.1, 2.2, 0.5]), None);
        assert_eq!(last(&[0.1, 0.2, 0.0, 0.4, 0.5, 0.6]), None);
        assert_eq!(last(&[0.1; 5]), None);
    }

    #[test]
    fn an_rsz_on_its_limit_is_acceptable_whatever_the_last_bit() {
        let rsz = Combined::of(&[1.0, 1.0, 1.0, (7.03 - 7.01) / 0.02], Limits::Usual).rsz;

        assert_eq!(rsz.value, 2.0);
        assert_eq!(rsz.signal, Signal::Acceptable);
    }

    #[test]
    fn ssz_is_judged_by_chi_squared() {
        // With four degrees of freedom the 5 % value is 9.49, and the 1 % value 13.28.
        let signal = |z: f64| Combined::of(&[z, -z, z, -z], Limits::Usual).ssz.signal;

        assert_eq!(signal(1.5), Signal::Acceptable);
        assert_eq!(signal(1.6), Signal::Warning);
        assert_eq!(signal(1.9), Signal::Action);
    }
}
