//! The estimators of a reference value. Each has a file, with its formula and source, and a line in
//! [`ALL`].

pub mod blocks;
pub mod consensus_models;
pub mod dersimonian_laird;
pub mod dersimonian_laird_kernel;
mod estimator;
pub mod knapp_hartung;
mod lanes;
pub mod mandel_paule;
pub mod mean;
pub mod mean_pooled;
pub mod median;
pub mod published;
pub mod reml;
mod reml_kernel;
#[cfg(test)]
mod tests;
pub mod weighted;
pub mod weighted_mean;
pub mod weighted_mean_birge;

pub use estimator::{Estimate, Estimator, Kind};

/// In the order of the menus, so that each family stands together. The first is what a study means
/// that names none.
pub const ALL: &[&Estimator] = &[
    &dersimonian_laird::ESTIMATOR,
    &mandel_paule::ESTIMATOR,
    &reml::ESTIMATOR,
    &knapp_hartung::ESTIMATOR,
    &consensus_models::GAUSS,
    &consensus_models::LAPLACE,
    &consensus_models::SKEW,
    &weighted_mean::ESTIMATOR,
    &weighted_mean_birge::ESTIMATOR,
    &median::ESTIMATOR,
    &consensus_models::WEIGHTED_MEDIAN,
    &mean::ESTIMATOR,
    &mean_pooled::ESTIMATOR,
    &consensus_models::LINEAR_POOL,
    &consensus_models::DECISION_TREE,
    &published::ESTIMATOR,
];
