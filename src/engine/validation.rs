//! Published examples recomputed through the tools' own code, and the record that this gives.

use std::any::Any;

use serde_json::Value;

use super::headline;
use crate::layout;
use crate::report::table::{Cell, Table, row};
use crate::report::{Report, format};
use crate::study::example::Example;
use crate::study::fields::SEED;
use crate::study::{Study, Tool};
use crate::table::number;

pub struct Case {
    pub title: &'static str,
    pub remark: &'static str,
    pub study: Study,
    pub checks: Vec<Check>,
}

pub struct Check {
    quantity: String,
    printed: &'static str,
    correction: Option<Correction>,
    /// None stands for half a unit of the last digit.
    tolerance: Option<f64>,
    probe: Probe,
}

/// What a case's study gave.
pub struct Recomputed<'a> {
    /// Of its tool's own type.
    pub results: &'a dyn Any,
    pub json: Value,
}

/// The verdicts so far.
#[derive(Default)]
pub struct Record {
    report: Report,
    checks: usize,
    failures: usize,
}

/// What the source's own inputs give, where that is not what it prints.
#[derive(Clone, Copy, Default)]
struct Correction {
    expected: &'static str,
    why: &'static str,
}

type Probe = Box<dyn Fn(&Recomputed) -> Option<f64>>;

/// A study of the tool's main table, if it has one, and these settings.
pub fn typed(tool: &'static Tool, table: &str, settings: &[(&str, &str)]) -> Study {
    let mut study = Study::blank(tool);
    if let Some(kind) = tool.tables.first()
        && let Ok(sheet) = layout::from_text(table, kind)
    {
        *study.sheet_mut(kind.key) = sheet;
    }
    seeded(study, settings)
}

/// An example with these settings changed.
pub fn example(tool: &'static Tool, example: &Example, settings: &[(&str, &str)]) -> Study {
    seeded(example.study(tool), settings)
}

impl Check {
    /// Of the number at a path of the results' JSON, as [`headline::of`] names it.
    pub fn at(quantity: impl Into<String>, printed: &'static str, path: impl Into<String>) -> Self {
        let path = path.into();
        let probe = move |found: &Recomputed| headline::of(&found.json).get(&path).copied();
        Self::new(quantity.into(), printed, Box::new(probe))
    }

    /// Of a number that `take` finds in the tool's own results.
    pub fn of<Results: Any>(
        quantity: impl Into<String>,
        printed: &'static str,
        take: impl Fn(&Results) -> Option<f64> + 'static,
    ) -> Self {
        let probe = move |found: &Recomputed| take(found.results.downcast_ref()?);
        Self::new(quantity.into(), printed, Box::new(probe))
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

    fn new(quantity: String, printed: &'static str, probe: Probe) -> Self {
        Self {
            quantity,
            printed,
            correction: None,
            tolerance: None,
            probe,
        }
    }

    /// The value and its tolerance. A text that is no number can never be met.
    fn expected(&self) -> (f64, f64) {
        let text = self
            .correction
            .map_or(self.printed, |correction| correction.expected);
        let Ok(Some(number)) = number::read_alone(text) else {
            return (f64::NAN, 0.0);
        };
        (
            number.value,
            self.tolerance.unwrap_or(0.5 * number.last_place),
        )
    }
}

impl Record {
    /// Without results, every check of the case fails.
    pub fn add(&mut self, case: &Case, found: Option<Recomputed>) {
        let columns = [
            "Quantity",
            "Printed",
            "Should be",
            "Computed",
            "Tolerance",
            "Verdict",
            "Why it differs",
        ];
        let mut table = Table::new(case.remark, &columns);

        for check in &case.checks {
            let computed = found.as_ref().and_then(|found| (check.probe)(found));
            table.push(self.judge(check, computed));
        }
        self.report.open(case.title, vec![table.pruned().into()]);
    }

    pub fn passes(&self) -> bool {
        self.failures == 0
    }

    pub fn report(&self) -> Report {
        let checks = format::count(self.checks);
        let answer = match self.failures {
            0 => format!("All {checks} checks pass."),
            failures => format!(
                "{failures} of {checks} checks FAIL. Do not use this copy for certificates."
            ),
        };

        let mut report = self.report.clone();
        report.answers.push(answer);
        report
    }

    fn judge(&mut self, check: &Check, computed: Option<f64>) -> Vec<Cell> {
        let (expected, tolerance) = check.expected();
        let passes = computed
            .is_some_and(|computed| (computed - expected).abs() <= tolerance * (1.0 + 1e-9));

        self.checks += 1;
        if !passes {
            self.failures += 1;
        }

        let correction = check.correction.unwrap_or_default();
        row![
            &check.quantity,
            check.printed,
            correction.expected,
            computed.map(|computed| Cell::beside(computed, tolerance)),
            Cell::significant(tolerance, 1),
            Cell::verdict(passes, "passes", "FAILS"),
            correction.why,
        ]
    }
}

fn seeded(mut study: Study, settings: &[(&str, &str)]) -> Study {
    for (key, value) in settings {
        study.set(key, value);
    }
    study.set(SEED.key, 1);
    study
}
