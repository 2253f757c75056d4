//! What only a participant's form has: the organiser's brief, pasting, and sending the entry.

mod brief;
mod paste;
mod placements;
mod send;

pub use brief::Brief;
pub use paste::Paste;
pub use send::Sending;
