//! The linear pool: the equal mixture of the results' own distributions.
//!
//! ```text
//! value = x̄
//! u²    = mean((x − x̄)² + u²)
//! ```
//!
//! A result is N(x, u²), or with ν degrees of freedom Student's t about x with the standard
//! deviation u. For ν ≤ 2 it is scaled by u, and the pool has no standard deviation. U(d) is the
//! 95th percentile of |the result's own error − the pool about x̄|. Source: the NIST Consensus
//! Builder, after Stone, Annals of Mathematical Statistics 32 (1961) 1339 (second-hand).

use super::fit::{Fit, Widths};
use super::request::Request;
use crate::comparison::network::Entry;
use crate::stats::mixture::{Estimated, Mixture};
use crate::stats::{Interval, normal_tail, root, root_sum_of_squares, sample};

/// One normal distribution of a mixture.
struct Bell {
    weight: f64,
    centre: f64,
    sd: f64,
}

/// One included result.
struct Member {
    /// From the pool's mean.
    offset: f64,
    error: Mixture,
}

pub fn fit(request: &Request, progress: &dyn Fn(f64)) -> Fit {
    let value = sample::mean(&request.values());
    let mut members = Vec::new();
    let mut spreads = Vec::new();
    for entry in request.members() {
        let offset = entry.counted().value - value;
        let error = error_of(entry);
        members.push(Member { offset, error });
        spreads.extend([offset, entry.reported.u]);
    }
    let spread = root_sum_of_squares(spreads) / (members.len() as f64).sqrt();

    let mut widths = Vec::new();
    for entry in request.judged() {
        progress(widths.len() as f64 / request.entries.len() as f64);
        widths.push(Widths {
            own: expanded_u(entry, &members, spread),
            without_tau: None,
            sampling_error: None,
        });
    }

    let pool = bells(&members, Mixture::clone);
    let quantile = |p: f64| value + root::of_rising(|y| share_below(&pool, y) - p, 0.0, spread);
    Fit {
        value,
        u: if request.lacks_uncertainty() {
            f64::INFINITY
        } else {
            spread
        },
        interval: Interval::new(quantile(0.025), quantile(0.975)),
        tau: None,
        widths,
        pairs: Vec::new(),
        posteriors: None,
    }
}

/// Roughly, in densities to work out.
pub fn cost(request: &Request) -> f64 {
    let has_dof = request.entries.iter().any(|entry| entry.dof.is_finite());
    let each = if has_dof { 800.0 } else { 25.0 };

    each * (request.members().count() * (1 + request.judged().len())) as f64
}

fn error_of(entry: &Entry) -> Mixture {
    let Entry { reported, dof, .. } = *entry;
    let shrinking = if dof > 2.0 { 1.0 - 2.0 / dof } else { 1.0 };

    Mixture::student(Estimated {
        u: reported.u * shrinking.sqrt(),
        dof,
        reach: 0.0,
        fineness: 1.0,
    })
}

fn expanded_u(entry: &Entry, members: &[Member], spread: f64) -> f64 {
    let own = error_of(entry);
    let difference = bells(members, |error| error.plus(&own));

    let within = |size: f64| share_below(&difference, size) - share_below(&difference, -size);
    let guess = 2.0 * root_sum_of_squares([spread, entry.reported.u]);
    root::size_with(within, 0.95, guess)
}

/// The equal mixture of the members, each with the error that `widened` makes of its own.
fn bells(members: &[Member], widened: impl Fn(&Mixture) -> Mixture) -> Vec<Bell> {
    let mut bells = Vec::new();
    for member in members {
        let error = widened(&member.error);
        bells.extend(error.weighted().map(|(weight, sd)| Bell {
            weight: weight / members.len() as f64,
            centre: member.offset,
            sd,
        }));
    }
    bells
}

fn share_below(bells: &[Bell], y: f64) -> f64 {
    let shares = bells.iter();
    shares
        .map(|bell| bell.weight * normal_tail::below((y - bell.centre) / bell.sd))
        .sum()
}
