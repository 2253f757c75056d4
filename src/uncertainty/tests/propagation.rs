//! First order, Kragten and Monte Carlo against closed forms.

use std::f64::consts::PI;

use super::{NAMES, parsed};
use crate::stats::simulation::Job;
use crate::testing::assert_close;
use crate::uncertainty::budget::Budget;
use crate::uncertainty::correlation::{Correlations, Pair};
use crate::uncertainty::kragten::Kragten;
use crate::uncertainty::monte_carlo::{MonteCarlo, NoVariance};
use crate::uncertainty::sampler::ModelSampler;
use crate::uncertainty::{Component, Error, Input, Model, Shape};

const DRAWS: u32 = 400_000;

/// Each input is 0, with one of the `components`. `r` correlates the first two.
fn model(text: &str, components: &[Component], r: f64) -> Model {
    let mut inputs = Vec::new();
    for (name, component) in NAMES.into_iter().zip(components) {
        inputs.push(Input::new(name, "", 0.0, vec![component.clone()]));
    }

    Model {
        program: parsed(text).unwrap().program,
        correlations: Correlations::new(vec![pair(0, 1, r)], &inputs).unwrap(),
        inputs,
    }
}

fn of_standard_normal(text: &str) -> Model {
    model(text, &[normal(1.0)], 0.0)
}

fn drawn(model: &Model) -> MonteCarlo {
    let sampler = Box::new(ModelSampler::new(model.clone()));
    let tally = Job {
        samplers: vec![sampler],
        draws: DRAWS,
        seed: 5,
    }
    .run();

    let budget = Budget::of(model).unwrap();
    MonteCarlo::of(model, &budget, &tally.outputs[0], tally.draws).unwrap()
}

fn pair(first: usize, second: usize, r: f64) -> Pair {
    Pair { first, second, r }
}

fn normal(u: f64) -> Component {
    Component::normal("", u)
}

fn student(dof: f64) -> Component {
    Component::student("", 1.0, dof)
}

fn within_one(shape: Shape) -> Component {
    Component::within("", shape, 1.0)
}

#[test]
fn full_correlation_adds_and_cancels() {
    for (r, u) in [(1.0, 0.7), (-1.0, 0.1), (0.0, 0.5)] {
        let sum = model("a + b", &[normal(0.3), normal(0.4)], r);

        assert_close(Budget::of(&sum).unwrap().result.u, u, 1e-12);
        assert_close(Kragten::of(&sum).unwrap().u, u, 1e-12);
        assert_close(drawn(&sum).u.unwrap(), u, 0.005 * u);
    }
}

#[test]
fn an_impossible_set_of_correlations_is_refused() {
    let inputs = ["a", "b", "c"].map(|name| Input::normal(name, "", 0.0, 1.0));

    for r in [0.9, 1.0] {
        let pairs = vec![pair(0, 1, r), pair(1, 2, r), pair(0, 2, -0.5)];
        let refused = Correlations::new(pairs, &inputs).unwrap_err();
        assert_eq!(refused, Error::ImpossibleCorrelations("a, b, c".into()));
    }
}

#[test]
fn each_shape_has_its_percentile_with_and_without_a_copula() {
    let cases = [
        (within_one(Shape::Rectangular), 0.95),
        (within_one(Shape::Triangular), 1.0 - 0.05_f64.sqrt()),
        (within_one(Shape::Arcsine), (0.025 * PI).cos()),
        (student(4.0), 2.776),
    ];

    for (component, end) in cases {
        for r in [0.0, 0.5] {
            let second_alone = model("b", &[normal(1.0), component.clone()], r);
            assert_close(drawn(&second_alone).symmetric.high, end, 0.015 * end);
        }
    }
}

#[test]
fn degrees_of_freedom_combine_unless_correlated() {
    let components = [student(4.0), student(4.0)];

    let independent = Budget::of(&model("a + b", &components, 0.0)).unwrap();
    assert_close(independent.dof, 8.0, 1e-12);

    let correlated = Budget::of(&model("a + b", &components, 0.5)).unwrap();
    assert_close(correlated.dof, 4.0, 1e-12);
    assert!(correlated.is_dof_approximate && !independent.is_dof_approximate);
}

#[test]
fn two_degrees_of_freedom_leave_no_variance() {
    assert_eq!(
        drawn(&model("a", &[student(2.0)], 0.0)).u,
        Err(NoVariance::FewDegreesOfFreedom)
    );
}

#[test]
fn the_square_of_a_normal_is_chi_squared_and_refutes_first_order() {
    let result = drawn(&of_standard_normal("a²"));

    assert_close(result.shortest.low, 0.0, 1e-4);
    assert_close(result.shortest.high, 3.841, 0.04);
    assert_eq!(result.validates, Some(false));
}

#[test]
fn first_order_is_confirmed_only_where_the_sampling_error_allows() {
    assert_eq!(drawn(&of_standard_normal("a")).validates, Some(true));
    assert_eq!(drawn(&model("a", &[normal(9.9)], 0.0)).validates, None);
}

#[test]
fn draws_outside_the_domain_are_counted() {
    let outside = drawn(&of_standard_normal("sqrt(1 + a)")).outside_domain;

    // Φ(−1).
    assert_close(f64::from(outside) / f64::from(DRAWS), 0.1587, 0.002);
}

#[test]
fn a_model_with_no_value_or_no_derivative_is_refused() {
    let no_derivative = Budget::of(&of_standard_normal("sqrt(a)")).unwrap_err();
    assert_eq!(no_derivative, Error::NoDerivative("a".into()));

    let no_value = Budget::of(&of_standard_normal("1/a")).unwrap_err();
    assert_eq!(no_value, Error::NoValue);
}
