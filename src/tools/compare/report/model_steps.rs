//! What "How this was calculated" says of the consensus models.

use crate::comparison::models::{Effect, Fitting, MeanPrior, Model, weighted_median};
use crate::report::format::uncertainty;

/// The lines that follow the estimator's formula.
pub fn of_reference(fitting: &Fitting) -> Vec<String> {
    match fitting.request.model {
        Model::Hierarchical(effect) => of_hierarchical(fitting, effect),
        Model::LinearPool => vec![
            "A result is normal, or with degrees of freedom Student's t of the standard deviation u."
                .into(),
        ],
        Model::WeightedMedian => {
            let draw = if weighted_median::resamples(&fitting.request.values()) {
                "Each draw resamples the results."
            } else {
                "Each draw takes every result from a Laplace distribution about it."
            };
            vec![format!("{draw} u is the 68.27th percentile of |m* − m|.")]
        }
    }
}

pub fn of_degree(model: Model) -> &'static str {
    match model {
        Model::Hierarchical(_) => {
            "U(d) is the 95th percentile of |mean(μ) − μ + λ + N(0, σ²)| over the posterior, with a \
             fresh λ. Without τ, λ is left out."
        }
        Model::LinearPool => {
            "U(d) is the 95th percentile of |the result's own error − the pool about its mean|."
        }
        Model::WeightedMedian => "U(d) is the 95th percentile of |m − m* + N(0, u²)|.",
    }
}

fn of_hierarchical(fitting: &Fitting, effect: Effect) -> Vec<String> {
    let request = &fitting.request;
    let of_mean = match request.priors.mean {
        MeanPrior::Flat => "flat",
        MeanPrior::DecisionTree => "x̄ + t₃ s/√3",
    };
    let mut lines = vec![format!(
        "Priors: μ is {of_mean}; τ is half-Cauchy with the median {}.",
        uncertainty(request.tau_median())
    )];

    lines.push(if request.members().any(|entry| entry.dof.is_finite()) {
        format!(
            "With ν degrees of freedom νu²/σ² is χ²(ν), and σ half-Cauchy with the median {}.",
            uncertainty(request.sigma_median())
        )
    } else {
        "No degrees of freedom are given, so σ = u.".into()
    });

    if effect == Effect::Skew {
        lines.push(
            "The effects' slant is N(0, 4²), and their degrees of freedom Gamma(3, rate 0.25) \
             above 3."
                .into(),
        );
    }
    lines.push(
        "The posterior is summed over a grid. The reference is μ's mean, u its standard deviation, \
         and τ its own median."
            .into(),
    );
    lines
}
