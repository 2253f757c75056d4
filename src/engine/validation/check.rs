//! One known value, and where to find Harned's.

use std::any::Any;

use serde_json::Value;

use crate::engine::headline;
use crate::stats::tally::Tally;
use crate::table::number;

pub struct Check {
    pub(super) quantity: String,
    /// As its source gives it.
    pub(super) known: &'static str,
    pub(super) correction: Option<Correction>,
    /// None stands for half a unit of the last digit.
    tolerance: Option<f64>,
    probe: Probe,
}

/// What a case's study gave.
pub struct Recomputed<'a> {
    /// Of its tool's own type.
    pub results: &'a dyn Any,
    pub tally: Option<&'a Tally>,
    pub json: Value,
}

/// What the source's own inputs give, where that is not what it prints.
#[derive(Clone, Copy, Default)]
pub(super) struct Correction {
    pub expected: &'static str,
    pub why: &'static str,
}

pub(super) struct Judgement {
    pub computed: Option<f64>,
    pub tolerance: f64,
    pub passes: bool,
}

type Probe = Box<dyn Fn(&Recomputed) -> Option<f64>>;

impl Check {
    /// Of the number at a path of the results' JSON, as [`headline::of`] names it.
    pub fn at(quantity: impl Into<String>, known: &'static str, path: impl Into<String>) -> Self {
        let path = path.into();
        let probe = move |found: &Recomputed| headline::of(&found.json).get(&path).copied();
        Self::new(quantity.into(), known, Box::new(probe))
    }

    /// Of a number that `take` finds in the tool's own results. It must calculate nothing itself.
    pub fn of<Results: Any>(
        quantity: impl Into<String>,
        known: &'static str,
        take: impl Fn(&Results) -> Option<f64> + 'static,
    ) -> Self {
        let probe = move |found: &Recomputed| take(found.results.downcast_ref()?);
        Self::new(quantity.into(), known, Box::new(probe))
    }

    /// The same for a number that needs the draws.
    pub fn of_draws<Results: Any>(
        quantity: impl Into<String>,
        known: &'static str,
        take: impl Fn(&Results, &Tally) -> Option<f64> + 'static,
    ) -> Self {
        let probe = move |found: &Recomputed| take(found.results.downcast_ref()?, found.tally?);
        Self::new(quantity.into(), known, Box::new(probe))
    }

    /// The same for one that may have been left to the workers.
    pub fn of_completed<Results: Any>(
        quantity: impl Into<String>,
        known: &'static str,
        take: impl Fn(&Results, Option<&Tally>) -> Option<f64> + 'static,
    ) -> Self {
        let probe = move |found: &Recomputed| take(found.results.downcast_ref()?, found.tally);
        Self::new(quantity.into(), known, Box::new(probe))
    }

    /// The source prints another number than its own inputs give.
    pub fn but(mut self, expected: &'static str, why: &'static str) -> Self {
        self.correction = Some(Correction { expected, why });
        self
    }

    pub fn within(mut self, tolerance: f64) -> Self {
        self.tolerance = Some(tolerance);
        self
    }

    /// It fails without results, and where the expected text is no number.
    pub(super) fn judge(&self, found: Option<&Recomputed>) -> Judgement {
        let computed = found.and_then(&self.probe);
        let text = self
            .correction
            .map_or(self.known, |correction| correction.expected);
        let Ok(Some(expected)) = number::read_alone(text) else {
            return Judgement {
                computed,
                tolerance: 0.0,
                passes: false,
            };
        };

        let tolerance = self.tolerance.unwrap_or(0.5 * expected.last_place);
        let passes = computed
            .is_some_and(|computed| (computed - expected.value).abs() <= tolerance * (1.0 + 1e-9));
        Judgement {
            computed,
            tolerance,
            passes,
        }
    }

    fn new(quantity: String, known: &'static str, probe: Probe) -> Self {
        Self {
            quantity,
            known,
            correction: None,
            tolerance: None,
            probe,
        }
    }
}
