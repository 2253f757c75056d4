//! A run as JSON.

use serde_json::{Value, json};

use super::results::{Determination, Results};

pub fn of(results: &Results) -> Value {
    let groups: Vec<Value> = results
        .determinations
        .iter()
        .map(of_determination)
        .collect();
    json!({ "groups": groups })
}

fn of_determination(found: &Determination) -> Value {
    let fit = found.fit();

    json!({
        "solution": found.solution(),
        "temperature": found.group.celsius,
        "e0": found.conventional.e0.value,
        "u_e0": found.conventional.e0.u,
        "pa0": fit.map(|fit| fit.line.intercept),
        "slope": fit.map(|fit| fit.line.slope),
        "u_intercept": fit.and_then(|fit| fit.line.u_intercept()),
        "u_pa0": fit.map(|fit| fit.u),
        "ph": found.ph().map(|ph| ph.value),
        "u_ph": found.ph().map(|ph| ph.u),
    })
}
