//! The consensus models and the decision tree. Each check of U(d) is of a table's second result.

use super::methods::{
    HIERARCHICAL_BILATERAL, HIERARCHICAL_DOF, LARGEST_SUBSET, RESAMPLED_MEDIAN, VALUES,
};
use crate::engine::validation::{Basis, Case, Check, Method, example, typed};
use crate::study::Study;
use crate::tools::compare::description::{COMPARED, TOOL};
use crate::tools::compare::examples::K17;
use crate::tools::compare::fields::{ESTIMATOR, PRIOR};
use crate::tools::compare::results::Results;

const FEW_READINGS: &[&str] = &[include_str!("few-readings.csv")];
const MANY_RESULTS: &[&str] = &[include_str!("many-results.csv")];
const FAR_OUTLIER: &[&str] = &[include_str!("far-outlier.csv")];

/// For values from a plainer grid.
const ON_K17: f64 = 1.5e-5;

/// For those that are drawn from its nodes: four standard errors of a U(d) of 0.015.
const DRAWN_ON_K17: f64 = 5e-5;

const ON_SYNTHETIC: f64 = 1e-5;

/// What a case's checks have in common.
struct Subject {
    label: &'static str,
    /// Of its values in `independent.tsv`.
    key: &'static str,
    lab: &'static str,
    tolerance: f64,
    /// The same for U(d).
    of_degrees: f64,
}

pub fn cases() -> Vec<Case> {
    let mut cases = hierarchical_on_k17();
    cases.extend([knapp_hartung(), tree_on_k17()]);
    cases.extend(with_degrees_of_freedom());
    cases.extend(medians());
    cases.extend([linear_pool(), tree_on_many()]);
    cases
}

fn hierarchical_on_k17() -> Vec<Case> {
    let [flat, of_tree] = ["flat", "decision-tree"].map(|key| Method::option(&PRIOR, key));
    let case = |label, key, estimator, prior, covers| {
        let subject = Subject::of_k17(label, key);
        let study = k17(&[("estimator", estimator), ("prior", prior)]);
        on_k17(study, covers, subject.hierarchical())
    };

    let [gauss, laplace, skew] = [
        "hierarchical-gauss",
        "hierarchical-laplace",
        "hierarchical-skew",
    ];
    vec![
        case(
            "Gauss",
            "gauss",
            gauss,
            "flat",
            vec![flat, HIERARCHICAL_BILATERAL],
        ),
        case("Laplace", "laplace", laplace, "flat", vec![chosen(laplace)]),
        case("Skew", "skew", skew, "flat", vec![chosen(skew)]),
        case(
            "Gauss, the tree's prior",
            "tree-prior",
            gauss,
            "decision-tree",
            vec![of_tree],
        ),
    ]
}

fn knapp_hartung() -> Case {
    let subject = Subject {
        tolerance: 5e-7,
        of_degrees: 5e-7,
        ..Subject::of_k17("Knapp–Hartung", "knapp-hartung")
    };
    let study = k17(&[("estimator", "knapp-hartung")]);
    on_k17(study, vec![chosen("knapp-hartung")], subject.usual())
}

fn tree_on_k17() -> Case {
    let mut checks = tests("k17-tree");
    checks.push(Subject::of_k17("Decision tree", "gauss").check("value", "value", "reference"));
    checks.push(Check::of(
        "Size of the largest consistent subset",
        VALUES.get("subset size"),
        |results: &Results| Some(results.group(0).consistent_subset()?.len() as f64),
    ));

    let study = k17(&[("estimator", "decision-tree")]);
    on_k17(study, vec![chosen("decision-tree"), LARGEST_SUBSET], checks)
}

fn with_degrees_of_freedom() -> [Case; 2] {
    let gauss = "hierarchical-gauss";
    let few = Subject::synthetic("Gauss, few readings", "few-gauss");
    let outlier = Subject {
        tolerance: 2e-5,
        of_degrees: 2e-5,
        ..Subject::synthetic("Gauss, an outlier that τ or its own σ explains", "outlier")
    };

    let covers = vec![chosen(gauss), HIERARCHICAL_DOF];
    [
        synthetic(FEW_READINGS, gauss, covers, few.usual_with_tau()),
        synthetic(FAR_OUTLIER, gauss, Vec::new(), outlier.usual_with_tau()),
    ]
}

fn medians() -> [Case; 2] {
    let key = "weighted-median";
    let drawn = Subject::synthetic("Weighted median, few results", "laplace-median");
    let resampled = Subject::synthetic("Weighted median, resampled", "resampled-median");

    [
        synthetic(FEW_READINGS, key, vec![chosen(key)], drawn.usual()),
        synthetic(MANY_RESULTS, key, vec![RESAMPLED_MEDIAN], resampled.usual()),
    ]
}

fn linear_pool() -> Case {
    let key = "linear-pool";
    let checks = Subject::synthetic("Linear pool", "pool").usual();
    synthetic(MANY_RESULTS, key, vec![chosen(key)], checks)
}

fn tree_on_many() -> Case {
    let mut case = synthetic(
        MANY_RESULTS,
        "decision-tree",
        Vec::new(),
        tests("many-tree"),
    );
    case.study.set("draws", 1000);
    case
}

fn tests(key: &str) -> Vec<Check> {
    let checks = ["consistency", "symmetry", "normality"].map(|test| {
        Check::at(
            format!("Decision tree: p of {test}"),
            VALUES.get(&format!("{key} {test}")),
            format!("groups/0/decision/{test}_p"),
        )
    });
    checks.into()
}

fn chosen(estimator: &'static str) -> Method {
    Method::option(&ESTIMATOR, estimator)
}

/// At 25 °C alone. Any other estimator would take a formula, which keeps the record's tests quick.
fn k17(settings: &[(&str, &str)]) -> Study {
    let mut study = example(&TOOL, &K17, settings);
    study
        .sheet_mut(COMPARED.key)
        .rows
        .retain(|row| row[1] == "25");
    study.set("uncertainty", "correlated");
    study
}

fn on_k17(study: Study, covers: Vec<Method>, checks: Vec<Check>) -> Case {
    Case {
        title: "Consensus models",
        basis: Basis::Independent,
        remark: "from the results of CCQM-K17 at 25 °C",
        covers,
        study,
        checks,
    }
}

fn synthetic(
    tables: &'static [&str],
    estimator: &str,
    covers: Vec<Method>,
    checks: Vec<Check>,
) -> Case {
    let settings = [("estimator", estimator), ("uncertainty", "correlated")];
    Case {
        title: "Consensus models with degrees of freedom",
        basis: Basis::Independent,
        remark: "synthetic results",
        covers,
        study: typed(&TOOL, tables, &settings),
        checks,
    }
}

impl Subject {
    fn of_k17(label: &'static str, key: &'static str) -> Self {
        Self {
            label,
            key,
            lab: "PTB",
            tolerance: ON_K17,
            of_degrees: DRAWN_ON_K17,
        }
    }

    fn synthetic(label: &'static str, key: &'static str) -> Self {
        Self {
            label,
            key,
            lab: "B",
            tolerance: ON_SYNTHETIC,
            of_degrees: ON_SYNTHETIC,
        }
    }

    fn usual(&self) -> Vec<Check> {
        let of_lab = format!("labs/@{}/expanded_u", self.lab);
        vec![
            self.check("value", "value", "reference"),
            self.check("u", "u", "u_reference"),
            self.check("95 % from", "from", "interval/0"),
            self.check("95 % to", "to", "interval/1"),
            self.check(&format!("U(d) of {}", self.lab), "U", &of_lab)
                .within(self.of_degrees),
        ]
    }

    fn usual_with_tau(&self) -> Vec<Check> {
        let of_lab = format!("labs/@{}/expanded_u_without_tau", self.lab);
        let mut checks = self.usual();
        let without_tau = self.check("the same without τ", "U-without-tau", &of_lab);
        checks.push(without_tau);
        checks.push(self.check("τ", "tau", "tau"));
        checks
    }

    fn hierarchical(&self) -> Vec<Check> {
        let bilateral = Check::of_completed(
            format!("{}: bilateral U of the first two", self.label),
            VALUES.get(&format!("{} bilateral", self.key)),
            |results: &Results, tally| {
                let results = results.completed(tally).results;
                Some(results.group(0).treatment.fit()?.pairs.first()?.own)
            },
        );

        let mut checks = self.usual_with_tau();
        checks.push(bilateral.within(self.of_degrees));
        checks
    }

    fn check(&self, quantity: &str, name: &str, path: &str) -> Check {
        let check = Check::at(
            format!("{}: {quantity}", self.label),
            VALUES.get(&format!("{} {name}", self.key)),
            format!("groups/0/{path}"),
        );
        check.within(self.tolerance)
    }
}
