//! Holds each estimator's form for blocks of draws to its plain form.

use std::collections::HashSet;

use proptest::prelude::*;

use super::blocks::{LANES, draw_of_each};
use super::{ALL, Estimator, dersimonian_laird, mandel_paule, reml};
use crate::stats::Measured;
use crate::stats::random::Stream;
use crate::testing::{assert_close, seeded};

fn formulas() -> impl Iterator<Item = &'static Estimator> {
    let all = ALL.iter().copied();
    all.filter(|estimator| estimator.calculation().is_some())
}

/// `rows` has [`LANES`] draws of each result, and `tolerance` takes the plain value.
fn assert_blocks_are_plain(
    estimator: &Estimator,
    u: &[f64],
    rows: &[f64],
    tolerance: fn(f64) -> f64,
) {
    let blocks = estimator.for_blocks(u).unwrap();
    let mut from_all = [0.0; LANES];
    blocks.all(rows, &mut from_all);
    let mut from_others = vec![0.0; rows.len()];
    blocks.leaving_one_out(rows, LANES, &mut from_others);

    for draw in 0..LANES {
        let values = draw_of_each(rows, LANES, draw);
        let results: Vec<Measured> = values.zip(u).map(|(x, &u)| Measured::new(x, u)).collect();

        let plain = estimator.estimate(&results).unwrap().reference.value;
        assert_close(from_all[draw], plain, tolerance(plain));

        for out in 0..results.len() {
            let others = [&results[..out], &results[out + 1..]].concat();
            let plain = estimator.estimate(&others).unwrap().reference.value;
            assert_close(from_others[out * LANES + draw], plain, tolerance(plain));
        }
    }
}

struct Draws {
    u: Vec<f64>,
    rows: Vec<f64>,
}

/// Of `n` results whose uncertainties span `decades`, and which scatter by so many times those.
fn draws(n: usize, decades: f64, scatter: f64, seed: u64) -> Draws {
    let mut stream = Stream::new(seed, 0);
    let u = Vec::from_iter((0..n).map(|_| 10_f64.powf(decades * (stream.uniform() - 0.5))));

    let mut rows = Vec::new();
    for u in &u {
        rows.extend((0..LANES).map(|_| scatter * u * stream.normal()));
    }
    Draws { u, rows }
}

#[test]
fn blocks_equal_the_plain_estimators() {
    for estimator in formulas() {
        for n in [2, 5, 8] {
            let mut stream = Stream::new(4, n as u64);
            let u: Vec<f64> = (0..n).map(|_| 0.2 + stream.uniform()).collect();
            let rows: Vec<f64> = (0..n * LANES).map(|_| 2.0 * stream.normal()).collect();

            assert_blocks_are_plain(estimator, &u, &rows, |_| 1e-10);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn the_tuned_kernel_equals_the_plain_estimator(
        n in 2..130_usize,
        decades in 0.0..3.0_f64,
        scatter in 0.1..5.0_f64,
        wild in prop::sample::select(vec![0.0, 1e6]),
        seed: u64,
    ) {
        let Draws { u, mut rows } = draws(n, decades, scatter, seed);
        for x in &mut rows[..LANES] {
            *x += wild;
        }

        let estimator = &dersimonian_laird::ESTIMATOR;
        assert_blocks_are_plain(estimator, &u, &rows, |plain| 1e-8 * (1.0 + plain.abs()));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_search_in_lanes_finds_what_the_plain_one_finds(
        n in 2..14_usize,
        decades in 0.0..3.0_f64,
        scatter in 0.1..5.0_f64,
        wild in prop::sample::select(vec![0.0, 1e3]),
        seed: u64,
    ) {
        let Draws { u, mut rows } = draws(n, decades, scatter, seed);
        rows[0] += wild;

        for estimator in [&mandel_paule::ESTIMATOR, &reml::ESTIMATOR] {
            assert_blocks_are_plain(estimator, &u, &rows, |plain| 1e-10 * (1.0 + plain.abs()));
        }
    }
}

#[test]
fn an_estimator_has_a_tau_for_one_result_as_for_several() {
    let results = [Measured::new(1.0, 0.1), Measured::new(2.0, 0.2)];

    for estimator in formulas() {
        let of_one = estimator.estimate(&results[..1]).unwrap();
        let of_both = estimator.estimate(&results).unwrap();
        assert_eq!(
            of_one.tau.is_some(),
            of_both.tau.is_some(),
            "{}",
            estimator.key
        );
    }
}

#[test]
fn keys_differ_and_each_family_stands_together() {
    let keys: HashSet<&str> = ALL.iter().map(|estimator| estimator.key).collect();
    assert_eq!(keys.len(), ALL.len());

    let families: HashSet<&str> = ALL.iter().map(|each| each.family.label()).collect();
    assert_eq!(
        ALL.chunk_by(|a, b| a.family == b.family).count(),
        families.len()
    );
}
