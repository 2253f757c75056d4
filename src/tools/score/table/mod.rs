//! A round's measurands and results, from its tables and from the measurands that it declares.

mod advice;
mod assigned_values;
mod contents;
mod rows;

pub use contents::{Returns, Round, Submission};

use crate::layout::measurand::are_alike;
use crate::study::reading::Reader;
use crate::tools::round::samples;

/// A table that has a problem adds nothing, and the caller's stage ends on that problem.
pub fn round(reader: &Reader) -> Round {
    let declared = samples::declared(reader.study);
    let mut round = rows::read(reader, &declared).unwrap_or_default();
    let in_table: Vec<String> = round.keys().cloned().collect();
    for name in declared {
        // The table may call the sample "A" by the name "Sample A".
        if !in_table.iter().any(|own| are_alike(own, &name)) {
            round.entry(name).or_default();
        }
    }

    _ = assigned_values::add(reader, &mut round);
    round
}
