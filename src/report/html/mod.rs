//! Reports as HTML. Every text passes through [`escaped`].

mod blocks;
mod document;
mod markup;
mod table;

pub use blocks::{answers, block, notes};
pub use document::{Document, Stamp};
pub use markup::escaped;
