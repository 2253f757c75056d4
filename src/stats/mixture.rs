//! Mixtures of normal distributions about zero. Student's t is one, and so is a normal error whose
//! standard deviation is itself uncertain.

use std::collections::BTreeMap;

use super::{normal_tail, root, square};

/// Above this, an estimated standard deviation is as good as known.
const MOST_DOF: f64 = 1e6;

/// Parts end where their weight's logarithm has fallen by this.
const DEPTH: f64 = 12.0;

/// In the logarithm of the variance: parts of a sum that are closer than this become one.
const CLASS_WIDTH: f64 = 0.3;

/// The weights add up to 1.
#[derive(Clone, Debug)]
pub struct Mixture {
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub sd: f64,
    /// As a logarithm, because a far outlier may be explained by a part of next to no weight.
    pub log_weight: f64,
}

/// The standard deviation σ behind an estimate u, where νu²/σ² is χ² with ν degrees of freedom.
#[derive(Clone, Copy)]
pub struct Estimated {
    pub u: f64,
    pub dof: f64,
    /// The largest error that the mixture may have to explain.
    pub reach: f64,
    /// Divides the step between the parts, and multiplies the depth to which they go.
    pub fineness: f64,
}

impl Mixture {
    pub fn normal(sd: f64) -> Self {
        let log_weight = 0.0;
        Self {
            parts: vec![Part { sd, log_weight }],
        }
    }

    /// Student's t, scaled by u.
    pub fn student(estimated: Estimated) -> Self {
        Self::with_prior(estimated, |_| 0.0)
    }

    /// The same with a prior: the logarithm of the density of ln σ, given σ.
    pub fn with_prior(estimated: Estimated, log_prior: impl Fn(f64) -> f64) -> Self {
        let Estimated { u, dof, reach, .. } = estimated;
        if dof > MOST_DOF {
            return Self::normal(u);
        }

        let step = 1.2 / (2.0 * dof + 8.0).sqrt() / estimated.fineness;
        let depth = DEPTH * estimated.fineness;
        let mut parts = Vec::new();
        let mut highest = f64::NEG_INFINITY;
        let mut highest_at_reach = f64::NEG_INFINITY;

        for (start, direction) in [(-1, -1), (0, 1)] {
            for distance in 0.. {
                let s = step * f64::from(start + direction * distance);
                let sd = u * libm::exp(s);
                let log_weight = log_prior(sd) - dof * (s + 0.5 * libm::expm1(-2.0 * s));
                let at_reach = log_weight - s - 0.5 * square(reach / sd);

                parts.push(Part { sd, log_weight });
                highest = highest.max(log_weight);
                highest_at_reach = highest_at_reach.max(at_reach);

                let explains_reach = direction > 0 && at_reach > highest_at_reach - depth;
                if log_weight < highest - depth && !explains_reach {
                    break;
                }
            }
        }
        Self::normalised(parts)
    }

    /// From parts whose weights are in any proportion.
    pub fn normalised(mut parts: Vec<Part>) -> Self {
        let logarithms = parts.iter().map(|part| part.log_weight);
        let highest = logarithms.clone().fold(f64::NEG_INFINITY, f64::max);
        let total: f64 = logarithms.map(|log| libm::exp(log - highest)).sum();

        for part in &mut parts {
            part.log_weight -= highest + libm::log(total);
        }
        Self { parts }
    }

    /// Of the sum of two independent errors. Parts of like variance are joined, keeping its mean.
    pub fn plus(&self, other: &Self) -> Self {
        #[derive(Default)]
        struct Class {
            weight: f64,
            variance: f64,
        }

        let theirs = Vec::from_iter(other.weighted());
        let mut classes: BTreeMap<i32, Class> = BTreeMap::new();
        for (own_weight, own_sd) in self.weighted() {
            for &(weight, sd) in &theirs {
                let variance = square(own_sd) + square(sd);
                let number = (libm::log(variance) / CLASS_WIDTH).floor() as i32;

                let class = classes.entry(number).or_default();
                class.weight += own_weight * weight;
                class.variance += own_weight * weight * variance;
            }
        }

        let parts = classes.into_values().map(|class| Part {
            sd: (class.variance / class.weight).sqrt(),
            log_weight: libm::log(class.weight),
        });
        Self::normalised(parts.collect())
    }

    /// The weight and the standard deviation of each part that counts for a percentile.
    pub fn weighted(&self) -> impl Iterator<Item = (f64, f64)> {
        let counting = self.parts.iter().filter(|part| part.log_weight > -15.0);
        counting.map(|part| (libm::exp(part.log_weight), part.sd))
    }

    /// The size that an error stays within with this probability.
    pub fn size_with(&self, probability: f64) -> f64 {
        let parts = Vec::from_iter(self.weighted());
        let share = |size: f64| {
            let each = parts.iter();
            each.map(|(weight, sd)| weight * (2.0 * normal_tail::below(size / sd) - 1.0))
                .sum()
        };
        root::size_with(share, probability, 2.0 * self.typical_sd())
    }

    /// The geometric mean.
    pub fn typical_sd(&self) -> f64 {
        let logarithms = self.weighted().map(|(weight, sd)| weight * libm::log(sd));
        libm::exp(logarithms.sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::distribution::student_quantile;
    use crate::testing::assert_close;

    fn student(u: f64, dof: f64) -> Mixture {
        Mixture::student(Estimated {
            u,
            dof,
            reach: 0.0,
            fineness: 1.0,
        })
    }

    #[test]
    fn it_has_the_percentiles_of_students_t() {
        for dof in [1.0, 2.0, 3.5, 12.0, 500.0, f64::INFINITY] {
            let exact = 0.3 * student_quantile(0.975, dof);
            assert_close(student(0.3, dof).size_with(0.95) / exact, 1.0, 2e-4);
        }
    }

    #[test]
    fn the_scales_of_two_cauchy_errors_add() {
        let sum = student(1.0, 1.0).plus(&student(2.0, 1.0));
        let exact = 3.0 * student_quantile(0.975, 1.0);

        assert_close(sum.size_with(0.95) / exact, 1.0, 2e-3);
    }
}
