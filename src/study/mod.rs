//! The saved document, its settings and its problems. Knows what a tool is, and no tool.

pub mod as_json;
pub mod backup;
#[cfg(feature = "science")]
pub mod coverage;
mod document;
pub mod edit;
#[cfg(feature = "science")]
pub mod effort;
pub mod example;
pub mod fields;
pub mod file;
pub mod findings;
pub mod link;
#[cfg(feature = "science")]
pub mod reading;
pub mod settings;
pub mod size;
pub mod source;
pub mod tool;

pub use document::{Headline, Saved, Study};
pub use tool::Tool;
