//! The effective degrees of freedom of a combined standard uncertainty u.
//!
//! ```text
//! ν(eff) = u⁴ / Σ (cᵢuᵢ)⁴/νᵢ
//! ```
//!
//! cᵢuᵢ is an independent component's contribution, and νᵢ its degrees of freedom. Source:
//! JCGM 100, Annex G (second-hand).
//!
//! The formula holds for independent terms. As an approximation, each set of correlated inputs is
//! one term, with its joint variance and its least ν.

use std::collections::BTreeSet;

use super::Model;
use crate::stats::square;

pub struct Term {
    pub contribution: f64,
    pub dof: f64,
}

/// The independent terms of a model's result.
pub struct Terms {
    pub all: Vec<Term>,
    /// A set of correlated inputs has finite degrees of freedom.
    pub is_approximate: bool,
}

pub fn effective_dof(combined: f64, terms: impl Iterator<Item = Term>) -> f64 {
    let mut sum = 0.0;
    for Term { contribution, dof } in terms {
        sum += square(square(contribution / combined)) / dof;
    }

    if sum > 0.0 && sum.is_finite() {
        1.0 / sum
    } else {
        f64::INFINITY
    }
}

impl Terms {
    pub fn of(model: &Model, sensitivities: &[f64], contributions: &[f64]) -> Self {
        let sets = correlated_sets(model, contributions);

        let mut all = Vec::new();
        for (position, input) in model.inputs.iter().enumerate() {
            if sets.iter().any(|set| set.contains(&position)) {
                continue;
            }
            for component in &input.components {
                let contribution = sensitivities[position] * component.u;
                all.push(Term {
                    contribution,
                    dof: component.dof,
                });
            }
        }

        let joint: Vec<Term> = sets
            .iter()
            .map(|set| joint_term(model, contributions, set))
            .collect();
        let is_approximate = joint.iter().any(|term| term.dof.is_finite());
        all.extend(joint);
        Self {
            all,
            is_approximate,
        }
    }
}

/// The positions of inputs that contribute and are correlated, directly or through others.
fn correlated_sets(model: &Model, contributions: &[f64]) -> Vec<BTreeSet<usize>> {
    let mut sets: Vec<BTreeSet<usize>> = Vec::new();

    for pair in &model.correlations.pairs {
        if contributions[pair.first] == 0.0 || contributions[pair.second] == 0.0 {
            continue;
        }

        let mut joined = BTreeSet::from([pair.first, pair.second]);
        let touched = sets.extract_if(.., |set| {
            set.contains(&pair.first) || set.contains(&pair.second)
        });
        joined.extend(touched.flatten());
        sets.push(joined);
    }
    sets
}

fn joint_term(model: &Model, contributions: &[f64], set: &BTreeSet<usize>) -> Term {
    let mut own = vec![0.0; contributions.len()];
    let mut dof = f64::INFINITY;

    for &input in set {
        own[input] = contributions[input];
        for component in &model.inputs[input].components {
            if component.u > 0.0 {
                dof = dof.min(component.dof);
            }
        }
    }
    Term {
        contribution: model.correlations.combine(&own),
        dof,
    }
}
