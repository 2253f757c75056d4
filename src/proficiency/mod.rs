//! Proficiency tests: the assigned value, scores, checks of the test items, and the audit of budgets.

pub mod audit;
pub mod consensus;
pub mod items;
mod q_method;
pub mod robust;
pub mod scores;
