//! Key comparisons: reference values, links, degrees of equivalence and capability.
//!
//! A [`Network`] says who measured what and how the comparisons hang together. [`treatment`] says
//! what a [`Method`] comes to for each group. [`propagation`] evaluates it by formula, [`models`]
//! by a consensus model, [`pbmc`] and [`random_effects`] draw from it, and [`evaluation`] joins them.

pub mod capability;
pub mod consistency;
mod dark;
pub mod decision;
mod degree;
pub mod error;
pub mod estimators;
pub mod evaluation;
pub mod links;
mod method;
pub mod models;
pub mod network;
mod pbmc;
pub mod propagation;
mod random_effects;
pub mod subset;
#[cfg(test)]
mod tests;
pub mod treatment;
pub mod verdict;

pub use degree::Degree;
pub use method::{Guidance, IntervalForm, Link, Method, Overruled, Uncertainty};
pub use network::{Comparison, Entry, EntryId, Group, Network, Part};
