//! The cases' verdicts as a report, after a table of which method each answers for.

use indexmap::{IndexMap, IndexSet};

use super::case::{Basis, Case};
use super::check::Recomputed;
use super::method::Method;
use crate::report::table::{Cell, Table, row};
use crate::report::{Report, format};
use crate::study::Tool;

/// The verdicts so far.
#[derive(Default)]
pub struct Record {
    /// By the cases' titles.
    tables: IndexMap<&'static str, Table>,
    outcomes: Vec<Outcome>,
    /// One for each tool.
    overviews: Vec<Table>,
    unchecked: Vec<Method>,
    checks: usize,
    failures: usize,
}

/// How one method fared in one case.
struct Outcome {
    method: Method,
    title: &'static str,
    basis: Basis,
    passes: bool,
}

impl Record {
    /// Without results, every check of the case fails.
    pub fn add(&mut self, case: &Case, found: Option<Recomputed>) {
        let table = self.tables.entry(case.title);
        let table = table.or_insert_with(|| empty_table(case));

        let mut failures = 0;
        for check in &case.checks {
            let judgement = check.judge(found.as_ref());
            let correction = check.correction.unwrap_or_default();
            let tolerance = judgement.tolerance;

            failures += usize::from(!judgement.passes);
            table.push(row![
                &check.quantity,
                check.known,
                correction.expected,
                judgement
                    .computed
                    .map(|value| Cell::beside(value, tolerance)),
                Cell::significant(tolerance, 1),
                verdict(judgement.passes),
                correction.why,
            ]);
        }

        self.checks += case.checks.len();
        self.failures += failures;
        self.outcomes
            .extend(case.covers.iter().map(|&method| Outcome {
                method,
                title: case.title,
                basis: case.basis,
                passes: failures == 0,
            }));
    }

    /// Says of each method what the cases so far have shown.
    pub fn account_for(&mut self, tool: &Tool, methods: &[Method]) {
        let mut table = Table::new(tool.name, &["Method", "Known value", "Verdict", "In"]);
        for &method in methods {
            match self.row_of(method) {
                Some(row) => table.push(row),
                None => self.unchecked.push(method),
            }
        }

        if !table.is_empty() {
            self.overviews.push(table);
        }
    }

    pub fn passes(&self) -> bool {
        self.failures == 0
    }

    pub fn report(self) -> Report {
        let mut report = Report::default();
        report.answers.push(self.answer());

        let mut unchecked = Table::new("Methods without a check", &["Method", "Why"]);
        for method in &self.unchecked {
            unchecked.push(row![
                method.name(),
                method.why_unchecked.unwrap_or_default()
            ]);
        }

        let mut overviews = vec![unchecked.into()];
        overviews.extend(self.overviews.into_iter().map(Into::into));
        report.open("What is checked", overviews);

        for (title, table) in self.tables {
            report.open(title, vec![table.pruned().into()]);
        }
        report
    }

    fn answer(&self) -> String {
        let checks = format::count(self.checks);
        match self.failures {
            0 => format!("All {checks} checks pass."),
            failures => format!(
                "{failures} of {checks} checks FAIL. Do not use this copy for certificates."
            ),
        }
    }

    /// None if no case covers the method.
    fn row_of(&self, method: Method) -> Option<Vec<Cell>> {
        let mut bases = IndexSet::new();
        let mut titles = IndexSet::new();
        let mut passes = true;
        for outcome in self.outcomes.iter().filter(|each| each.method == method) {
            bases.insert(outcome.basis.label());
            titles.insert(outcome.title);
            passes &= outcome.passes;
        }

        if titles.is_empty() {
            return None;
        }
        Some(row![
            method.name(),
            Vec::from_iter(bases).join("; "),
            verdict(passes),
            Vec::from_iter(titles).join("; "),
        ])
    }
}

fn empty_table(case: &Case) -> Table {
    let known = match case.basis {
        Basis::Published => "Printed",
        Basis::Independent => "Expected",
    };
    let columns = [
        "Quantity",
        known,
        "Should be",
        "Harned",
        "Tolerance",
        "Verdict",
        "Why it differs",
    ];
    Table::new(format!("{}: {}", case.basis.label(), case.remark), &columns)
}

fn verdict(passes: bool) -> Cell {
    Cell::verdict(passes, "passes", "FAILS")
}
