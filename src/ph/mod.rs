//! pH: the primary method in the Harned cell, and the glass electrode. Temperatures are in °C, all
//! else in SI.

pub mod activity;
pub mod buffers;
pub mod cell;
pub mod constants;
pub mod conventional;
pub mod differential;
pub mod electrode;
pub mod full;
pub mod run;
pub mod settling;
#[cfg(test)]
mod tests;
pub mod water;
pub mod weighing;
