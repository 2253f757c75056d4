//! The bias potential that is typed for an electrode, or for a cell's column.

use super::fields::BIAS;
use crate::study::reading::{Range, Read, Reader, Scope};

/// In volts.
pub fn of(reader: &Reader, name: &str) -> Read<f64> {
    let microvolts = reader.number(&BIAS, Scope::Of(name), Range::Between(-1e4, 1e4))?;
    Ok(microvolts.unwrap_or(0.0) / 1e6)
}
