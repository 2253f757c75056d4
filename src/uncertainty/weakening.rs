//! The correlation that draws through the Gaussian copula have, which is weaker than the stated one
//! unless all inputs are normal.
//!
//! ```text
//! cov(X, Y) = Σₙ rⁿ Aₙ(X) Aₙ(Y),  Aₙ = Σ uᵢ sᵢⁿ hᵢₙ over an input's components
//! ```
//!
//! r is the correlation of the normal scores, sᵢ = uᵢ/u a component's share, and hᵢₙ the
//! coefficient of the nth normalised Hermite polynomial in its quantile as a function of the score.
//! Source: Mehler's expansion of the bivariate normal density.

use std::f64::consts::TAU;

use super::copula::Copula;
use super::correlation::Pair;
use super::{Component, Input, Model};
use crate::stats::square;

const ORDERS: usize = 24;
/// The integral over z has so many steps to each side of zero, up to z = 6.
const STEPS: i32 = 192;
const STEP: f64 = 1.0 / 32.0;

struct Expansion {
    /// Aₙ, from n = 0.
    terms: [f64; ORDERS],
    variance: f64,
}

/// The model's pairs, each with the r of its draws. One with an input that has no variance keeps
/// its own.
pub fn as_drawn(model: &Model) -> Vec<Pair> {
    let copula = Copula::new(model);
    let mut expansions: Vec<Option<Expansion>> = model.inputs.iter().map(|_| None).collect();
    for &member in &model.correlations.members {
        expansions[member] = Expansion::of(&copula, &model.inputs[member]);
    }

    let mut pairs = model.correlations.pairs.clone();
    for pair in &mut pairs {
        if let (Some(first), Some(second)) = (&expansions[pair.first], &expansions[pair.second]) {
            pair.r = first.correlation(second, pair.r);
        }
    }
    pairs
}

impl Expansion {
    fn of(copula: &Copula, input: &Input) -> Option<Self> {
        if input.u() == 0.0 || input.components.iter().any(Component::has_no_variance) {
            return None;
        }

        let mut expansion = Self {
            terms: [0.0; ORDERS],
            variance: 0.0,
        };
        for component in &input.components {
            let share = component.u / input.u();
            for (order, coefficient) in coefficients(copula, component).into_iter().enumerate() {
                let size = component.u * coefficient;
                expansion.terms[order] += size * libm::pow(share, order as f64);
                expansion.variance += square(size);
            }
        }
        Some(expansion)
    }

    fn correlation(&self, other: &Self, r: f64) -> f64 {
        let mut covariance = 0.0;
        for order in 1..ORDERS {
            covariance += libm::pow(r, order as f64) * self.terms[order] * other.terms[order];
        }
        covariance / (self.variance * other.variance).sqrt()
    }
}

/// hₙ = E[quantile(z) Hₙ(z)], with Hₙ₊₁ = (z Hₙ − √n Hₙ₋₁)/√(n + 1).
fn coefficients(copula: &Copula, component: &Component) -> [f64; ORDERS] {
    let mut coefficients = [0.0; ORDERS];

    for step in -STEPS..=STEPS {
        let z = f64::from(step) * STEP;
        let probability = STEP * libm::exp(-z * z / 2.0) / TAU.sqrt();
        let weight = probability * copula.quantile(component, z);

        let mut previous = 0.0;
        let mut polynomial = 1.0;
        for (order, coefficient) in coefficients.iter_mut().enumerate() {
            *coefficient += weight * polynomial;

            let n = order as f64;
            let next = (z * polynomial - n.sqrt() * previous) / (n + 1.0).sqrt();
            previous = polynomial;
            polynomial = next;
        }
    }
    coefficients
}
