//! The one list of tools. Each has a folder with all that is its own: `TOOL` describes it to the
//! page, and `ENGINE`, behind the `science` feature, runs it. `round` is what the three tools of a
//! proficiency test share.

pub mod budget;
pub mod certify;
pub mod check;
pub mod compare;
pub mod entry;
mod list;
pub mod meter;
pub mod ph;
pub mod round;
pub mod score;
#[cfg(test)]
pub mod tests;
#[cfg(feature = "science")]
pub mod validation;

pub use list::{ALL, find};
#[cfg(feature = "science")]
pub use list::{carry, compute, engine};
