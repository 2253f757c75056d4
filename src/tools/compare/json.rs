//! A key comparison as JSON.

use serde_json::{Value, json};

use super::results::{Completed, EntryView, GroupView, Results};
use crate::comparison::Degree;
use crate::comparison::capability::ByLab;
use crate::comparison::decision::Decision;
use crate::comparison::evaluation::Equivalence;
use crate::comparison::treatment::Treatment;
use crate::stats::tally::Tally;

pub fn of(results: &Results, tally: Option<&Tally>) -> Value {
    let Completed { results, first, .. } = results.completed(tally);
    let found = first.as_ref();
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
    let Treatment {
        consistency,
        decision,
        ..
    } = group.treatment;
    let estimate = group.estimate(found);
    let interval = estimate.and_then(|estimate| estimate.interval);
    let subset = group
        .consistent_subset()
        .map(|entries| Vec::from_iter(entries.into_iter().map(|entry| &entry.given.lab)));

    let labs: Vec<Value> = group
        .entries()
        .map(|entry| of_entry(entry, found))
        .collect();

    json!({
        "buffer": group.comparison().buffer,
        "comparison": group.comparison().name,
        "temperature": group.given.temperature,
        "reference": group.value(),
        "u_reference": estimate.map(|estimate| estimate.reference.u),
        "interval": interval.map(|interval| [interval.low, interval.high]),
        "birge_ratio": consistency.map(|test| test.birge_ratio),
        "tau": group.propagated.and_then(|propagated| propagated.estimate.tau),
        "consistent_subset": subset,
        "decision": decision.as_ref().map(of_decision),
        "labs": labs,
    })
}

fn of_decision(decision: &Decision) -> Value {
    json!({
        "estimator": decision.estimator().key,
        "consistency_p": decision.consistent.probability,
        "symmetry_p": decision.symmetric.probability,
        "normality_p": decision.normal.probability,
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
