//! From a table's cells to records: what each column is, and which measurand it belongs to.
//!
//! No list of header words is complete, so safety does not rest on one. There are three steps:
//! [`propose`] a layout from the headers and the cells, check it by the [`rules`], and show it in a
//! [`sentence`].

pub mod change;
mod consensus_builder;
pub mod contrast;
mod evidence;
mod frame;
pub mod group;
pub mod heading;
mod hidden_keys;
pub mod kind;
pub mod measurand;
mod propose;
mod reading;
pub mod records;
pub mod role;
pub mod row_names;
pub mod rules;
pub mod sentence;
pub mod sheet;
pub mod si;
pub mod size;
#[cfg(test)]
mod tests;
pub mod units;
pub mod vocabulary;

pub use evidence::is_year;
pub use propose::methods::candidates as method_columns;
pub use reading::{cells_of, from_table, from_text, rearranged};
