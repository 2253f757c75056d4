//! Whole evaluations of small synthetic comparisons.

use proptest::prelude::*;

use super::error::Error;
use super::estimators::{self, Estimator, Kind, dersimonian_laird, mean, median, weighted_mean};
use super::evaluation::{Equivalence, Evaluation};
use super::models::Finished;
use super::*;
use crate::stats::Measured;
use crate::stats::simulation::Job;
use crate::testing::{assert_close, seeded};

const WITHOUT_BOOTSTRAP: [Uncertainty; 3] = [
    Uncertainty::Independent,
    Uncertainty::Correlated,
    Uncertainty::Pbmc,
];

fn calculated_estimators() -> Vec<&'static Estimator> {
    let all = estimators::ALL.iter().copied();
    all.filter(|estimator| matches!(estimator.kind, Kind::Formula(_)))
        .collect()
}

fn entry(lab: &str, reported: Measured, part: Part) -> Entry {
    Entry {
        lab: lab.into(),
        reported,
        corrected: None,
        dof: f64::INFINITY,
        part,
    }
}

fn group(comparison: usize, entries: Vec<Entry>) -> Group {
    Group {
        comparison,
        temperature: None,
        published: None,
        entries,
    }
}

/// One group in which all results are included.
fn single(results: &[Measured]) -> Network {
    let mut entries = Vec::new();
    for (position, &result) in results.iter().enumerate() {
        entries.push(entry(&format!("L{position}"), result, Part::Included));
    }

    Network {
        comparisons: vec![Comparison::default()],
        groups: vec![group(0, entries)],
    }
}

/// From each result's value and standard uncertainty.
fn single_of<const N: usize>(results: [[f64; 2]; N]) -> Network {
    single(&results.map(|[value, u]| Measured::new(value, u)))
}

fn method(estimator: &'static Estimator, uncertainty: Uncertainty) -> Method {
    Method {
        estimators: vec![estimator; 3],
        leave_one_out: false,
        uncertainty,
        link: Link::NationalStandard,
        interval: IntervalForm::HalfWidth,
        single_anchor_k: 2.0,
        guidance: Vec::new(),
    }
}

fn evaluate(network: &Network, method: &Method, draws: u32) -> Result<Equivalence, Error> {
    let evaluation = Evaluation::new(network, method.clone())?;
    let job = Job {
        samplers: evaluation.samplers(network),
        draws,
        seed: 9,
    };

    let tally = job.run();
    let found = evaluation.equivalence(network, &mut Finished::of(Some(&tally)));
    Ok(found.unwrap())
}

fn degrees(network: &Network, method: &Method, draws: u32) -> Vec<Degree> {
    let found = evaluate(network, method, draws).unwrap();
    found.degrees.into_iter().flatten().flatten().collect()
}

fn results() -> impl Strategy<Value = Vec<Measured>> {
    let result = (3.99..4.01_f64, 0.0003..0.004_f64).prop_map(|(value, u)| Measured::new(value, u));
    prop::collection::vec(result, 3..12)
}

/// A result's d from the weighted mean, with its standard uncertainty.
fn closed_form(results: &[Measured], own: Measured, leave_one_out: bool) -> Measured {
    let weight: f64 = results.iter().map(|result| 1.0 / result.variance()).sum();
    let moment: f64 = results
        .iter()
        .map(|result| result.value / result.variance())
        .sum();
    if !leave_one_out {
        let variance = own.variance() - 1.0 / weight;
        return Measured::new(own.value - moment / weight, variance.sqrt());
    }

    let other_weight = weight - 1.0 / own.variance();
    let other_moment = moment - own.value / own.variance();
    let variance = own.variance() + 1.0 / other_weight;
    Measured::new(own.value - other_moment / other_weight, variance.sqrt())
}

proptest! {
    #![proptest_config(seeded(24))]
    #[test]
    fn shift_scale_and_order_change_only_what_they_should(
        results in results(),
        shift in -100.0..100.0_f64,
        factor in 0.01..100.0_f64,
        estimator in prop::sample::select(calculated_estimators()),
        leave_one_out: bool,
    ) {
        let mut moved = Vec::new();
        for result in results.iter().rev() {
            moved.push(Measured::new(result.value * factor + shift, result.u * factor));
        }

        for uncertainty in WITHOUT_BOOTSTRAP {
            let method = Method { leave_one_out, ..method(estimator, uncertainty) };
            let before = degrees(&single(&results), &method, 2000);
            let after = degrees(&single(&moved), &method, 2000);

            for (before, after) in before.iter().zip(after.iter().rev()) {
                assert_close(after.d / factor, before.d, 1e-7);
                assert_close(after.expanded_u() / factor, before.expanded_u(), 1e-7);
            }
        }
    }

    #[test]
    fn pbmc_of_a_weighted_mean_agrees_with_the_closed_form(
        mut results in results(),
        stretch in prop::sample::select(vec![1.0, 1000.0]),
        leave_one_out: bool,
    ) {
        results[0].u *= stretch;
        let pbmc = method(&weighted_mean::ESTIMATOR, Uncertainty::Pbmc);
        let drawn = degrees(&single(&results), &Method { leave_one_out, ..pbmc }, 100_000);

        for (&result, degree) in results.iter().zip(drawn) {
            let d = closed_form(&results, result, leave_one_out);
            assert_close(degree.d, d.value, 0.02 * d.u);
            assert_close(degree.expanded_u(), 1.96 * d.u, 0.03 * d.u);
        }
    }
}

#[test]
fn two_laboratories_and_identical_values_give_numbers() {
    let mut methods = vec![method(
        &dersimonian_laird::ESTIMATOR,
        Uncertainty::RandomEffects,
    )];
    for estimator in calculated_estimators() {
        for uncertainty in WITHOUT_BOOTSTRAP {
            methods.push(method(estimator, uncertainty));
            methods.push(Method {
                leave_one_out: true,
                ..method(estimator, uncertainty)
            });
        }
    }

    let networks = [
        single_of([[4.0, 0.001], [4.002, 0.002]]),
        single_of([[4.0, 0.001], [4.0, 0.001]]),
        single_of([[4.0, 0.001], [4.0, 0.002], [4.0, 0.003]]),
    ];
    for network in networks {
        for method in &methods {
            for degree in degrees(&network, method, 1000) {
                assert!(degree.d.is_finite(), "{method:?}");
                assert!(degree.expanded_u().is_finite(), "{method:?}");
            }
        }
    }
}

#[test]
fn leaving_out_the_only_result_gives_a_reason() {
    let method = Method {
        leave_one_out: true,
        ..method(&median::ESTIMATOR, Uncertainty::Pbmc)
    };

    let refused = evaluate(&single_of([[4.0, 0.001]]), &method, 1000).err();
    assert!(matches!(refused, Some(Error::TooFewToLeaveOneOut { .. })));
}

/// A root, a successor anchored by A, and a second one anchored by C, known only from the first.
fn chain_of_three() -> Network {
    let mut comparisons = Vec::new();
    for (name, year) in [("root", 2001.0), ("first", 2005.0), ("second", 2009.0)] {
        comparisons.push(Comparison {
            name: Some(name.into()),
            year: Some(year),
            ..Comparison::default()
        });
    }

    let groups = vec![
        group(2, vec![anchor("C", 30.0), included("D", 35.0)]),
        group(0, vec![included("A", 11.0), included("B", 9.0)]),
        group(1, vec![anchor("A", 20.0), included("C", 22.0)]),
    ];
    Network {
        comparisons,
        groups,
    }
}

fn anchor(lab: &str, value: f64) -> Entry {
    entry(lab, Measured::new(value, 1.0), Part::Anchor)
}

fn included(lab: &str, value: f64) -> Entry {
    entry(lab, Measured::new(value, 1.0), Part::Included)
}

#[test]
fn an_anchor_from_an_earlier_successor_carries_its_degree_of_equivalence() {
    // A is 1 above the root's reference, C is 2 above A, and D is 5 above C.
    let formula = method(&weighted_mean::ESTIMATOR, Uncertainty::Independent);
    let found = evaluate(&chain_of_three(), &formula, 1).unwrap();

    let overall = found.capability.overall;
    assert_eq!(["A", "C", "D"].map(|lab| overall[lab].d), [1.0, 3.0, 8.0]);
    assert_close(overall["C"].expanded_u(), 2.0 * 3.5_f64.sqrt(), 1e-12);
}

#[test]
fn pbmc_draws_through_a_chain_of_anchors() {
    // d(D) is (D − C) + (C − A) + (A − B)/2 of independent results.
    let pbmc = method(&weighted_mean::ESTIMATOR, Uncertainty::Pbmc);
    let found = evaluate(&chain_of_three(), &pbmc, 200_000).unwrap();

    let degree = found.capability.overall["D"];
    assert_close(degree.d, 8.0, 0.03);
    assert_close(degree.expanded_u(), 1.96 * 4.5_f64.sqrt(), 0.04);
}

#[test]
fn a_broken_link_names_the_missing_anchor() {
    let mut network = chain_of_three();
    network.groups[0].entries[0].lab = "Z".into();

    let method = method(&mean::ESTIMATOR, Uncertainty::Independent);
    let refused = evaluate(&network, &method, 1).err();
    assert!(matches!(refused, Some(Error::MissingAnchor { anchor, .. }) if anchor == "Z"));
}

#[test]
fn a_corrected_value_counts_for_the_reference_and_the_reported_one_gets_the_d() {
    let mut network = single_of([[10.0, 1.0], [30.0, 1.0]]);
    network.groups[0].entries[1].corrected = Some(12.0);

    for uncertainty in [Uncertainty::Correlated, Uncertainty::Pbmc] {
        let found = degrees(&network, &method(&mean::ESTIMATOR, uncertainty), 100_000);
        assert_close(found[0].d, -1.0, 0.02);
        assert_close(found[1].d, 19.0, 0.02);
    }
}

/// The median is the greater of the first two results, so the first one's d is min(0, N(−1, 1)).
fn lopsided_degree(interval: IntervalForm) -> Degree {
    let network = single_of([[10.0, 1e-4], [11.0, 1.0], [100.0, 1e-4]]);
    let method = Method {
        interval,
        ..method(&median::ESTIMATOR, Uncertainty::Pbmc)
    };

    degrees(&network, &method, 400_000)[0]
}

#[test]
fn an_asymmetric_interval_has_the_halves_that_the_other_forms_combine() {
    let asymmetric = lopsided_degree(IntervalForm::Asymmetric);
    assert_close(asymmetric.d, -1.0, 0.01);
    assert_close(asymmetric.below, 1.96, 0.02);
    assert_close(asymmetric.above, 1.0, 0.01);

    let larger_half = lopsided_degree(IntervalForm::LargerHalf);
    assert_close(larger_half.expanded_u(), 1.96, 0.02);

    let half_width = lopsided_degree(IntervalForm::HalfWidth);
    assert_close(half_width.expanded_u(), 1.48, 0.02);
}
