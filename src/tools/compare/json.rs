//! A key comparison as JSON.

use serde_json::{Value, json};

use super::results::{EntryView, GroupView, Results};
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
        .map(|entry| of_entry(entry, found))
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

fn of_entry(entry: EntryView, found: Option<&Equivalence>) -> Value {
    let with_tau = entry.degree_with_tau(found);
    let without_tau = entry.degree_without_tau(found);

    let mut json = of_lab(&entry.given.lab, entry.degree(found));
    json["verdict"] = json!(entry.verdict(found));
    json["expanded_u_with_tau"] = json!(with_tau.map(|degree| degree.expanded_u()));
    json["expanded_u_without_tau"] = json!(without_tau.map(|degree| degree.expanded_u()));
    json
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
