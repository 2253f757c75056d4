//! What the copula's weaker correlations mean for a budget.

use crate::report::format;
use crate::study::reading::{Reader, listed};
use crate::uncertainty::Model;
use crate::uncertainty::budget::Budget;
use crate::uncertainty::monte_carlo::MonteCarlo;
use crate::uncertainty::weakening::as_drawn;

/// A smaller change of r does not show in three decimals.
const LEAST_CHANGE: f64 = 0.0005;

#[derive(Clone)]
pub struct Weakened {
    /// "0.891 for a and b", for each pair that changes.
    pairs: Vec<String>,
    /// First order's u with the correlations of the draws.
    pub u: f64,
}

impl Weakened {
    /// None if the draws have the stated correlations.
    pub fn of(model: &Model, budget: &Budget) -> Option<Self> {
        let mut drawn = model.correlations.clone();
        drawn.pairs = as_drawn(model);

        let mut pairs = Vec::new();
        for (stated, drawn) in model.correlations.pairs.iter().zip(&drawn.pairs) {
            if (stated.r - drawn.r).abs() > LEAST_CHANGE {
                let first = &model.inputs[stated.first].name;
                let second = &model.inputs[stated.second].name;
                pairs.push(format!(
                    "{} for {first} with {second}",
                    format::fixed(drawn.r, 3)
                ));
            }
        }

        let u = drawn.combine(&budget.contributions);
        (!pairs.is_empty()).then_some(Self { pairs, u })
    }

    pub fn remark(&self, reader: &Reader) {
        reader.remark(format!(
            "Correlated inputs that are not normal are drawn through a Gaussian copula, which \
             weakens r. The draws have {}.",
            listed(&self.pairs)
        ));
    }

    /// Whether it makes up a fifth or more of the distance between the two intervals' ends.
    pub fn explains(&self, budget: &Budget, drawn: &MonteCarlo) -> bool {
        let shift = 2.0 * (self.u - budget.result.u).abs();
        let low = (drawn.symmetric.low - drawn.first_order.low).abs();
        let high = (drawn.symmetric.high - drawn.first_order.high).abs();

        drawn.validates == Some(false) && 5.0 * shift >= low.max(high)
    }
}
