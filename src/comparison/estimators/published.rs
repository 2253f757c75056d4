//! Not an estimate: the reference value that the comparison's report gives.

use super::estimator::{Estimator, Family, Kind};

pub const ESTIMATOR: Estimator = Estimator {
    key: "published",
    label: "Published value",
    family: Family::Given,
    formula: "As the table's reference row gives it",
    source: "",
    kind: Kind::Published,
};
