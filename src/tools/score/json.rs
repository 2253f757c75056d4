//! A round as JSON.

use serde_json::{Value, json};

use super::results::{Measurand, Results, Unscored};
use crate::proficiency::items::Criterion;
use crate::tools::round::scores;

pub fn of(results: &Results) -> Value {
    let mut groups: Vec<Value> = results.measurands.iter().map(of_measurand).collect();
    for unscored in &results.unscored {
        groups.insert(unscored.position, of_unscored(unscored));
    }
    json!({ "groups": groups })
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

fn of_criterion(statistic: &str, criterion: Criterion) -> Value {
    json!({ statistic: criterion.statistic, "passes": criterion.passes() })
}
