//! A round's measurands and results, from its tables and from the measurands that it declares.

mod advice;
mod assigned_values;
mod contents;
mod rows;

pub use contents::{Returns, Round, Submission};

use crate::study::reading::Reader;
use crate::tools::round::measurands;

/// A table that has a problem adds nothing, and the caller's stage ends on that problem.
pub fn round(reader: &Reader) -> Round {
    let declared = measurands::declared(reader.study);
    let mut round = rows::read(reader, &declared).unwrap_or_default();
    for name in declared {
        round.entry(name).or_default();
    }

    _ = assigned_values::add(reader, &mut round);
    round
}
