//! Measurement models and the propagation of uncertainty through them (JCGM 100 and 101).
//!
//! A model is a [`program::Program`], recorded from Rust code that is generic over
//! [`number::Number`] or parsed from a typed formula. The one program gives the value, exact
//! derivatives and Monte Carlo draws.

mod batch;
pub mod budget;
mod copula;
pub mod correlation;
mod error;
pub mod expression;
pub mod formula;
mod input;
pub mod kragten;
mod model;
pub mod molar_mass;
pub mod monte_carlo;
pub mod number;
pub mod poles;
pub mod program;
pub mod recorder;
pub mod sampler;
mod shortest;
#[cfg(test)]
mod tests;
pub mod weakening;
pub mod welch_satterthwaite;

pub use error::Error;
pub use input::{Component, Input, Shape};
pub use model::Model;
