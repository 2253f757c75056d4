//! A round's report as something that is issued: the organiser's texts, draft or final, and
//! amendments.

mod changes;
mod checklist;
mod edition;
mod fingerprint;
mod topics;
mod wording;

pub use changes::written_scores;
pub use checklist::{can_be_final, checklist};
pub use edition::{Amendment, Edition, Issue};
pub use fingerprint::fingerprint;
pub use topics::{AMENDMENT_REASON, ISSUED_REASON, ISSUES, LOGO, NAMES_PROVIDER, Topic, declare};
pub use wording::{propose, text_on};
