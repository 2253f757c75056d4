//! A certification as JSON.

use serde_json::{Value, json};

use super::results::{Certification, Certified};

pub fn of(certification: &Certification) -> Value {
    let groups: Vec<Value> = certification.values.iter().map(of_value).collect();
    json!({ "groups": groups })
}

fn of_value(certified: &Certified) -> Value {
    let characterised = &certified.characterised;

    json!({
        "temperature": characterised.celsius,
        "value": characterised.ph.value,
        "u_char": characterised.ph.u,
        "u_bb": certified.u_bb,
        "u_stab": certified.u_stab,
        "expanded_u": certified.expanded(),
    })
}
