//! A key comparison as JSON.

use serde_json::{Value, json};

use super::results::{GroupView, Results};
use crate::comparison::Degree;
use crate::comparison::capability::ByLab;
use crate::comparison::evaluation::Equivalence;
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Value {
    let found = results.equivalences(tally).first;
    let found = found.as_ref();
    let groups: Vec<Value> = results
        .groups()
        .map(|group| of_group(group, found))
        .collect();

    let mut by_buffer = Vec::new();
    if let Some(found) = found {
        for (buffer, degrees) in &found.capability.by_buffer {
            by_buffer.push(json!({ "buffer": buffer, "labs": of_labs(degrees) }));
        }
    }

    json!({
        "groups": groups,
        "by_buffer": by_buffer,
        "overall": found.map(|found| of_labs(&found.capability.overall)),
    })
}

fn of_group(group: GroupView, found: Option<&Equivalence>) -> Value {
    let propagated = group.propagated;
    let labs: Vec<Value> = group
        .entries()
        .map(|entry| of_lab(&entry.given.lab, entry.degree(found)))
        .collect();

    json!({
        "buffer": group.comparison().buffer,
        "comparison": group.comparison().name,
        "temperature": group.given.temperature,
        "reference": propagated.estimate.reference.value,
        "u_reference": group.reference(found).map(|reference| reference.u),
        "birge_ratio": propagated.consistency.map(|test| test.birge_ratio),
        "tau": propagated.estimate.tau,
        "labs": labs,
    })
}

fn of_labs(degrees: &ByLab) -> Vec<Value> {
    degrees
        .iter()
        .map(|(lab, &degree)| of_lab(lab, Some(degree)))
        .collect()
}

fn of_lab(lab: &str, degree: Option<Degree>) -> Value {
    json!({
        "lab": lab,
        "d": degree.map(|degree| degree.d),
        "expanded_u": degree.map(|degree| degree.expanded_u()),
    })
}
