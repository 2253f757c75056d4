//! The expanded uncertainties of degrees of equivalence, as 95th percentiles over the posterior.
//!
//! ```text
//! unilateral:  |mean(μ) − μ + λ + N(0, σ²)|
//! bilateral:   |λ₁ − λ₂ + N(0, σ₁² + σ₂²)|
//! ```
//!
//! The effects λ are fresh ones; without τ, they are left out. An excluded result has σ = u. In a
//! bilateral degree each σ has its own posterior, and is taken as independent of τ and of the other.

use super::data::{self, Data};
use super::distances::{self, Part, Ruler, Table};
use super::effects::Standard;
use super::posterior::{Posterior, Weighted};
use super::row::Row;
use super::term;
use crate::comparison::models::fit::{ONE_SD, Widths};
use crate::comparison::models::request::Request;
use crate::stats::mixture::{self, Mixture};
use crate::stats::quadrature::share_of_node;

/// The tables reach so far that they hold this share of μ and of τ.
const NEARLY_ALL: f64 = 0.9995;

/// In standard deviations: nearly no effect is larger.
const EFFECT_REACH: f64 = 6.0;

const MOST_REFINEMENT: f64 = 16.0;

/// A node with less than this share of its row, or a σ of less weight, is left out.
const NEGLIGIBLE: f64 = 1e-6;

/// In the data's units.
pub struct Degrees {
    pub entries: Vec<Widths>,
    pub pairs: Vec<Widths>,
}

/// Something of the distance with τ, and the same of that without.
#[derive(Clone)]
struct Both<T> {
    with_tau: T,
    without_tau: T,
}

/// The distances' distributions, added up over the nodes.
struct Sums<'a> {
    data: &'a Data,
    posterior: &'a Posterior,
    rulers: Both<Ruler>,
    overall: Both<Table>,
    /// For each member with degrees of freedom, and each σ that it may have.
    by_sigma: Vec<Vec<Both<Table>>>,
    /// Of λ₁ − λ₂, on the ruler with τ.
    of_pairs: Table,
}

/// Where the sizes of a ruler fall among a row's nodes, when μ is shifted by some effect.
struct Reaches {
    low: Vec<f64>,
    high: Vec<f64>,
}

pub fn of(
    request: &Request,
    data: &Data,
    posterior: &Posterior,
    progress: &dyn Fn(f64),
) -> Degrees {
    let mut sums = Sums::new(data, posterior);
    let mut done = 0;
    for rows in posterior.rows.chunk_by(|a, b| a.row.form == b.row.form) {
        let standard = rows[0].row.form.standard(data.fineness);
        for row in rows {
            progress(f64::from(done) / posterior.rows.len() as f64);
            sums.add_row(row, &standard);
            done += 1;
        }

        if !request.pairs().is_empty() {
            sums.add_pairs(rows, &standard);
        }
    }

    let mut entries = Vec::new();
    let mut errors = Vec::new();
    for (entry, member) in request
        .entries
        .iter()
        .zip(data::positions(&request.entries))
    {
        let known = Mixture::normal(entry.reported.u / data.unit);
        let estimated = member.filter(|&member| !sums.by_sigma[member].is_empty());

        entries.push(estimated.map_or_else(|| sums.of_known(&known), |own| sums.of_member(own)));
        errors.push(estimated.map_or(known, |own| sums.error_of(own)));
    }

    let pairs = request.pairs().iter();
    let pairs = pairs.map(|&[first, second]| sums.of_pair(&errors[first].plus(&errors[second])));
    Degrees {
        entries,
        pairs: pairs.collect(),
    }
}

impl<'a> Sums<'a> {
    fn new(data: &'a Data, posterior: &'a Posterior) -> Self {
        let scale = posterior.distance_with(ONE_SD);
        let reach = posterior.distance_with(NEARLY_ALL);

        // A far tail can draw the mean away from the peak. All distances are then much alike.
        let remoteness = scale / (2.0 * posterior.typical_width());
        let fineness = data.fineness * remoteness.clamp(1.0, MOST_REFINEMENT);
        let rulers = Both {
            with_tau: Ruler::new(
                scale.min(posterior.tau_quantile(0.5)),
                reach + EFFECT_REACH * posterior.tau_quantile(NEARLY_ALL),
                fineness,
            ),
            without_tau: Ruler::new(scale, reach, fineness),
        };
        let empty = Both {
            with_tau: rulers.with_tau.empty_table(),
            without_tau: rulers.without_tau.empty_table(),
        };

        let mut by_sigma = Vec::new();
        for member in &data.members {
            let count = member.error.parts.len();
            by_sigma.push(vec![empty.clone(); if count > 1 { count } else { 0 }]);
        }

        Self {
            data,
            posterior,
            of_pairs: rulers.with_tau.empty_table(),
            rulers,
            overall: empty,
            by_sigma,
        }
    }

    fn add_row(&mut self, &Weighted { weight, ref row }: &Weighted, standard: &Standard) {
        let has_dof = self.by_sigma.iter().any(|tables| !tables.is_empty());
        let terms = has_dof.then(|| row.form.terms(row.tau, self.data));

        let mean = self.posterior.mean;
        let unshifted = Reaches::of(row, mean, &self.rulers.without_tau);
        // An effect that is narrower than the nodes' spacing would leave steps between them. It
        // is then so small that ±τ stands for it.
        let shifted = (row.tau < row.spacing()).then(|| {
            [-row.tau, row.tau].map(|effect| Reaches::of(row, mean + effect, &self.rulers.with_tau))
        });

        let mut own = self.overall.clone();
        for (node, mass) in row.masses.nodes() {
            if mass < NEGLIGIBLE {
                continue;
            }

            let place = row.stretch.place(node);
            let without_tau = |number, _| unshifted.share(number, node);
            let with_tau = |number, size: f64| match &shifted {
                Some([down, up]) => (down.share(number, node) + up.share(number, node)) / 2.0,
                None => {
                    let below = |end: f64| standard.share_below((end + place - mean) / row.tau);
                    below(size) - below(-size)
                }
            };
            self.rulers.with_tau.fill(&mut own.with_tau, with_tau);
            (self.rulers.without_tau).fill(&mut own.without_tau, without_tau);

            self.overall.add(&own, weight * mass);
            if let Some(terms) = &terms {
                self.add_by_sigma(terms, place, &own, weight * mass);
            }
        }
    }

    /// Shares one node's tables among each member's σ, by how well they explain its residual.
    fn add_by_sigma(
        &mut self,
        terms: &[Vec<term::Term>],
        mean: f64,
        own: &Both<Table>,
        weight: f64,
    ) {
        let mut shares = Vec::new();
        for ((tables, terms), member) in self.by_sigma.iter_mut().zip(terms).zip(&self.data.members)
        {
            if tables.is_empty() {
                continue;
            }

            shares.resize(tables.len(), 0.0);
            term::weigh_parts(terms, member.x - mean, &mut shares);
            for (tables, share) in tables.iter_mut().zip(&shares) {
                tables.add(own, weight * share);
            }
        }
    }

    /// The rows have one form.
    fn add_pairs(&mut self, rows: &[Weighted], standard: &Standard) {
        let in_taus = Ruler::new(1.0, 20.0 * EFFECT_REACH, self.data.fineness);
        let mut standard_table = in_taus.empty_table();
        in_taus.fill(&mut standard_table, |_, size| {
            standard.share_of_pairs_within(size)
        });

        let mut own = self.rulers.with_tau.empty_table();
        for Weighted { weight, row } in rows {
            self.rulers.with_tau.fill(&mut own, |_, size| {
                in_taus.share_within(&standard_table, size / row.tau)
            });
            distances::add(&mut self.of_pairs, &own, *weight);
        }
    }

    /// Of a result whose σ is its u.
    fn of_known(&self, error: &Mixture) -> Widths {
        let Both {
            with_tau,
            without_tau,
        } = &self.rulers;

        widths(
            with_tau.expanded_u_with(&self.overall.with_tau, error),
            without_tau.expanded_u_with(&self.overall.without_tau, error),
        )
    }

    fn of_member(&self, member: usize) -> Widths {
        let mut with_tau = Vec::new();
        let mut without_tau = Vec::new();
        for (tables, sd) in self.sigmas(member) {
            let part = |table| Part { table, sd };
            with_tau.push(part(&tables.with_tau));
            without_tau.push(part(&tables.without_tau));
        }

        widths(
            self.rulers.with_tau.expanded_u(&with_tau),
            self.rulers.without_tau.expanded_u(&without_tau),
        )
    }

    /// `errors` is the sum of both results' errors.
    fn of_pair(&self, errors: &Mixture) -> Widths {
        widths(
            self.rulers.with_tau.expanded_u_with(&self.of_pairs, errors),
            errors.size_with(0.95),
        )
    }

    /// By the posterior of its σ.
    fn error_of(&self, member: usize) -> Mixture {
        let parts = self.sigmas(member).map(|(tables, sd)| mixture::Part {
            sd,
            log_weight: libm::log(tables.mass()),
        });
        Mixture::normalised(parts.collect())
    }

    /// Each σ that the posterior leaves a member, with its tables.
    fn sigmas(&self, member: usize) -> impl Iterator<Item = (&Both<Table>, f64)> {
        let sigmas = self.data.members[member].error.parts.iter();
        let each = self.by_sigma[member].iter().zip(sigmas.map(|part| part.sd));
        each.filter(|(tables, _)| tables.mass() > NEGLIGIBLE)
    }
}

impl Both<Table> {
    fn add(&mut self, other: &Self, weight: f64) {
        distances::add(&mut self.with_tau, &other.with_tau, weight);
        distances::add(&mut self.without_tau, &other.without_tau, weight);
    }

    fn mass(&self) -> f64 {
        self.with_tau[self.with_tau.len() - 1]
    }
}

impl Reaches {
    fn of(row: &Row, centre: f64, ruler: &Ruler) -> Self {
        let nodes = |side: f64| {
            let sizes = ruler.sizes.iter();
            Vec::from_iter(sizes.map(|size| row.stretch.node(centre + side * size)))
        };

        Self {
            low: nodes(-1.0),
            high: nodes(1.0),
        }
    }

    /// How much of a node's mass lies within the size of this number.
    fn share(&self, number: usize, node: f64) -> f64 {
        share_of_node(self.high[number] - node) - share_of_node(self.low[number] - node)
    }
}

fn widths(with_tau: f64, without_tau: f64) -> Widths {
    Widths {
        own: with_tau,
        without_tau: Some(without_tau),
        sampling_error: None,
    }
}
