//! The tables and figures that every uncertainty budget shares, whatever its model.

pub mod cause_and_effect;
pub mod first_order;
pub mod monte_carlo;
