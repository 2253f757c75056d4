//! What key comparisons are checked against.

mod capability;
mod consensus;
mod degrees;
mod estimators;
mod k17;
mod k19;
mod links;
mod methods;

use super::fields::{ESTIMATOR, INTERVAL, LINK, PRIOR, UNCERTAINTY};
use crate::engine::validation::{Method, Suite};

pub fn suite() -> Suite {
    let mut methods = Method::options(&ESTIMATOR);
    methods.extend(Method::options(&PRIOR));
    methods.extend(Method::options(&UNCERTAINTY));
    methods.extend(Method::options(&INTERVAL));
    methods.extend(Method::options(&LINK));
    methods.extend(methods::OTHERS);

    let mut cases = vec![k17::reference_values(), k19::link()];
    cases.extend(estimators::cases());
    cases.extend(consensus::cases());
    cases.extend(degrees::cases());
    cases.extend(links::cases());
    cases.extend(capability::cases());

    Suite { methods, cases }
}
