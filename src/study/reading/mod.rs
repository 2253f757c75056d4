//! Reads a study's settings and cells as typed values, and gathers every problem and assumption on
//! the way.
//!
//! `Ok(None)` is something that the user left out. `Err(Reported)` is something invalid, whose
//! problem the reader already holds. Users should see all their problems at once, so a stage reads
//! all its values first and applies `?` afterwards.

mod columns;
mod measurement;
mod naming;
mod questions;
mod reader;
mod row;
mod rows;
mod settings;
mod times;

pub use measurement::{Observation, USUAL_K};
pub use naming::Named;
pub use reader::{Read, Reader, Reported, gather, or_go_on};
pub use row::Row;
pub use rows::Rows;
pub use times::{DATE_ORDER, Times};

pub use super::settings::{Range, Scope};
pub use crate::table::wording::{listed, quoted};
