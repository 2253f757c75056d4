//! Spreads a participant's pasted cells over a form.
//!
//! The table reader gives the cells. Each number takes the [`label`]s of its row and column, the
//! numbers are put in [`groups`] for the samples, and each group is sorted into [`values`] for the
//! sample's fields. Where no label says what a number is, its order and its size do. If several
//! readings hold, or one holds only in part, the participant is asked.

mod block;
mod choice;
mod form;
mod groups;
mod label;
mod placement;
mod values;

pub use choice::read;
