//! Codes in place of laboratories' names, such that no name is left anywhere in the study.

mod copy;
pub mod letters;
mod naming;
mod review;
mod scrubber;
#[cfg(test)]
mod tests;

pub use copy::coded;
pub use naming::{Key, Naming, names_in, names_in_tables, secret_stream};
pub use scrubber::{BLANK, plain_words};
