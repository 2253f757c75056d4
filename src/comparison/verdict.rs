//! Whether a result agrees with the reference value.
//!
//! Where the χ² test passes, a result is consistent if its interval d ± U(d) covers zero, and else
//! discrepant. Where the test fails, a result must not be judged by a dark uncertainty that it
//! caused itself. It is discrepant if
//!
//! ```text
//! |x − μ| > t₀.₉₇₅(m − 1) √(u² + τ² + u²(μ))
//! ```
//!
//! with μ, u(μ) and τ by DerSimonian and Laird from the m other included results. Otherwise it is
//! consistent if its interval covers zero, and else within τ. In a successor the limit is
//! t₀.₉₇₅(n − 1) √(u²(d) + τ²) on |d|, with u(d) free of τ, the larger of the anchors' τ and the
//! root's, and the root's n.
//!
//! The limit is the prediction interval of a random-effects model. Harned's own simulation of how
//! often it errs is in this file's tests.

use serde::Serialize;

use super::degree::Degree;
use super::estimators::dersimonian_laird;
use crate::stats::distribution::student_quantile;
use crate::stats::{Measured, root_sum_of_squares};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Consistent,
    /// Its own interval misses zero, but it lies no further off than the others' scatter allows.
    WithinTau,
    Discrepant,
}

/// What a result is judged by.
#[derive(Clone, Copy, Debug)]
pub enum Criterion {
    /// The χ² test passes.
    OwnInterval,
    Scatter(Scatter),
    /// Two results disagree, and nothing tells which is off.
    TooFewOthers,
}

/// A result against the scatter of the others.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    pub distance: f64,
    /// Of the distance, without τ.
    pub u: f64,
    pub tau: f64,
    pub dof: usize,
}

impl Criterion {
    /// For a result of a root whose χ² test fails.
    pub fn among(result: Measured, others: &[Measured]) -> Self {
        let estimate = dersimonian_laird::ESTIMATOR.estimate(others);
        let Some(estimate) = estimate.filter(|_| others.len() > 1) else {
            return Self::TooFewOthers;
        };

        Self::Scatter(Scatter {
            distance: result.value - estimate.reference.value,
            u: root_sum_of_squares([result.u, estimate.reference.u]),
            tau: estimate.tau.unwrap_or(0.0),
            dof: others.len() - 1,
        })
    }

    /// The distance beyond which a result is discrepant. None unless it is judged by the scatter.
    pub fn limit(self) -> Option<f64> {
        match self {
            Self::Scatter(scatter) => Some(scatter.limit()),
            Self::OwnInterval | Self::TooFewOthers => None,
        }
    }

    /// `degree` is the result's own, by the chosen method.
    pub fn verdict(self, degree: Degree) -> Option<Verdict> {
        match self {
            Self::TooFewOthers => None,
            Self::Scatter(scatter) if scatter.distance.abs() > scatter.limit() => {
                Some(Verdict::Discrepant)
            }
            Self::OwnInterval | Self::Scatter(_) if degree.covers_zero() => {
                Some(Verdict::Consistent)
            }
            Self::Scatter(_) => Some(Verdict::WithinTau),
            Self::OwnInterval => Some(Verdict::Discrepant),
        }
    }
}

impl Scatter {
    pub fn student_t(self) -> f64 {
        student_quantile(0.975, self.dof as f64)
    }

    pub fn limit(self) -> f64 {
        self.student_t() * root_sum_of_squares([self.u, self.tau])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::comparison::evaluation::Evaluation;
    use crate::comparison::propagation::Formula;
    use crate::comparison::{
        Comparison, Entry, EntryId, Group, IntervalForm, Link, Method, Network, Part, Uncertainty,
    };
    use crate::stats::distribution::normal_quantile;
    use crate::stats::random::Stream;

    /// Of CCQM-K17 at 25 °C.
    const K17_U: [f64; 11] = [
        0.002, 0.0011, 0.0008, 0.0017, 0.00303, 0.0022, 0.0015, 0.0013, 0.0011, 0.0017, 0.00062,
    ];
    const COMPARISONS: u32 = 4000;

    #[test]
    fn sound_results_are_seldom_discrepant() {
        for n in [3, 4, 5, 7, 11] {
            for tau in [0.0, 0.001, 0.003, 0.01] {
                let mut stream = Stream::new(1, n as u64);
                let mut discrepant = 0;
                for _ in 0..COMPARISONS {
                    let found = verdicts(&drawn(&mut stream, n, tau));
                    discrepant += found
                        .iter()
                        .filter(|&&verdict| verdict == Verdict::Discrepant)
                        .count();
                }

                let rate = discrepant as f64 / (n as f64 * f64::from(COMPARISONS));
                assert!(rate < 0.065, "{rate} of {n} results with τ = {tau}");
            }
        }
    }

    #[test]
    fn a_lone_result_20_u_away_is_nearly_always_discrepant() {
        for n in [3, 4, 5, 7, 11] {
            let mut stream = Stream::new(2, n as u64);
            let mut caught = 0;
            for _ in 0..COMPARISONS {
                let mut results = drawn(&mut stream, n, 0.0);
                results[0].value += 20.0 * results[0].u;
                caught += u32::from(verdicts(&results)[0] == Verdict::Discrepant);
            }

            let rate = f64::from(caught) / f64::from(COMPARISONS);
            assert!(rate > 0.96, "{rate} among {n} results");
        }
    }

    #[test]
    fn two_results_that_disagree_get_no_verdict() {
        let criterion = Criterion::among(Measured::new(9.0, 1.0), &[Measured::new(0.0, 1.0)]);
        assert_eq!(criterion.verdict(Degree::symmetric(4.5, 1.0)), None);
    }

    /// Synthetic results about zero, with the first `n` of K17's uncertainties.
    fn drawn(stream: &mut Stream, n: usize, tau: f64) -> Vec<Measured> {
        let mut results = Vec::new();
        for &u in &K17_U[..n] {
            let deviate = normal_quantile(stream.uniform());
            results.push(Measured::new(root_sum_of_squares([u, tau]) * deviate, u));
        }
        results
    }

    /// By DerSimonian and Laird with the correlated formula, which stands in for PBMC: where the χ²
    /// test passes they nearly agree, and where it fails neither decides who is discrepant.
    fn verdicts(results: &[Measured]) -> Vec<Verdict> {
        let entries = results.iter().enumerate().map(|(lab, &reported)| Entry {
            lab: lab.to_string(),
            reported,
            corrected: None,
            dof: f64::INFINITY,
            part: Part::Included,
        });
        let group = Group {
            comparison: 0,
            temperature: None,
            published: None,
            entries: entries.collect(),
        };
        let network = Network {
            comparisons: vec![Comparison::default()],
            groups: vec![group],
        };
        let method = Method {
            estimators: vec![&dersimonian_laird::ESTIMATOR],
            leave_one_out: false,
            uncertainty: Uncertainty::Correlated,
            link: Link::Capability,
            interval: IntervalForm::LargerHalf,
            single_anchor_k: 2.0,
            guidance: Vec::new(),
        };
        let evaluation = Evaluation::new(&network, method).unwrap();

        let mut verdicts = Vec::new();
        for (entry, degree) in evaluation.groups[0]
            .as_ref()
            .unwrap()
            .degrees(Formula::Correlated)
            .into_iter()
            .enumerate()
        {
            let criterion = evaluation.criterion(&network, EntryId { group: 0, entry });
            verdicts.push(criterion.unwrap().verdict(degree.unwrap()).unwrap());
        }
        verdicts
    }
}
