//! Who takes part in a round, under which code, and who has replied.

mod earlier;
mod list;
mod register;
mod roll;
mod roster;
mod settling;
#[cfg(test)]
mod tests;

pub use roll::read;
pub use roster::{Roster, key, list_all};
pub use settling::settle;
