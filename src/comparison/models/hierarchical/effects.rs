//! The distribution of the laboratories' effects, at one node of the lattice.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::data::Data;
use super::skew::{Shape, Table};
use super::term::{Share, Term};
use crate::stats::{normal_tail, root_sum_of_squares};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Gauss,
    Laplace,
    Skew(Shape),
}

/// The distribution function of an effect whose standard deviation is 1.
pub enum Standard {
    Gauss,
    Laplace,
    Skew(Table),
}

impl Form {
    /// For each member, the terms of its residual's density.
    pub fn terms(self, tau: f64, data: &Data) -> Vec<Vec<Term>> {
        match self {
            Self::Gauss => for_each_member(data, |share, sigma| {
                [Term::normal(share, root_sum_of_squares([tau, sigma]))]
            }),
            Self::Laplace => for_each_member(data, |share, sigma| {
                [Term::laplace(share, sigma, FRAC_1_SQRT_2 * tau)]
            }),
            Self::Skew(shape) => {
                // Many results add up the error of each density.
                let refinement = if data.members.len() > 50 { 1.3 } else { 1.0 };
                let scales = shape.scales(tau, data.range, refinement * data.fineness);
                for_each_member(data, |share, sigma| scales.terms(share, sigma))
            }
        }
    }

    pub fn log_prior(self) -> f64 {
        match self {
            Self::Gauss | Self::Laplace => 0.0,
            Self::Skew(shape) => shape.log_prior,
        }
    }

    /// Sorts equal forms together.
    pub fn order(self) -> [u64; 2] {
        match self {
            Self::Gauss | Self::Laplace => [0; 2],
            Self::Skew(shape) => shape.order(),
        }
    }

    pub fn standard(self, fineness: f64) -> Standard {
        match self {
            Self::Gauss => Standard::Gauss,
            Self::Laplace => Standard::Laplace,
            Self::Skew(shape) => Standard::Skew(shape.table(fineness)),
        }
    }
}

impl Standard {
    pub fn share_below(&self, effect: f64) -> f64 {
        match self {
            Self::Gauss => normal_tail::below(effect),
            Self::Laplace => {
                let tail = 0.5 * libm::exp(-SQRT_2 * effect.abs());
                if effect < 0.0 { tail } else { 1.0 - tail }
            }
            Self::Skew(table) => table.share_below(effect),
        }
    }

    /// How often two effects differ by less than `size`.
    pub fn share_of_pairs_within(&self, size: f64) -> f64 {
        match self {
            Self::Gauss => libm::erf(size / 2.0),
            Self::Laplace => 1.0 - (1.0 + FRAC_1_SQRT_2 * size) * libm::exp(-SQRT_2 * size),
            Self::Skew(table) => table.share_of_pairs_within(size),
        }
    }
}

/// `terms` takes each σ of a member's mixture in turn.
fn for_each_member<Terms: IntoIterator<Item = Term>>(
    data: &Data,
    terms: impl Fn(Share, f64) -> Terms,
) -> Vec<Vec<Term>> {
    let mut all = Vec::new();
    for member in &data.members {
        let mut own = Vec::new();
        for (position, part) in member.error.parts.iter().enumerate() {
            let share = Share {
                part: position,
                log_weight: part.log_weight,
            };
            own.extend(terms(share, part.sd));
        }
        all.push(own);
    }
    all
}
