//! The skew model's effect: Azzalini's skew t, with mean zero and standard deviation τ.
//!
//! ```text
//! λ = ω(δ|Z₁| + √(1 − δ²) Z₂)/√G − ωBδ
//! G ~ χ²(η)/η,  δ = α/√(1 + α²)
//! B = √(η/π) Γ((η − 1)/2)/Γ(η/2),  ω = τ/√(η/(η − 2) − B²δ²)
//! ```
//!
//! The priors are α ~ N(0, 4²) and η ~ Gamma(shape 3, rate 0.25) above 3. Given G, λ plus a normal
//! error is skew-normal. Source: the Stan model among the NIST Decision Tree 1.0.4's files.

use std::f64::consts::PI;

use super::term::{self, Share, Term};
use crate::stats::mixture::{Estimated, Mixture};
use crate::stats::quadrature::{Masses, Stretch};
use crate::stats::square;

const SLANT_PRIOR_SD: f64 = 4.0;
const DOF_PRIOR_SHAPE: f64 = 3.0;
const DOF_PRIOR_RATE: f64 = 0.25;
const FEWEST_DOF: f64 = 3.0;

/// In standard deviations: how far the distribution function is tabulated.
const TABLE_REACH: f64 = 300.0;

/// Of an effect whose standard deviation is 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    delta: f64,
    dof: f64,
    omega: f64,
    /// −ωBδ.
    location: f64,
    /// The prior density of the lattice's coordinates.
    pub log_prior: f64,
}

/// An effect of this shape and size, as skew-normal ones of several scales ω/√G.
pub struct Scales {
    delta: f64,
    location: f64,
    mixture: Mixture,
}

/// The distribution of an effect whose standard deviation is 1.
pub struct Table {
    stretch: Stretch,
    masses: Masses,
}

impl Shape {
    /// The coordinates spread α and η so that their densities are smooth and die away quickly.
    pub fn at(slant_coordinate: f64, dof_coordinate: f64) -> Self {
        let slant = libm::sinh(slant_coordinate);
        let of_slant =
            libm::log(libm::cosh(slant_coordinate)) - 0.5 * square(slant / SLANT_PRIOR_SD);

        let squeeze = libm::exp(-dof_coordinate);
        let log_excess = dof_coordinate - squeeze;
        let dof = FEWEST_DOF * (1.0 + libm::exp(log_excess));
        let of_dof = (DOF_PRIOR_SHAPE - 1.0) * libm::log(dof) - DOF_PRIOR_RATE * dof
            + log_excess
            + libm::log1p(squeeze);

        let delta = libm::tanh(slant_coordinate);
        let gammas = libm::exp(libm::lgamma((dof - 1.0) / 2.0) - libm::lgamma(dof / 2.0));
        let mean = (dof / PI).sqrt() * gammas * delta;
        let omega = 1.0 / (dof / (dof - 2.0) - square(mean)).sqrt();

        Self {
            delta,
            dof,
            omega,
            location: -omega * mean,
            log_prior: of_slant + of_dof,
        }
    }

    pub fn order(&self) -> [u64; 2] {
        [self.delta, self.dof].map(f64::to_bits)
    }

    /// `reach` is the largest effect that may have to be explained.
    pub fn scales(&self, tau: f64, reach: f64, fineness: f64) -> Scales {
        Scales {
            delta: self.delta,
            location: tau * self.location,
            mixture: Mixture::student(Estimated {
                u: tau * self.omega,
                dof: self.dof,
                reach,
                fineness,
            }),
        }
    }

    pub fn table(&self, fineness: f64) -> Table {
        let whole = Share {
            part: 0,
            log_weight: 0.0,
        };
        let scales = self.scales(1.0, TABLE_REACH, fineness);
        let terms = Vec::from_iter(scales.terms(whole, 0.0));

        // The short side falls off within ω√(1 − δ²) of the location.
        let stretch = Stretch {
            centre: self.location,
            scale: self.omega * (1.0 - square(self.delta)).sqrt(),
            step: 0.09 / fineness,
        };
        let masses = stretch.sum(|x| term::log_density(&terms, x), 9.0).masses;
        Table { stretch, masses }
    }
}

impl Scales {
    /// Of the effect plus a normal error.
    pub fn terms(&self, share: Share, sigma: f64) -> impl Iterator<Item = Term> {
        self.mixture.parts.iter().map(move |part| {
            let variance = square(part.sd) + square(sigma);
            let folded = self.delta * part.sd;
            let share = Share {
                log_weight: share.log_weight + part.log_weight,
                ..share
            };

            let slant = folded / (variance - square(folded)).sqrt();
            Term::skew_normal(share, self.location, variance.sqrt(), slant)
        })
    }
}

impl Table {
    pub fn share_below(&self, effect: f64) -> f64 {
        self.masses.share_below(self.stretch.node(effect))
    }

    /// How often two effects differ by less than `size`.
    pub fn share_of_pairs_within(&self, size: f64) -> f64 {
        let mut share = 0.0;
        for (node, mass) in self.masses.nodes() {
            let first = self.stretch.place(node);
            share += mass * (self.share_below(first + size) - self.share_below(first - size));
        }
        share
    }
}
