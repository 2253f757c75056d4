//! Finds the header and the body among titles, unit rows and footnotes. What is neither is listed
//! in a note.

mod footer;
mod headed;
mod header_row;
mod repairs;
mod row;
mod search;
mod sections;
mod stack;
mod tiers;
mod unit_row;

pub use headed::Frame;
pub use search::find;
