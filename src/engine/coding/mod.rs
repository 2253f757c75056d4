//! Letter codes in place of laboratories' names, such that no name is left anywhere in the study.

mod codes;
mod copy;
mod scrubber;

pub use codes::{Naming, key};
pub use copy::coded;
