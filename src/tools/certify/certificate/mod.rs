//! The certificate: what the producer types, what follows from the study, and the printed sheet.

mod chain;
mod particulars;
mod sheet;
mod validity;

pub use particulars::{Particulars, declare};
pub use sheet::{identity, statements, to_html};
