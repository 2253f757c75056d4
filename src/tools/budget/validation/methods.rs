//! The methods of a budget.

use crate::engine::validation::Method;
use crate::study::coverage::COVERAGE;

pub const FIRST_ORDER: Method = Method::named("First order");
pub const MOLAR_MASS: Method = Method::named("Molar mass");
pub const KRAGTEN: Method = Method::named("Kragten's table");
pub const READINGS: Method = Method::named("Uncertainty from repeated readings");
pub const WELCH_SATTERTHWAITE: Method = Method::named("Welch–Satterthwaite");
pub const CORRELATED: Method = Method::named("First order with correlated inputs");
pub const MONTE_CARLO: Method = Method::named("Monte Carlo: u and symmetric interval");
pub const SHAPES: Method = Method::named("Monte Carlo: each input distribution");
pub const SHORTEST: Method = Method::named("Monte Carlo: shortest interval");
pub const COPULA: Method = Method::named("Monte Carlo: correlated inputs");
pub const CONFIRMATION: Method = Method::named("Monte Carlo: verdict on first order");

pub const NAMED: [Method; 12] = [
    FIRST_ORDER,
    MOLAR_MASS,
    KRAGTEN,
    READINGS,
    WELCH_SATTERTHWAITE,
    CORRELATED,
    MONTE_CARLO,
    SHAPES,
    SHORTEST,
    COPULA,
    CONFIRMATION,
    Method::unchecked(
        "Monte Carlo's sampling errors",
        "They show only over many seeds, and the record runs one.",
    ),
];

pub fn student_k() -> Method {
    Method::option(&COVERAGE, "student")
}
