//! Studies from their text to their results. Each tool's own tests are in its folder.

mod chain;
mod file;
mod history;
mod import;
mod issuing;
mod oddities;
mod papers;
mod random_rounds;
mod reports;
mod settings;
mod side_by_side;
pub mod support;
mod validation;
