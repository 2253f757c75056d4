//! A distribution as masses at evenly numbered nodes, as the trapezoid rule leaves it.
//!
//! For a smooth density that dies away at both ends, that rule's error falls faster than any power
//! of the step. The distribution function between nodes comes from cubic interpolation.

/// Places node k at centre + scale · sinh(k · step): evenly near the centre, and ever wider apart
/// in the tails.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub centre: f64,
    pub scale: f64,
    pub step: f64,
}

/// The masses of consecutive nodes, which add up to 1.
#[derive(Clone, Debug)]
pub struct Masses {
    first: i32,
    masses: Vec<f64>,
    /// For each node, the sum of the masses before it.
    before: Vec<f64>,
}

/// A density that has been summed.
pub struct Summed {
    pub masses: Masses,
    /// Of its integral.
    pub log_total: f64,
}

/// More would mean that the density does not die away.
const MOST_NODES_A_SIDE: i32 = 2000;

impl Stretch {
    pub fn place(self, node: f64) -> f64 {
        self.centre + self.scale * libm::sinh(node * self.step)
    }

    /// The reverse of [`Self::place`].
    pub fn node(self, place: f64) -> f64 {
        libm::asinh((place - self.centre) / self.scale) / self.step
    }

    /// Sums a density outwards from the centre, until what a node adds to the mass and the variance
    /// has fallen by `depth` in its logarithm.
    pub fn sum(self, log_density: impl Fn(f64) -> f64, depth: f64) -> Summed {
        let mut highest = f64::NEG_INFINITY;
        let mut sides = [Vec::new(), Vec::new()];

        for (side, (start, direction)) in sides.iter_mut().zip([(-1, -1), (0, 1)]) {
            for distance in 0..MOST_NODES_A_SIDE {
                let offset = libm::sinh(f64::from(start + direction * distance) * self.step);
                let log_stretch = 0.5 * libm::log(1.0 + offset * offset);
                let log_mass = log_density(self.centre + self.scale * offset) + log_stretch;

                side.push(log_mass);
                highest = highest.max(log_mass);
                if log_mass + 2.0 * log_stretch < highest - depth {
                    break;
                }
            }
        }

        let [below, above] = sides;
        let ascending = below.iter().rev().chain(&above);
        let masses: Vec<f64> = ascending.map(|log| libm::exp(log - highest)).collect();
        let total = masses.iter().sum::<f64>() * self.scale * self.step;
        Summed {
            masses: Masses::new(-(below.len() as i32), masses),
            log_total: highest + libm::log(total),
        }
    }
}

impl Masses {
    /// From masses in any proportion, of the nodes from `first` on.
    pub fn new(first: i32, mut masses: Vec<f64>) -> Self {
        let total: f64 = masses.iter().sum();
        let mut before = Vec::with_capacity(masses.len());
        let mut so_far = 0.0;

        for mass in &mut masses {
            *mass /= total;
            before.push(so_far);
            so_far += *mass;
        }
        Self {
            first,
            masses,
            before,
        }
    }

    /// Each node's number, with its mass.
    pub fn nodes(&self) -> impl Iterator<Item = (f64, f64)> {
        let numbers = (self.first..).map(f64::from);
        numbers.zip(self.masses.iter().copied())
    }

    /// The distribution function, at a node's number or between two.
    pub fn share_below(&self, node: f64) -> f64 {
        let position = node - f64::from(self.first);
        let nearest = (position - 1.0).max(0.0) as usize;
        let Some(&before) = self.before.get(nearest) else {
            return 1.0;
        };

        let near = self.masses.iter().enumerate().skip(nearest).take(4);
        let parts = near.map(|(index, mass)| mass * share_of_node(position - index as f64));
        before + parts.sum::<f64>()
    }
}

/// How much of one node's mass lies below a place `offset` nodes above it: the integral of Catmull
/// and Rom's cubic kernel. That has no variance of its own, so it does not widen the distribution.
pub fn share_of_node(offset: f64) -> f64 {
    let s = offset.abs();
    let from_middle = if s <= 1.0 {
        s * (1.0 + s * s * (0.375 * s - 5.0 / 6.0))
    } else if s < 2.0 {
        s * (2.0 + s * (s * (5.0 / 6.0 - 0.125 * s) - 2.0)) - 1.0 / 6.0
    } else {
        0.5
    };
    0.5 + from_middle.copysign(offset)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::stats::distribution::normal_cdf;
    use crate::testing::assert_close;

    #[test]
    fn a_normal_density_has_its_integral_and_its_distribution_function() {
        let stretch = Stretch {
            centre: 0.4,
            scale: 3.0,
            step: 0.1,
        };
        let Summed { masses, log_total } = stretch.sum(|x| -0.5 * x * x, 14.0);

        assert_close(log_total, TAU.sqrt().ln(), 1e-6);
        for x in [-50.0, -1.96, -0.3, 0.0, 1.0, 2.5, 50.0] {
            assert_close(masses.share_below(stretch.node(x)), normal_cdf(x), 1e-4);
        }
    }
}
