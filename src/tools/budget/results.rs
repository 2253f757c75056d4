//! A typed model with its budgets.

use indexmap::IndexMap;

use super::copula::Weakened;
use super::fields::{MOST_DRAWS, USUAL_DRAWS};
use crate::stats::Measured;
use crate::stats::tally::Tally;
use crate::study::effort::Effort;
use crate::uncertainty::Model;
use crate::uncertainty::budget::Budget;
use crate::uncertainty::kragten::Kragten;
use crate::uncertainty::monte_carlo::MonteCarlo;

#[derive(Clone)]
pub struct Results {
    pub name: String,
    pub unit: String,
    pub model: Model,
    /// Each line of the model, with the order of its operations made plain.
    pub echo: Vec<String>,
    /// The model's named lines but the last.
    pub intermediates: IndexMap<String, Measured>,
    pub budget: Budget,
    pub k: f64,
    /// A table of sizes alone gives neither: its inputs are errors about zero.
    pub has_estimates: bool,
    pub has_value: bool,
    /// None if an input raised by its u leaves the model's domain.
    pub kragten: Option<Kragten>,
    /// None if Monte Carlo draws the stated correlations.
    pub weakened: Option<Weakened>,
    /// A divisor can come to zero.
    pub has_pole: bool,
    pub effort: Effort,
    /// The page raises the draws while the verdict on first order is undecided.
    pub draws_on: bool,
}

impl Results {
    /// None if the draws lie outside the model's domain.
    pub fn monte_carlo(&self, tally: &Tally) -> Option<MonteCarlo> {
        let output = tally.outputs.first()?;
        let drawn = MonteCarlo::of(&self.model, &self.budget, output, tally.draws)?;
        Some(if self.has_pole {
            drawn.without_variance()
        } else {
            drawn
        })
    }

    /// JCGM 101, §7.9, draws on until the result is settled. None once it is, or at the limit.
    pub fn more_draws(&self, tally: &Tally) -> Option<u32> {
        let draws = self.effort.draws;
        let may_rise =
            self.draws_on && tally.draws == draws && (USUAL_DRAWS..MOST_DRAWS).contains(&draws);

        (may_rise && self.monte_carlo(tally)?.validates.is_none())
            .then_some(MOST_DRAWS.min(4 * draws))
    }

    pub fn finite_dof(&self) -> Option<f64> {
        self.budget.dof.is_finite().then_some(self.budget.dof)
    }
}
