//! Proficiency tests: the assigned value, scores, precision, checks of the test items, the audit of
//! budgets, and scores over rounds.

mod algorithm_a;
pub mod algorithm_s;
pub mod audit;
pub mod consensus;
pub mod control;
mod hampel;
pub mod items;
pub mod material;
pub mod modes;
pub mod precision;
mod q_method;
pub mod qn;
pub mod quantile_spreads;
pub mod scores;
pub mod scrutiny;
pub mod summary;
pub mod swaps;
