//! Each measurand's assigned value and σₚₜ.

mod assigner;
mod given;
mod method;

pub use assigner::{Assigner, Assignment, FEW, Rivals};
pub use given::{Given, given_for_each};
pub use method::Method;
