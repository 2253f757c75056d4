//! A typed model with its budgets.

use indexmap::IndexMap;

use crate::stats::Measured;
use crate::stats::tally::Tally;
use crate::study::effort::Effort;
use crate::uncertainty::Model;
use crate::uncertainty::budget::Budget;
use crate::uncertainty::kragten::Kragten;
use crate::uncertainty::monte_carlo::MonteCarlo;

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
    /// None if an input raised by its u leaves the model's domain.
    pub kragten: Option<Kragten>,
    pub effort: Effort,
}

impl Results {
    /// None if the draws lie outside the model's domain.
    pub fn monte_carlo(&self, tally: &Tally) -> Option<MonteCarlo> {
        MonteCarlo::of(
            &self.model,
            &self.budget,
            tally.outputs.first()?,
            tally.draws,
        )
    }

    pub fn finite_dof(&self) -> Option<f64> {
        self.budget.dof.filter(|dof| dof.is_finite())
    }
}
