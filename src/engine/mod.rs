//! What a tool provides to be run, and the running of it. Knows no tool.

pub mod chain;
pub mod coding;
mod computed;
mod contract;
mod evaluation;
pub mod flags;
pub mod headline;
#[cfg(feature = "command")]
mod threads;
mod unknown;
pub mod validation;

pub use computed::Computed;
pub use contract::{Engine, Page, Preset, Results};
