//! From a request to a fit, in the results' own units.

use std::f64::consts::FRAC_2_PI;

use super::data::Data;
use super::degrees::{self, Degrees};
use super::posterior::Posterior;
use crate::comparison::models::fit::{Curve, Fit, ONE_SD, Posteriors, Widths};
use crate::comparison::models::request::{Effect, Request, Wanted};
use crate::stats::{Interval, square};

/// The skew model has three more variables to sum over, so its grid is coarser.
const SKEW_FINENESS: f64 = 0.7;

const CURVE_POINTS: u32 = 80;

/// The curves leave out this share at each end.
const CURVE_TAIL: f64 = 0.005;

/// Of the time, with degrees of equivalence.
const POSTERIOR_SHARE: f64 = 0.6;

pub fn fit(request: &Request, effect: Effect, progress: &dyn Fn(f64)) -> Fit {
    with_fineness(request, effect, 1.0, progress)
}

/// Roughly, in densities to work out.
pub fn cost(request: &Request, effect: Effect) -> f64 {
    let terms = |dof: f64| if dof.is_finite() { 16.0 } else { 1.0 };
    let members: f64 = request.members().map(|entry| terms(entry.dof)).sum();
    let judged: f64 = request.judged().iter().map(|entry| terms(entry.dof)).sum();

    let each_member = match effect {
        Effect::Gauss => 2e3,
        Effect::Laplace => 3e3,
        Effect::Skew => 5e5,
    };
    let each_pair = 2e3 * judged / request.entries.len() as f64;
    each_member * members + 4e3 * judged + each_pair * request.pairs().len() as f64
}

/// `fineness` is 1, unless a test wants a finer grid.
pub(super) fn with_fineness(
    request: &Request,
    effect: Effect,
    fineness: f64,
    progress: &dyn Fn(f64),
) -> Fit {
    let own_fineness = if effect == Effect::Skew {
        SKEW_FINENESS
    } else {
        1.0
    };
    let data = Data::of(request, fineness * own_fineness);
    let posterior = Posterior::of(&data, effect, &|share| progress(POSTERIOR_SHARE * share));

    let sd = if request.lacks_variance() {
        posterior.distance_with(ONE_SD)
    } else {
        posterior.sd
    };
    let [low, high] = [0.025, 0.975].map(|p| data.origin + data.unit * posterior.quantile(p));
    let mut fit = Fit {
        value: data.origin + data.unit * posterior.mean,
        u: data.unit * sd,
        interval: Interval::new(low, high),
        tau: Some(data.unit * posterior.tau_quantile(0.5)),
        widths: Vec::new(),
        pairs: Vec::new(),
        posteriors: None,
    };

    if let Wanted::Degrees { .. } = request.wanted {
        let progress = |share| progress(POSTERIOR_SHARE + (1.0 - POSTERIOR_SHARE) * share);
        let Degrees { entries, pairs } = degrees::of(request, &data, &posterior, &progress);

        fit.widths = in_units(entries, data.unit);
        fit.pairs = in_units(pairs, data.unit);
        fit.posteriors = Some(posteriors(&data, &posterior));
    }
    fit
}

fn in_units(mut all: Vec<Widths>, unit: f64) -> Vec<Widths> {
    for widths in &mut all {
        widths.own *= unit;
        widths.without_tau = widths.without_tau.map(|width| width * unit);
    }
    all
}

fn posteriors(data: &Data, posterior: &Posterior) -> Posteriors {
    let Data { origin, unit, .. } = *data;
    let [low, high] = [CURVE_TAIL, 1.0 - CURVE_TAIL].map(|p| posterior.quantile(p));
    let mean = curve(
        Interval::new(origin + unit * low, origin + unit * high),
        |mean| posterior.share_below((mean - origin) / unit),
    );

    let taus = Interval::new(0.0, unit * posterior.tau_quantile(1.0 - CURVE_TAIL));
    let tau = curve(taus, |tau| posterior.share_of_taus_below(tau / unit));

    let median = unit * data.tau_median;
    let prior = |tau: f64| FRAC_2_PI / median / (1.0 + square(tau / median));
    let [low, high] = [0.025, 0.975].map(|p| unit * posterior.tau_quantile(p));

    Posteriors {
        mean,
        tau_prior: tau.iter().map(|&(tau, _)| (tau, prior(tau))).collect(),
        tau,
        tau_interval: Interval::new(low, high),
    }
}

/// The density, from the differences of a distribution function.
fn curve(extent: Interval, share_below: impl Fn(f64) -> f64) -> Curve {
    let step = extent.width() / f64::from(CURVE_POINTS);
    let edges = (0..=CURVE_POINTS).map(|edge| extent.low + step * f64::from(edge));
    let shares = Vec::from_iter(edges.clone().map(share_below));

    let each = edges.zip(shares.windows(2));
    each.map(|(edge, ends)| (edge + step / 2.0, ((ends[1] - ends[0]) / step).max(0.0)))
        .collect()
}
