//! Tables as people keep them: bytes to cells, numbers as they are written, headers and units.
//! Knows nothing of what the columns are for.

#[cfg(feature = "workbook")]
pub mod archive;
mod cells;
pub mod delimited;
pub mod divisor;
mod encoding;
mod error;
mod folding;
pub mod header;
pub mod likeness;
mod limits;
pub mod markup;
pub mod number;
pub mod quantity;
mod records;
pub mod scale;
mod separator;
mod spaced;
#[cfg(test)]
mod tests;
mod text;
pub mod time;
pub mod unit;
pub mod wording;
#[cfg(feature = "workbook")]
pub mod workbook;
pub mod write;

pub use cells::{Opened, Table};
pub use encoding::{Decoded, decode, is_workbook};
pub use error::Error;
pub use limits::{MOST_BYTES, MOST_CELLS, MOST_ROWS, check_size};
pub use text::{single_spaced, trim};
