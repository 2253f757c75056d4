//! A round as JSON.

use serde_json::{Value, json};

use super::analysis::{Mandel, MethodGroup, Replication};
use super::history::Course;
use super::results::{Audited, Measurand, Results, Unscored};
use crate::proficiency::audit::Finding;
use crate::proficiency::items::Criterion;
use crate::proficiency::modes::Mode;
use crate::proficiency::scores::Scores;
use crate::tools::round::scores;

pub fn of(results: &Results) -> Value {
    let mut groups: Vec<Value> = results.measurands.iter().map(of_measurand).collect();
    for unscored in &results.unscored {
        groups.insert(unscored.position, of_unscored(unscored));
    }

    let audits: Vec<Value> = results.audits.iter().map(of_audit).collect();
    let swaps = results.swaps.iter();
    let swaps = swaps.map(|swap| json!({ "lab": swap.lab, "measurands": swap.measurands }));
    let history = results.history.as_ref();

    json!({
        "groups": groups,
        "audit": unless_empty(audits),
        "swaps": unless_empty(swaps.collect()),
        "history": history.map(|own| Vec::from_iter(own.courses.iter().map(of_course))),
    })
}

fn of_measurand(measurand: &Measurand) -> Value {
    let analysis = &measurand.analysis;
    let labs = measurand.labs.iter();
    let labs: Vec<Value> = labs
        .map(|(lab, participant)| of_lab(lab, participant.scores(), analysis.mandel.get(lab)))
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
        "precision": analysis.replication.as_ref().map(of_replication),
        "methods": unless_empty(analysis.methods.iter().map(of_method).collect()),
        "modes": unless_empty(analysis.modes.iter().map(of_mode).collect()),
        "labs": labs,
    })
}

fn of_unscored(unscored: &Unscored) -> Value {
    let labs: Vec<Value> = unscored
        .labs
        .iter()
        .map(|lab| of_lab(lab, None, None))
        .collect();

    json!({
        "measurand": unscored.name,
        "assigned": null,
        "u_assigned": null,
        "sigma_pt": null,
        "homogeneity": null,
        "stability": null,
        "precision": null,
        "methods": null,
        "modes": null,
        "labs": labs,
    })
}

fn of_lab(lab: &str, scores: Option<&Scores>, mandel: Option<&Mandel>) -> Value {
    let mut json = scores::json("lab", lab, scores);
    json["mandel_h"] = mandel.and_then(|own| own.h).into();
    json["mandel_k"] = mandel.and_then(|own| own.k).into();
    json
}

fn of_replication(replication: &Replication) -> Value {
    json!({
        "repeatability": replication.precision.repeatability,
        "reproducibility": replication.precision.reproducibility,
        "cochran": replication.cochran.as_ref().map(|test| test.statistic),
        "grubbs": replication.grubbs.as_ref().map(|test| test.statistic),
        "algorithm_s": replication.algorithm_s,
        "qn": replication.qn,
    })
}

fn of_method(group: &MethodGroup) -> Value {
    json!({
        "method": group.method,
        "count": group.summary.count,
        "value": group.summary.value,
        "s_star": group.summary.s_star,
        "u": group.summary.u(),
    })
}

fn of_mode(mode: &Mode) -> Value {
    json!({ "count": mode.count, "value": mode.median })
}

fn of_course(course: &Course) -> Value {
    json!({
        "lab": course.lab,
        "count": course.combined.count,
        "rsz": course.combined.rsz.value,
        "ssz": course.combined.ssz.value,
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

fn unless_empty(items: Vec<Value>) -> Option<Vec<Value>> {
    (!items.is_empty()).then_some(items)
}
