//! Holds the grid to a finer one and to a plain sampler, on synthetic results that are hard on it.

use super::data::Data;
use super::fit::with_fineness;
use super::plain_sampler::{self, Draw, Lab};
use super::posterior::Posterior;
use crate::comparison::models::fit::{Fit, ONE_SD};
use crate::comparison::models::request::{Effect, MeanPrior, Model, Priors, Request, Wanted};
use crate::comparison::network::{Entry, Part};
use crate::stats::random::Stream;
use crate::stats::{Measured, sample};

const KNOWN: f64 = f64::INFINITY;
const SYMMETRIC: [Effect; 2] = [Effect::Gauss, Effect::Laplace];
const ALL: [Effect; 3] = [Effect::Gauss, Effect::Laplace, Effect::Skew];

/// Of a fit, in the order in which [`numbers`] and [`sampled`] give them.
const NAMES: [&str; 11] = [
    "value",
    "interval from",
    "interval to",
    "u",
    "τ",
    "first U(d)",
    "first U(d) without τ",
    "second U(d)",
    "second U(d) without τ",
    "bilateral U",
    "bilateral U without τ",
];

fn labs(results: &[(f64, f64)], dof: f64) -> Vec<Lab> {
    results.iter().map(|&(x, u)| Lab { x, u, dof }).collect()
}

fn two_results(dof: f64) -> Vec<Lab> {
    labs(&[(7.0, 0.001), (7.004, 0.002)], dof)
}

fn usual(dof: f64) -> Vec<Lab> {
    let values = [9.1, 0.3, 1.2, -0.8, 2.9, 0.1, -1.9, 4.0];
    let uncertainties = [1.5, 0.4, 1.0, 0.7, 2.0, 0.9, 1.1, 0.6];
    labs(&Vec::from_iter(values.into_iter().zip(uncertainties)), dof)
}

fn far_outlier(dof: f64) -> Vec<Lab> {
    let values = [1000.0, 0.3, 1.2, -0.8, 0.9, 0.1, -1.4];
    labs(&values.map(|x| (x, 1.0)), dof)
}

fn unlike_uncertainties(dof: f64) -> Vec<Lab> {
    let results = [
        (0.5, 0.001),
        (0.1, 1.0),
        (-0.9, 1.0),
        (1.6, 0.8),
        (0.0, 1.0),
    ];
    labs(&results, dof)
}

/// With effects that lean to one side.
fn many(dof: f64) -> Vec<Lab> {
    let mut stream = Stream::new(3, 0);
    let results = (0..500).map(|_| {
        let u = 0.3 + stream.uniform();
        (stream.gamma(4.0) + u * stream.normal(), u)
    });
    labs(&Vec::from_iter(results), dof)
}

fn fit(labs: &[Lab], effect: Effect, mean: MeanPrior, fineness: f64) -> Fit {
    with_fineness(&request(labs, effect, mean), effect, fineness, &|_| {})
}

fn request(labs: &[Lab], effect: Effect, mean: MeanPrior) -> Request {
    let entries = labs.iter().map(|lab| Entry {
        lab: String::new(),
        reported: Measured::new(lab.x, lab.u),
        corrected: None,
        dof: lab.dof,
        part: Part::Included,
    });
    Request {
        model: Model::Hierarchical(effect),
        entries: entries.collect(),
        priors: Priors {
            mean,
            tau_median: None,
        },
        wanted: Wanted::Degrees {
            pairs: vec![[0, 1]],
        },
    }
}

fn numbers(fit: &Fit) -> Vec<f64> {
    let mut numbers = vec![fit.value, fit.interval.low, fit.interval.high];
    numbers.extend([fit.u, fit.tau.unwrap()]);
    for widths in [fit.widths[0], fit.widths[1], fit.pairs[0]] {
        numbers.extend([widths.own, widths.without_tau.unwrap()]);
    }
    numbers
}

fn sampled(labs: &[Lab], effect: Effect, prior: MeanPrior, steps: usize) -> Vec<f64> {
    let draws = plain_sampler::sample(labs, effect, prior, steps);
    let percentile = |probability: f64, of: &dyn Fn(&Draw) -> f64| {
        let sorted = sample::sorted(&Vec::from_iter(draws.iter().map(of)));
        sample::quantile_of_sorted(&sorted, probability)
    };

    let means = Vec::from_iter(draws.iter().map(|draw| draw.mean));
    let mean = sample::mean(&means);
    let mut numbers = vec![mean];
    numbers.extend([0.025, 0.975].map(|p| percentile(p, &|draw| draw.mean)));
    numbers.push(if labs.len() == 2 {
        percentile(ONE_SD, &|draw| (draw.mean - mean).abs())
    } else {
        sample::standard_deviation(&means)
    });
    numbers.push(percentile(0.5, &|draw| draw.tau));

    for lab in [0, 1] {
        numbers.extend([1.0, 0.0].map(|with_tau| {
            percentile(0.95, &|draw| {
                (mean - draw.mean + with_tau * draw.effects[lab] + draw.errors[lab]).abs()
            })
        }));
    }
    numbers.extend([1.0, 0.0].map(|with_tau| {
        percentile(0.95, &|Draw {
                               effects, errors, ..
                           }| {
            (with_tau * (effects[0] - effects[1]) + errors[0] - errors[1]).abs()
        })
    }));
    numbers
}

/// The value and the interval's ends are held to a share of its half-width, and the rest to a share
/// of their own size.
#[track_caller]
fn assert_agree(found: &[f64], expected: &[f64], share: f64, case: &str) {
    let half_width = (expected[2] - expected[1]) / 2.0;
    for (position, name) in NAMES.iter().enumerate() {
        let [found, expected] = [found[position], expected[position]];
        let size = if position < 3 { half_width } else { expected };

        assert!(
            (found - expected).abs() <= share * size,
            "{case}: {name} is {found}, and not {expected}"
        );
    }
}

#[track_caller]
fn assert_holds_on_a_finer_grid(labs: &[Lab], effects: &[Effect]) {
    for &effect in effects {
        let [usual, finer] =
            [1.0, 1.5].map(|own| numbers(&fit(labs, effect, MeanPrior::Flat, own)));
        let share = if effect == Effect::Skew { 0.01 } else { 0.0025 };

        assert_agree(
            &usual,
            &finer,
            share,
            &format!("{effect:?}, ν = {}", labs[0].dof),
        );
    }
}

/// The sampler's own error is up to a third of the tolerance.
#[track_caller]
fn assert_sampler_agrees(labs: &[Lab], effects: &[Effect], prior: MeanPrior, steps: usize) {
    for &effect in effects {
        let summed = numbers(&fit(labs, effect, prior, 1.0));
        // Its chain for the skew model mixes slowly.
        let steps = if effect == Effect::Skew {
            4 * steps
        } else {
            steps
        };

        let case = format!("{effect:?}, ν = {}", labs[0].dof);
        assert_agree(&summed, &sampled(labs, effect, prior, steps), 0.03, &case);
    }
}

/// With and without degrees of freedom, on a finer grid and by the sampler.
#[track_caller]
fn assert_holds(labs: fn(f64) -> Vec<Lab>, dof: f64, sampled: &[Effect], steps: usize) {
    assert_holds_on_a_finer_grid(&labs(KNOWN), &ALL);
    assert_holds_on_a_finer_grid(&labs(dof), &SYMMETRIC);
    assert_sampler_agrees(&labs(KNOWN), sampled, MeanPrior::Flat, steps);
    assert_sampler_agrees(&labs(dof), &SYMMETRIC, MeanPrior::Flat, steps);
}

#[test]
fn the_grid_holds_for_usual_results() {
    assert_holds(usual, 4.0, &ALL, 200_000);
}

#[test]
fn the_grid_holds_for_two_results() {
    assert_holds(two_results, 2.0, &ALL, 600_000);
}

/// The sampler cannot cross between a small τ and a large one that both explain the outlier, as
/// the skew model and four degrees of freedom allow. The validation record has the second case.
#[test]
fn the_grid_holds_for_an_outlier_a_thousand_u_away() {
    assert_holds(far_outlier, 1.0, &SYMMETRIC, 300_000);
    assert_holds_on_a_finer_grid(&far_outlier(4.0), &SYMMETRIC);
}

#[test]
fn the_grid_holds_for_uncertainties_a_thousand_times_apart() {
    assert_holds(unlike_uncertainties, 4.0, &ALL, 300_000);
}

#[test]
fn the_grid_holds_for_500_laboratories() {
    assert_holds(many, 30.0, &SYMMETRIC, 30_000);
}

#[test]
fn the_skew_model_takes_degrees_of_freedom_and_the_trees_prior() {
    let labs = &usual(6.0)[..4];
    assert_sampler_agrees(labs, &[Effect::Skew], MeanPrior::DecisionTree, 200_000);
}

/// A result with next to no error of its own has μ's distance from its mean as its U(d) without τ.
#[test]
fn degrees_hold_where_a_far_tail_draws_the_mean_away_from_the_peak() {
    let results = [
        (0.0, 0.03),
        (0.01, 1.0),
        (-0.01, 1.0),
        (0.02, 1.0),
        (1e5, 1.0),
    ];
    let request = request(&labs(&results, KNOWN), Effect::Skew, MeanPrior::Flat);
    let posterior = Posterior::of(&Data::of(&request, 0.7), Effect::Skew, &|_| {});
    assert!(posterior.mean > 5.0 * posterior.typical_width());

    let fit = with_fineness(&request, Effect::Skew, 1.0, &|_| {});
    let share = fit.widths[0].without_tau.unwrap() / posterior.distance_with(0.95);
    assert!((share - 1.0).abs() < 0.005, "{share}");
}
