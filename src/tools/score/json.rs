//! A round as JSON.

use serde_json::{Value, json};

use super::results::{Audited, Measurand, Results, Unscored};
use crate::proficiency::audit::Finding;
use crate::proficiency::items::Criterion;
use crate::tools::round::scores;

pub fn of(results: &Results) -> Value {
    let mut groups: Vec<Value> = results.measurands.iter().map(of_measurand).collect();
    for unscored in &results.unscored {
        groups.insert(unscored.position, of_unscored(unscored));
    }

    let audits: Vec<Value> = results.audits.iter().map(of_audit).collect();
    json!({ "groups": groups, "audit": (!audits.is_empty()).then_some(audits) })
}

fn of_measurand(measurand: &Measurand) -> Value {
    let labs = measurand.labs.iter();
    let labs: Vec<Value> = labs
        .map(|(lab, participant)| scores::json("lab", lab, participant.scores()))
        .collect();

    let items = measurand.items.as_ref();
    let stability = items.and_then(|items| items.stability);

    json!({
        "measurand": (!measurand.name.is_empty()).then_some(&measurand.name),
        "assigned": measurand.target.value,
        "u_assigned": measurand.target.uncertainty.u,
        "sigma_pt": measurand.target.sigma,
        "homogeneity": items.map(|items| of_criterion("s_s", items.homogeneity)),
        "stability": stability.map(|stability| of_criterion("difference", stability.criterion)),
        "labs": labs,
    })
}

fn of_unscored(unscored: &Unscored) -> Value {
    let labs: Vec<Value> = unscored
        .labs
        .iter()
        .map(|lab| scores::json("lab", lab, None))
        .collect();

    json!({
        "measurand": unscored.name,
        "assigned": null,
        "u_assigned": null,
        "sigma_pt": null,
        "homogeneity": null,
        "stability": null,
        "labs": labs,
    })
}

fn of_audit(audited: &Audited) -> Value {
    let mut missing = Vec::new();
    for finding in &audited.audit.findings {
        if let Finding::LeftOut(source) = finding {
            missing.push(source.name());
        }
    }

    json!({
        "lab": audited.lab,
        "measurand": (!audited.measurand.is_empty()).then_some(&audited.measurand),
        "missing": missing,
    })
}

fn of_criterion(statistic: &str, criterion: Criterion) -> Value {
    json!({ statistic: criterion.statistic, "passes": criterion.passes() })
}
