//! The methods that no menu lists.

use crate::engine::validation::Method;

pub const PRESSURE: Method = Method::named("Pressure correction");
pub const STANDARD_POTENTIAL: Method = Method::named("E⁰, with γ± of the acid");
pub const EXTRAPOLATION: Method = Method::named("pa⁰ by extrapolation");
pub const CONVENTION: Method = Method::named("pH by Bates and Guggenheim");
pub const CONVENTIONAL_BUDGET: Method = Method::named("Conventional budget");
pub const TEMPERATURE_MOVES: Method = Method::named("Moving cells to one temperature");

pub const NAMED: [Method; 8] = [
    PRESSURE,
    STANDARD_POTENTIAL,
    EXTRAPOLATION,
    CONVENTION,
    CONVENTIONAL_BUDGET,
    TEMPERATURE_MOVES,
    Method::unchecked(
        "Monte Carlo of a whole Harned run",
        "Its model is checked to first order, and the sampler in the budgets.",
    ),
    Method::unchecked(
        "An entered γ±, A or electrode bias, and the acid's molality from its concentration",
        "No run of the record uses them.",
    ),
];
