//! The parametric bootstrap of the NIST Consensus Builder, which counts dark uncertainty.
//!
//! With w = 1/u², Sᵣ = Σwʳ, c = S₁ − S₂/S₁ and t = (Q − n + 1)/c, each draw is
//!
//! ```text
//! Q*  ~ gamma, with mean Q and variance 2(n − 1) + 4ct + 2(S₂ − 2S₃/S₁ + S₂²/S₁²)t²
//! τ*² = max(0, (Q* − n + 1)/c)
//! x*  ~ N(reference, τ*² + u²)
//! u*  = u √(ν/χ²(ν))
//! μ*  = the DerSimonian–Laird mean of the x* and u*
//! ```
//!
//! u and ν are the standard uncertainty and degrees of freedom of each of the n included results.
//! u(ref) is the standard deviation of μ*, and U(d) the 95th percentile of |x* − μ*|. An excluded
//! result has U(d) = 1.96 √(u² + u²(ref) + τ²). Source: Koepke et al. 2017 (second-hand).

use super::degree::Degree;
use super::estimators::weighted::weight_spread;
use super::estimators::{Estimate, dersimonian_laird};
use super::network::{Entry, Group, Part};
use super::treatment::Treatment;
use crate::stats::histogram::Detail;
use crate::stats::percentiles::sampling_error;
use crate::stats::random::Stream;
use crate::stats::simulation::{Sampler, Sink};
use crate::stats::tally::Output;
use crate::stats::{Interval, Measured, root_sum_of_squares, square};

/// Of one root group. Output 0 is μ* about the reference value, and the others are each member's
/// |x* − μ*|.
pub struct RandomEffects {
    entries: Vec<Entry>,
    estimate: Estimate,
    /// The included entries' positions, in an order that does not depend on the table's.
    members: Vec<usize>,
    q: f64,
    q_variance: f64,
    c: f64,
}

pub struct Bootstrapped {
    pub u_reference: f64,
    /// Of μ*, from 2.5 to 97.5 %.
    pub interval: Interval,
    /// For each entry.
    pub degrees: Vec<Option<Degree>>,
}

impl RandomEffects {
    pub fn new(group: &Group, treatment: &Treatment) -> Self {
        let entries = group.entries.clone();
        let mut members = Vec::from_iter(0..entries.len());
        members.retain(|&position| entries[position].part == Part::Included);
        members.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|position| entries[position].reported);
            a.u.total_cmp(&b.u).then(a.value.total_cmp(&b.value))
        });

        let weights = members
            .iter()
            .map(|&member| 1.0 / entries[member].reported.variance());
        let s1: f64 = weights.clone().sum();
        let s2: f64 = weights.clone().map(|w| w * w).sum();
        let s3: f64 = weights.clone().map(|w| w * w * w).sum();
        let c = weight_spread(weights);

        let q = treatment.consistency.map_or(0.0, |test| test.q);
        let dof = (members.len() - 1) as f64;
        let t = (q - dof) / c;
        let q_variance =
            2.0 * dof + 4.0 * c * t + 2.0 * (s2 - 2.0 * s3 / s1 + square(s2 / s1)) * t * t;

        Self {
            entries,
            estimate: dersimonian_laird::estimate(&treatment.members),
            members,
            q,
            q_variance,
            c,
        }
    }

    /// Takes this sampler's outputs from `outputs`. None if they are missing.
    pub fn read<'a>(
        &self,
        outputs: &mut impl Iterator<Item = &'a Output>,
        draws: f64,
    ) -> Option<Bootstrapped> {
        let means = outputs.next()?;
        let u_reference = means.moments()?.standard_deviation;
        let shifts = means.distribution()?;
        let [low, high] =
            [0.025, 0.975].map(|p| self.estimate.reference.value + shifts.quantile(p));
        let tau = self.estimate.tau?;

        let mut degrees = vec![None; self.entries.len()];
        for &member in &self.members {
            let distances = outputs.next()?.distribution()?;
            let error = sampling_error(|probability| distances.quantile(probability), 0.95, draws);

            let degree = self.degree(member, distances.quantile(0.95));
            degrees[member] = Some(Degree {
                sampling_error: Some(error),
                ..degree
            });
        }

        for (position, entry) in self.entries.iter().enumerate() {
            if entry.part == Part::Excluded {
                let u = root_sum_of_squares([entry.reported.u, u_reference, tau]);
                degrees[position] = Some(self.degree(position, 1.96 * u));
            }
        }
        Some(Bootstrapped {
            u_reference,
            interval: Interval::new(low, high),
            degrees,
        })
    }

    fn degree(&self, entry: usize, expanded_u: f64) -> Degree {
        let d = self.entries[entry].reported.value - self.estimate.reference.value;
        Degree::symmetric(d, expanded_u)
    }

    /// Each member's x*, about the reference value, and u*.
    fn draw_results(&self, stream: &mut Stream, results: &mut Vec<Measured>) {
        let tau_squared = self.draw_tau_squared(stream);

        results.clear();
        for &member in &self.members {
            let Entry { reported, dof, .. } = self.entries[member];
            let x = stream.normal() * (tau_squared + reported.variance()).sqrt();
            let u = reported.u * stream.student_stretch(dof);
            results.push(Measured::new(x, u));
        }
    }

    fn draw_tau_squared(&self, stream: &mut Stream) -> f64 {
        // Identical values leave the gamma distribution without a mean or a variance.
        let shape = square(self.q) / self.q_variance;
        let q = if shape > 0.0 && shape.is_finite() {
            stream.gamma(shape) * self.q / shape
        } else {
            self.q
        };

        let dof = (self.members.len() - 1) as f64;
        ((q - dof) / self.c).max(0.0)
    }
}

impl Sampler for RandomEffects {
    fn outputs(&self) -> Vec<Detail> {
        let mut outputs = vec![Detail::Everything];
        outputs.resize(1 + self.members.len(), Detail::Percentiles);
        outputs
    }

    fn sample(&self, stream: &mut Stream, draws: usize, sink: &mut Sink) {
        let mut means = Vec::with_capacity(draws);
        let mut distances = vec![Vec::with_capacity(draws); self.members.len()];

        let mut results = Vec::new();
        for _ in 0..draws {
            self.draw_results(stream, &mut results);
            let mean = dersimonian_laird::estimate(&results).reference.value;

            means.push(mean);
            for (distances, result) in distances.iter_mut().zip(&results) {
                distances.push((result.value - mean).abs());
            }
        }

        sink(0, &means);
        for (member, distances) in distances.iter().enumerate() {
            sink(1 + member, distances);
        }
    }
}
