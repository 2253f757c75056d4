//! The decision tree: three questions about the results choose an estimator.
//!
//! ```text
//! Consistent?  yes: Normal?     yes: DerSimonian–Laird, with the random-effects bootstrap
//!                               no:  the weighted median
//!              no:  Symmetric?  no:  the hierarchical skew model
//!                               yes: Normal?  yes: hierarchical Gauss
//!                                             no:  hierarchical Laplace
//! ```
//!
//! The tests are χ², that of Miao, Gel and Gastwirth, and Shapiro and Wilk's on (x − median)/u.
//! Source: the NIST Decision Tree 1.0.4, with the levels of its code.

use super::consistency::Consistency;
use super::estimators::{Estimator, consensus_models, dersimonian_laird};
use super::method::Overruled;
use crate::stats::{Measured, sample, shapiro_wilk, symmetry};

const FEWEST_RESULTS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Consistent,
    Symmetric,
    Normal,
}

#[derive(Clone, Copy, Debug)]
pub struct Answer {
    pub question: Question,
    /// None where identical values leave nothing to test, which counts as a yes.
    pub probability: Option<f64>,
    /// The user's, in place of the test's.
    pub overruled: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub consistent: Answer,
    pub symmetric: Answer,
    pub normal: Answer,
}

impl Question {
    /// The test says no below this probability.
    pub fn level(self) -> f64 {
        match self {
            Self::Consistent => 0.10,
            Self::Symmetric | Self::Normal => 0.05,
        }
    }
}

impl Answer {
    pub fn by_test(self) -> bool {
        self.probability.is_none_or(|p| p >= self.question.level())
    }

    pub fn is_yes(self) -> bool {
        self.overruled.unwrap_or(self.by_test())
    }

    /// Whether the user's answer is not the test's.
    pub fn differs(self) -> bool {
        self.is_yes() != self.by_test()
    }
}

impl Decision {
    /// None for too few results.
    pub fn of(results: &[Measured], overruled: Overruled) -> Option<Self> {
        Self::tested(results, overruled, symmetry::probability)
    }

    /// What [`Self::of`] would choose, for less work.
    pub fn suggested(results: &[Measured]) -> Option<&'static Estimator> {
        let roughly =
            |values: &[f64]| symmetry::probability_beside(values, Question::Symmetric.level());
        Some(Self::tested(results, Overruled::default(), roughly)?.estimator())
    }

    /// The questions that are asked on the way.
    pub fn path(&self) -> Vec<Answer> {
        match (self.consistent.is_yes(), self.symmetric.is_yes()) {
            (true, _) => vec![self.consistent, self.normal],
            (false, false) => vec![self.consistent, self.symmetric],
            (false, true) => vec![self.consistent, self.symmetric, self.normal],
        }
    }

    pub fn estimator(&self) -> &'static Estimator {
        let answers = [self.consistent, self.symmetric, self.normal];
        match answers.map(Answer::is_yes) {
            [true, _, true] => &dersimonian_laird::ESTIMATOR,
            [true, _, false] => &consensus_models::WEIGHTED_MEDIAN,
            [false, false, _] => &consensus_models::SKEW,
            [false, true, true] => &consensus_models::GAUSS,
            [false, true, false] => &consensus_models::LAPLACE,
        }
    }

    fn tested(
        results: &[Measured],
        overruled: Overruled,
        of_symmetry: fn(&[f64]) -> Option<f64>,
    ) -> Option<Self> {
        if results.len() < FEWEST_RESULTS {
            return None;
        }

        let values = Vec::from_iter(results.iter().map(|result| result.value));
        let median = sample::median(&values);
        let standardised = results.iter().map(|each| (each.value - median) / each.u);

        Some(Self {
            consistent: Answer {
                question: Question::Consistent,
                probability: Consistency::of(results).map(|test| test.probability),
                overruled: overruled.consistent,
            },
            symmetric: Answer {
                question: Question::Symmetric,
                probability: of_symmetry(&values),
                overruled: overruled.symmetric,
            },
            normal: Answer {
                question: Question::Normal,
                probability: shapiro_wilk::probability(&Vec::from_iter(standardised)),
                overruled: overruled.normal,
            },
        })
    }
}
