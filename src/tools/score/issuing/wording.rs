//! The wording that stands in the report until the organiser writes another. It says only what the
//! study shows, and names no laboratory.

use super::topics::Topic;
use crate::proficiency::consensus::{Location, Spread};
use crate::proficiency::items::Criterion;
use crate::proficiency::scores::Signal;
use crate::study::Study;
use crate::study::reading::{Reader, listed};
use crate::tools::round::scores::Kind;
use crate::tools::score::description::{HOMOGENEITY, STABILITY};
use crate::tools::score::fields::{Assigned, Sigma};
use crate::tools::score::items::ItemChecks;
use crate::tools::score::results::{Measurand, Results};

const CONFIDENTIALITY: &str = "This report is for the participants of the round. The provider \
    tells no one else which results are whose, unless the participant agrees or the law requires \
    it.";

/// Shows each proposal in its empty field.
pub fn propose(reader: &Reader, results: &Results) {
    for topic in Topic::ALL {
        if let Some(wording) = proposed(topic, results) {
            reader.propose(&topic.field(), wording);
        }
    }
}

/// The organiser's text, or else the proposed one.
pub fn text_on(topic: Topic, study: &Study, results: &Results) -> Option<String> {
    let typed = study.setting(topic.field().key).map(String::from);
    typed.or_else(|| proposed(topic, results))
}

/// None for what only the organiser can know.
fn proposed(topic: Topic, results: &Results) -> Option<String> {
    match topic {
        Topic::Provider
        | Topic::Authoriser
        | Topic::Scheme
        | Topic::Number
        | Topic::Contact
        | Topic::OthersWork
        | Topic::Items => None,
        Topic::Confidentiality => Some(CONFIDENTIALITY.into()),
        Topic::Homogeneity => homogeneity(results),
        Topic::Stability => stability(results),
        Topic::Traceability => traceability(results.method.assigned),
        Topic::SigmaOrigin => Some(sigma_origin(results)),
        Topic::Comments => Some(comments(results)),
        Topic::Recommendations => Some(recommendations(results)),
    }
}

fn homogeneity(results: &Results) -> Option<String> {
    let what = "The standard deviation between the items";
    let by_criterion = checked(results, what, |items| Some(items.homogeneity));
    by_criterion.or_else(|| in_differential_cell(results, HOMOGENEITY.title))
}

fn stability(results: &Results) -> Option<String> {
    let what = "The change of the items during storage";
    let by_criterion = checked(results, what, |items| Some(items.stability?.criterion));
    by_criterion.or_else(|| in_differential_cell(results, STABILITY.title))
}

/// None unless every measurand has the criterion: of the others only the organiser knows.
fn checked(
    results: &Results,
    what: &str,
    criterion: fn(&ItemChecks) -> Option<Criterion>,
) -> Option<String> {
    let mut failing = Vec::new();
    for measurand in &results.measurands {
        if !criterion(measurand.items.as_ref()?)?.passes() {
            failing.push(&measurand.name);
        }
    }

    Some(if failing.is_empty() {
        format!("{what} is at most 0.3 σₚₜ, too small to affect the scores.")
    } else if results.measurands.len() == 1 {
        format!("{what} exceeds 0.3 σₚₜ. Bear that in mind when reading the scores.")
    } else {
        format!(
            "{what} exceeds 0.3 σₚₜ for {}. Bear that in mind when reading those scores.",
            listed(failing)
        )
    })
}

fn in_differential_cell(results: &Results, title: &str) -> Option<String> {
    let mut tables = results.differentials.iter();
    let table = tables.find(|table| table.title == title)?;

    let within = table.items.iter().filter(|item| item.ph <= table.limit);
    Some(format!(
        "Items were compared with a reference item in a differential cell. {} of {} agree with it \
         within the limit.",
        within.count(),
        table.items.len()
    ))
}

fn traceability(assigned: Assigned) -> Option<String> {
    let Assigned::Consensus(location) = assigned else {
        return None;
    };

    let statistic = match location {
        Location::AlgorithmA => "robust mean, by Algorithm A of ISO 13528,",
        Location::QHampel => "robust mean, by the Q/Hampel method of ISO 13528,",
        Location::Median => "median",
        Location::Mean => "arithmetic mean",
    };
    Some(format!(
        "Each assigned value is the {statistic} of the participants' results. Such a consensus \
         has no metrological traceability beyond that of the results, and does not reveal a bias \
         that most participants share."
    ))
}

fn sigma_origin(results: &Results) -> String {
    let mut measurands = results.measurands.iter();
    if measurands.all(|measurand| measurand.target.sigma.is_none()) {
        return "No σₚₜ was set. Results are judged by their own uncertainties alone.".into();
    }

    let statistic = match results.method.sigma {
        Sigma::Fixed => return "σₚₜ was set by the provider, not taken from the results.".into(),
        Sigma::Percent => {
            return "σₚₜ was set by the provider as a percentage of the assigned value.".into();
        }
        Sigma::Of(Spread::AlgorithmA) => "robust standard deviation, by Algorithm A,",
        Sigma::Of(Spread::Q) => "robust standard deviation, by the Q method,",
        Sigma::Of(Spread::Qn) => "robust standard deviation Qn",
        Sigma::Of(Spread::Made) => "scaled median absolute deviation (MADe)",
        Sigma::Of(Spread::Niqr) => "normalised interquartile range (nIQR)",
        Sigma::Of(Spread::StandardDeviation) => "standard deviation",
    };
    format!(
        "σₚₜ is the {statistic} of the participants' results. The scores therefore compare a \
         laboratory with the others, and not with a requirement."
    )
}

fn comments(results: &Results) -> String {
    let mut sentences = Vec::new();
    for kind in [Kind::ZPrime, Kind::En] {
        let all = signals(results, kind);
        let acceptable = all.iter().filter(|&&own| own == Signal::Acceptable).count();
        if !all.is_empty() {
            sentences.push(format!(
                "By {}, {acceptable} of {} results ({:.0} %) are acceptable.",
                kind.symbol(),
                all.len(),
                100.0 * acceptable as f64 / all.len() as f64
            ));
        }
    }

    if results.measurands.iter().any(has_understated_uncertainty) {
        sentences.push(
            "Some results are acceptable by z′ and not by En, which points to uncertainties that \
             are stated too small."
                .into(),
        );
    }
    if sentences.is_empty() {
        sentences.push("No result could be scored.".into());
    }
    sentences.join(" ")
}

fn recommendations(results: &Results) -> String {
    let z_prime = signals(results, Kind::ZPrime);
    let mut sentences = Vec::new();

    if z_prime.contains(&Signal::Action) {
        sentences.push(
            "Laboratories with an action signal for z′ should find its cause, correct it, and \
             consider whether results that they reported meanwhile are affected.",
        );
    }
    if z_prime.contains(&Signal::Warning) {
        sentences.push("A warning should be looked into if it follows another.");
    }
    if signals(results, Kind::En).contains(&Signal::Action) {
        sentences.push(
            "Laboratories with an action signal for En should look for a bias, and for sources \
             that their uncertainty budget leaves out.",
        );
    }
    if !results.swaps.is_empty() {
        sentences.push(
            "Where samples seem to have been swapped, their labelling and the transcription of \
             results should be reviewed.",
        );
    }
    if sentences.is_empty() {
        sentences.push("The results call for no action.");
    }
    sentences.join(" ")
}

fn signals(results: &Results, kind: Kind) -> Vec<Signal> {
    let measurands = results.measurands.iter();
    measurands.flat_map(|own| own.signals(kind)).collect()
}

fn has_understated_uncertainty(measurand: &Measurand) -> bool {
    let mut all = measurand.labs.values().filter_map(|lab| lab.scores());
    all.any(|scores| {
        scores.z_prime.map(|z| z.signal) == Some(Signal::Acceptable)
            && scores.en.map(|en| en.signal) == Some(Signal::Action)
    })
}
