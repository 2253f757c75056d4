//! What only the organiser's page has: the round's set-up, and its replies.

mod replies;
mod set_up;

pub use replies::Replies;
pub use set_up::SetUp;
