//! Reads a typed model into a program, and writes back how it was understood.

mod parser;
mod tokens;

pub use parser::{Parsed, atomic_weight_name, parse};
pub use tokens::{Mistake, is_name, spelling};
