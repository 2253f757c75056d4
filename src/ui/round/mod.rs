//! What only the organiser's page has: the round's set-up, its replies and its report.

mod issuing;
mod replies;
mod set_up;

pub use issuing::Issue;
pub use replies::Replies;
pub use set_up::SetUp;
