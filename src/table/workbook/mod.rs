//! Reads xlsx, xls and ods.

mod cells;
mod choice;
mod format;
mod ods;
mod opening;
mod sheet;
mod survey;
#[cfg(test)]
mod tests;
mod xlsx;

pub use choice::read;
