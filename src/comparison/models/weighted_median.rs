//! The weighted median m, with the weights 1/u², and its bootstrap.
//!
//! m is the first of the sorted values at which the weights so far pass half of all; at exactly
//! half, it lies midway to the next. With 15 or more distinct values, each draw resamples the
//! (x, u) pairs. With fewer, it draws
//!
//! ```text
//! b  = √2 (ν + 1) u / χ²(2ν + 2),  which is u/√2 for infinite ν
//! x* ~ Laplace about x, with the scale b and the weight 1/b²
//! ```
//!
//! u(m) is the 68.27th percentile of |m* − m|, the interval that of m*, and U(d) the 95th
//! percentile of |m − m* + N(0, u²)|. Source: the NIST Decision Tree 1.0.4, whose b lacks the √2.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::fit::{Fit, ONE_SD, Widths};
use super::request::Request;
use crate::comparison::network::Entry;
use crate::stats::histogram::Detail;
use crate::stats::percentiles::sampling_error;
use crate::stats::random::Stream;
use crate::stats::simulation::{Sampler, Sink};
use crate::stats::tally::Output;
use crate::stats::{Interval, sample, square};

const FEWEST_TO_RESAMPLE: usize = 15;

/// Of the total weight: rounding must not decide whether half of it is met exactly.
const TIE: f64 = 1e-12;

/// Its outputs are m* − m, the size of that, and each judged entry's distance.
pub struct Bootstrap {
    median: f64,
    /// Ascending, so that the table's order does not change the digits.
    members: Vec<Member>,
    resamples: bool,
    /// The standard uncertainty of each entry whose U(d) is wanted.
    judged: Vec<f64>,
}

struct Member {
    /// From the median.
    offset: f64,
    u: f64,
    dof: f64,
}

#[derive(Clone, Copy)]
struct Weighted {
    value: f64,
    weight: f64,
}

impl Bootstrap {
    pub fn new(request: &Request) -> Self {
        let mut entries = Vec::from_iter(request.members());
        entries.sort_by(|a, b| {
            let by_value = a.counted().value.total_cmp(&b.counted().value);
            let by_u = a.reported.u.total_cmp(&b.reported.u);
            by_value.then(by_u).then(a.dof.total_cmp(&b.dof))
        });

        let weighted = entries.iter().map(|entry| Weighted {
            value: entry.counted().value,
            weight: 1.0 / entry.reported.variance(),
        });
        let median = median_of_sorted(&Vec::from_iter(weighted));

        let members = entries.into_iter().map(|entry| Member::of(entry, median));
        let judged = request.judged().iter();
        Self {
            median,
            members: members.collect(),
            resamples: resamples(&request.values()),
            judged: judged.map(|entry| entry.reported.u).collect(),
        }
    }

    /// Takes this sampler's outputs from `outputs`. None if they are missing.
    pub fn read<'a>(
        &self,
        outputs: &mut impl Iterator<Item = &'a Output>,
        draws: f64,
    ) -> Option<Fit> {
        let shifts = outputs.next()?.distribution()?;
        let sizes = outputs.next()?.distribution()?;

        let mut widths = Vec::new();
        for _ in &self.judged {
            let distances = outputs.next()?.distribution()?;
            let quantile = |probability| distances.quantile(probability);
            widths.push(Widths {
                own: quantile(0.95),
                without_tau: None,
                sampling_error: Some(sampling_error(quantile, 0.95, draws)),
            });
        }

        let [low, high] = [0.025, 0.975].map(|p| self.median + shifts.quantile(p));
        Some(Fit {
            value: self.median,
            u: sizes.quantile(ONE_SD),
            interval: Interval::new(low, high),
            tau: None,
            widths,
            pairs: Vec::new(),
            posteriors: None,
        })
    }

    /// Resampling leaves the values in order: it only multiplies their weights.
    fn resample(&self, stream: &mut Stream, drawn: &mut Vec<Weighted>) {
        drawn.extend(self.members.iter().map(|member| Weighted {
            value: member.offset,
            weight: 0.0,
        }));

        for _ in &self.members {
            let chosen = (stream.uniform() * drawn.len() as f64) as usize;
            drawn[chosen].weight += 1.0 / square(self.members[chosen].u);
        }
    }

    fn draw_laplace(&self, stream: &mut Stream, drawn: &mut Vec<Weighted>) {
        drawn.extend(self.members.iter().map(|member| member.draw(stream)));
        drawn.sort_unstable_by(|a, b| a.value.total_cmp(&b.value));
    }
}

impl Sampler for Bootstrap {
    fn outputs(&self) -> Vec<Detail> {
        vec![Detail::Percentiles; 2 + self.judged.len()]
    }

    fn sample(&self, stream: &mut Stream, draws: usize, sink: &mut Sink) {
        let mut shifts = Vec::with_capacity(draws);
        let mut drawn = Vec::new();
        for _ in 0..draws {
            drawn.clear();
            if self.resamples {
                self.resample(stream, &mut drawn);
            } else {
                self.draw_laplace(stream, &mut drawn);
            }
            shifts.push(median_of_sorted(&drawn));
        }

        let mut sizes = Vec::from_iter(shifts.iter().map(|shift| shift.abs()));
        sink(0, &shifts);
        sink(1, &sizes);

        // The entries share their normal draws, since no result is made from two of them.
        let mut normal = vec![0.0; draws];
        stream.fill_normal(&mut normal);
        for (entry, u) in self.judged.iter().enumerate() {
            for ((size, shift), z) in sizes.iter_mut().zip(&shifts).zip(&normal) {
                *size = (u * z - shift).abs();
            }
            sink(2 + entry, &sizes);
        }
    }
}

impl Member {
    fn of(entry: &Entry, median: f64) -> Self {
        Self {
            offset: entry.counted().value - median,
            u: entry.reported.u,
            dof: entry.dof,
        }
    }

    fn draw(&self, stream: &mut Stream) -> Weighted {
        let scale = if self.dof.is_finite() {
            let chi_squared = 2.0 * stream.gamma(self.dof + 1.0);
            SQRT_2 * (self.dof + 1.0) * self.u / chi_squared
        } else {
            FRAC_1_SQRT_2 * self.u
        };

        let side = 2.0 * stream.uniform() - 1.0;
        Weighted {
            value: self.offset + scale * libm::log(side.abs()).copysign(side),
            weight: 1.0 / square(scale),
        }
    }
}

/// Whether there are distinct values enough to resample them.
pub fn resamples(values: &[f64]) -> bool {
    let mut distinct = sample::sorted(values);
    distinct.dedup();
    distinct.len() >= FEWEST_TO_RESAMPLE
}

fn median_of_sorted(sorted: &[Weighted]) -> f64 {
    let half = sorted.iter().map(|each| each.weight).sum::<f64>() / 2.0;
    let mut so_far = 0.0;
    let mut at_half = None;

    for each in sorted {
        so_far += each.weight;
        if so_far > half * (1.0 + TIE) {
            return at_half.map_or(each.value, |before: f64| (before + each.value) / 2.0);
        }
        if so_far >= half * (1.0 - TIE) {
            at_half.get_or_insert(each.value);
        }
    }
    sorted[sorted.len() - 1].value
}

#[cfg(test)]
mod tests {
    use super::*;

    fn median(pairs: &[(f64, f64)]) -> f64 {
        let weighted = pairs
            .iter()
            .map(|&(value, weight)| Weighted { value, weight });
        median_of_sorted(&Vec::from_iter(weighted))
    }

    #[test]
    fn at_exactly_half_the_weight_it_lies_midway_to_the_next_value_that_has_any() {
        assert_eq!(median(&[(1.0, 1.0), (2.0, 1.0), (9.0, 2.1)]), 9.0);
        assert_eq!(median(&[(1.0, 0.1), (2.0, 0.2), (9.0, 0.3)]), 5.5);
        assert_eq!(median(&[(1.0, 2.0), (2.0, 0.0), (9.0, 2.0)]), 5.0);
    }
}
