//! Who takes part in a round, under which code, and who has replied.

mod list;
mod register;
mod roll;
mod roster;
mod settling;
#[cfg(test)]
mod tests;

pub use roll::read;
pub use roster::{Roster, key};
pub use settling::settle;
