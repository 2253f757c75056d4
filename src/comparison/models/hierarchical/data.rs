//! A group's results and priors, about their median and in units of their median uncertainty.

use crate::comparison::models::request::{MeanPrior, Request};
use crate::comparison::network::{Entry, Part};
use crate::stats::mixture::{Estimated, Mixture};
use crate::stats::{sample, square};

pub struct Data {
    pub origin: f64,
    pub unit: f64,
    /// The included results, in the order of the entries.
    pub members: Vec<Member>,
    pub range: f64,
    pub tau_median: f64,
    mean_prior: Option<StudentPrior>,
    /// Whether μ has a variance, which the grid must then reach far enough for.
    pub has_variance: bool,
    /// Divides every step of the grid, and multiplies the depth to which it follows the tails.
    pub fineness: f64,
}

pub struct Member {
    pub x: f64,
    pub u: f64,
    /// What σ may be, given u and its prior.
    pub error: Mixture,
}

/// With three degrees of freedom.
struct StudentPrior {
    centre: f64,
    sd: f64,
}

impl Data {
    pub fn of(request: &Request, fineness: f64) -> Self {
        let given = request.values();
        let origin = sample::median(&given);
        let unit = request.sigma_median();

        let values = Vec::from_iter(given.iter().map(|x| (x - origin) / unit));
        let range = sample::extent(values.iter().copied()).width();

        let mut members = Vec::new();
        for (entry, &x) in request.members().zip(&values) {
            let u = entry.reported.u / unit;
            let estimated = Estimated {
                u,
                dof: entry.dof,
                reach: range,
                fineness,
            };
            let error = Mixture::with_prior(estimated, |sigma| log_half_cauchy(sigma, 1.0));
            members.push(Member { x, u, error });
        }

        let mean_prior = match request.priors.mean {
            MeanPrior::Flat => None,
            MeanPrior::DecisionTree => Some(StudentPrior {
                centre: sample::mean(&values),
                sd: sample::standard_deviation(&values),
            }),
        };

        Self {
            origin,
            unit,
            members,
            range,
            tau_median: request.tau_median() / unit,
            mean_prior,
            has_variance: !request.lacks_variance(),
            fineness,
        }
    }

    /// Without its constant, like the other logarithms of densities.
    pub fn log_prior_of_mean(&self, mean: f64) -> f64 {
        match self.mean_prior {
            Some(StudentPrior { centre, sd }) => -2.0 * libm::log1p(square((mean - centre) / sd)),
            None => 0.0,
        }
    }
}

/// For each entry, its position among the members. None for an excluded one.
pub fn positions(entries: &[Entry]) -> Vec<Option<usize>> {
    let mut members = 0..;
    let each = entries.iter();
    each.map(|entry| (entry.part == Part::Included).then(|| members.next())?)
        .collect()
}

/// The density of the logarithm of a size whose prior is half-Cauchy.
pub fn log_half_cauchy(size: f64, median: f64) -> f64 {
    -libm::log(size / median + median / size)
}
