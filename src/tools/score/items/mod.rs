//! The homogeneity and stability of the test items.

mod checks;
mod differential;
mod readings;
mod rows;

pub use checks::{ItemChecks, Stability, Widening};
pub use differential::Differential;
pub use readings::Items;
