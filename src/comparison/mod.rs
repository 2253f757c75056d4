//! Key comparisons: reference values, links, degrees of equivalence and capability.
//!
//! A [`Network`] says who measured what and how the comparisons hang together. [`propagation`]
//! evaluates it by formula, [`pbmc`] and [`random_effects`] draw from it, and [`evaluation`] joins
//! them under one [`Method`].

pub mod capability;
pub mod consistency;
mod dark;
mod degree;
mod error;
pub mod estimators;
pub mod evaluation;
pub mod links;
mod method;
pub mod network;
mod pbmc;
pub mod propagation;
mod random_effects;
#[cfg(test)]
mod tests;
pub mod verdict;

pub use degree::Degree;
pub use method::{IntervalForm, Link, Method, Uncertainty};
pub use network::{Comparison, Entry, EntryId, Group, Network, Part};
