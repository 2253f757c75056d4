//! From one round to the next.

mod files;
mod next;
mod writing;

pub use files::take_earlier_rounds;
pub use next::next_round;
