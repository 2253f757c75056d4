//! The validation record passes, can fail, and claims no more than it checks.

use std::slice;

use super::support::*;
use crate::engine::validation::{Case, Method, Suite};
use crate::report::text;
use crate::study::findings::Widget;
use crate::study::settings::Scope;
use crate::tools::validation::{Validated, cases, drawn, record};
use crate::tools::{ALL, compare, engine};

/// Menus that choose what is shown, or repeat another menu's methods.
const NO_METHODS: [&str; 20] = [
    "method",
    "unlabelled-rows",
    "ramps",
    "charted-lab",
    "sheet-language",
    "anchor-estimator",
    "versus-estimator",
    "versus-uncertainty",
    "versus-link",
    "tree-consistent",
    "tree-symmetric",
    "tree-normal",
    "bilateral-group",
    "bilateral-lab",
    "diagnostic",
    "diagnostic-against",
    "youden-x",
    "youden-y",
    "component-class",
    "standards",
];

/// Options that add no calculation.
const IDLE_OPTIONS: [(&str, &str); 2] = [("propagation", "conventional"), ("coverage", "fixed")];

fn suites() -> impl Iterator<Item = Suite> {
    ALL.iter().map(|tool| (engine(tool).validation)())
}

fn methods() -> Vec<Method> {
    suites().flat_map(|suite| suite.methods).collect()
}

fn passes(case: &Case) -> bool {
    let cases = slice::from_ref(case);
    record(cases, drawn(cases, &|_| {})).passes
}

#[test]
fn every_known_value_is_reproduced() {
    let cases = cases();
    let Validated { report, passes } = record(&cases, drawn(&cases, &|_| {}));
    assert!(passes, "{}", text::of("", &report));
}

#[test]
fn a_wrong_value_fails() {
    let mut k17 = (compare::ENGINE.validation)().cases.remove(0);
    assert!(passes(&k17));

    k17.study.sheet_mut("results").rows[1][2] = "4.0110".into();
    assert!(!passes(&k17));
}

#[test]
fn without_draws_the_monte_carlo_checks_fail() {
    assert!(!record(&cases(), Vec::new()).passes);
}

#[test]
fn every_method_is_either_checked_or_listed_as_unchecked() {
    for suite in suites() {
        let covered: Vec<&Method> = suite.cases.iter().flat_map(|case| &case.covers).collect();

        for method in &suite.methods {
            let is_listed = method.why_unchecked.is_some();
            assert_ne!(covered.contains(&method), is_listed, "{}", method.name());
        }
        for method in covered {
            assert!(suite.methods.contains(method), "{}", method.name());
        }
    }
}

#[test]
fn every_option_of_a_menu_is_among_the_methods() {
    let mut known = Vec::from(IDLE_OPTIONS);
    for setting in methods().iter().filter_map(|method| method.chosen_by) {
        known.push((setting.key, setting.option));
    }

    let mut studies = all_examples();
    studies.extend(cases().into_iter().map(|case| case.study));
    for control in studies
        .iter()
        .flat_map(|study| findings(study).controls.into_values())
    {
        let (key, _) = Scope::split(&control.key);
        if let Widget::Options(items) = &control.widget
            && !NO_METHODS.contains(&key)
        {
            // An empty value falls back on another setting.
            for item in items.iter().filter(|item| !item.value.is_empty()) {
                assert!(known.contains(&(key, &item.value)), "{key}={}", item.value);
            }
        }
    }
}

#[test]
fn a_case_fails_with_any_other_option_than_the_one_that_it_covers() {
    let settings: Vec<_> = methods().iter().filter_map(|each| each.chosen_by).collect();

    for mut case in cases() {
        let sound = case.study.clone();
        for own in case.covers.clone().iter().filter_map(|each| each.chosen_by) {
            for other in settings.iter().filter(|other| other.key == own.key) {
                case.study = sound.clone();
                case.study.set(own.key, other.option);
                assert_eq!(passes(&case), *other == own, "{}: {other:?}", case.title);
            }
        }
    }
}

#[test]
fn cases_with_one_title_have_one_basis() {
    let cases = cases();
    for case in &cases {
        let first = cases.iter().find(|each| each.title == case.title).unwrap();
        assert!(first.basis == case.basis, "{}", case.title);
        assert_eq!(first.remark, case.remark);
        assert!(!case.checks.is_empty(), "{}", case.title);
    }
}
