//! Takes the participants' entries into a round.

mod belonging;
mod joining;
mod merger;
mod replacing;
#[cfg(test)]
mod tests;
mod writing;

pub use merger::merge;
