//! What budgets are checked against.

mod independent;
mod methods;
mod published;

use crate::engine::validation::Suite;

pub fn suite() -> Suite {
    let mut methods = Vec::from(methods::NAMED);
    methods.push(methods::student_k());

    let mut cases = published::cases();
    cases.extend(independent::cases());
    Suite { methods, cases }
}
