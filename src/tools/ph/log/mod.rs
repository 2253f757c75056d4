//! From readings to cells. Rows of one solution, label, molality and temperature are one cell.

mod advice;
mod axis;
mod labels;
mod merging;
mod ramps;
mod series;
mod sorting;
#[cfg(test)]
mod tests;

pub use advice::leave_out;
pub use merging::{Cells, merge};
pub use series::{Series, Trace};
