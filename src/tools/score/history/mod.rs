//! A scheme over its rounds: the earlier scores, and what they say with this round's.

mod course;
mod order;
mod rows;
mod scheme;

pub use course::{Course, Plotted};
pub use rows::{Earlier, Recorded, UNNAMED_ROUND, read};
pub use scheme::{History, RoundSummary};
