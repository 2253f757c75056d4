//! Reports as HTML. Every text passes through `markup.rs`.

mod blocks;
#[cfg(feature = "science")]
mod booklet;
#[cfg(feature = "science")]
mod certificate;
mod document;
mod frame;
#[cfg(feature = "science")]
mod leaflet;
mod markup;
mod table;

pub use blocks::{answers, notes, unless_figure};
#[cfg(feature = "science")]
pub use booklet::{Booklet, Chapter, Cover, Fact};
#[cfg(feature = "science")]
pub use certificate::Certificate;
pub use document::{Document, Stamp};
#[cfg(feature = "science")]
pub use leaflet::Leaflet;
pub use markup::{content, escaped, is_picture};
