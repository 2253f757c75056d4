//! What proficiency tests are checked against.

mod consensus;
mod items;
mod methods;
mod precision;
mod scores;

use super::fields::{ASSIGNED, SIGMA};
use crate::engine::validation::{Method, Suite};
use crate::tools::round::limits::LIMITS;

pub fn suite() -> Suite {
    let mut methods = Method::options(&ASSIGNED);
    methods.extend(Method::options(&SIGMA));
    methods.extend(Method::options(&LIMITS));
    methods.extend(methods::OTHERS);

    let mut cases = scores::cases();
    cases.extend(consensus::cases());
    cases.extend(precision::cases());
    cases.extend(items::cases());
    Suite { methods, cases }
}
