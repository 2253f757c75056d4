//! Harned: pH metrology from the primary cell to the routine laboratory's score.
//!
//! The product is a web page and the `harned` command. This library is their shared inside and has
//! no public API: what stays stable is the command's flags and JSON, the study format, and the
//! page's routes. `docs/architecture.md` is the map.

// Each program uses its own part of the library; dead code is what none of them uses.
#![cfg_attr(
    not(all(feature = "command", feature = "page")),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "worker")]
mod browser;
#[cfg(feature = "command")]
mod command;
#[cfg(feature = "science")]
mod comparison;
#[cfg(feature = "science")]
mod engine;
mod language;
mod layout;
#[cfg(feature = "science")]
mod ph;
#[cfg(feature = "science")]
mod proficiency;
mod report;
mod stats;
mod study;
mod table;
#[cfg(test)]
mod testing;
mod tools;
#[cfg(feature = "page")]
mod ui;
#[cfg(feature = "science")]
mod uncertainty;

/// The programs in `src/bin`. Not for other crates.
#[doc(hidden)]
pub mod entry_points {
    #[cfg(all(feature = "worker", feature = "science"))]
    pub use crate::browser::calculation::serve as calculation_worker;
    #[cfg(all(feature = "worker", feature = "science"))]
    pub use crate::browser::forms::serve as form_worker;
    #[cfg(all(feature = "worker", feature = "workbook"))]
    pub use crate::browser::workbooks::serve as workbook_worker;
    #[cfg(feature = "command")]
    pub use crate::command::run as command;
    #[cfg(feature = "page")]
    pub use crate::ui::start as page;
}
