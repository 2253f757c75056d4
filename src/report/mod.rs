//! Results as sentences, tables and figures, with their rounding. Knows no tool.

#[cfg(feature = "science")]
pub mod budget;
mod content;
pub mod figure;
pub mod format;
pub mod html;
#[cfg(feature = "science")]
pub mod inputs;
pub mod outcome;
pub mod packed;
pub mod subscripts;
pub mod table;
#[cfg(feature = "command")]
pub mod text;

pub use content::{Block, Report, Section, Step, VERSION, Verdict};
