//! What primary pH is checked against.

mod independent;
mod methods;
mod published;

use super::fields::{CELL_READING, CONSTANTS, COUNTS_CRYSTAL_WATER, PROPAGATION, SALT};
use crate::engine::validation::{Method, Suite};

pub fn suite() -> Suite {
    let mut methods = Vec::from(methods::NAMED);
    methods.push(Method::option(&PROPAGATION, "residuals"));
    methods.push(Method::option(&PROPAGATION, "stated"));
    methods.extend(Method::options(&CELL_READING));
    methods.extend(Method::options(&SALT));
    methods.extend(Method::options(&COUNTS_CRYSTAL_WATER));
    methods.extend(Method::options(&CONSTANTS));

    let mut cases = published::cases();
    cases.extend(independent::cases());
    Suite { methods, cases }
}
