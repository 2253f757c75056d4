//! Whatever comes in by paste, file, drop or link. Nothing that comes in overwrites work.

mod backup;
mod entries;
mod files;
mod links;
mod studies;
mod tables;
mod target;
mod text;

pub use entries::{recall_second_entries, take_held};
pub use files::{FilePicker, accept_drops};
pub use links::open_link;
pub use studies::load_example;
pub use tables::take_workbook;
pub use target::Target;
pub use text::{Refusal, Replacing, take_text};
