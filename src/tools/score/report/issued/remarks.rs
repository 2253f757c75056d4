//! What bears on the results, in words for the participants. The organiser's warnings, which say
//! what to do about it, stay in the page.

use indexmap::IndexMap;

use crate::proficiency::consensus::Spread;
use crate::report::Block;
use crate::study::reading::listed;
use crate::tools::round::measurands::about;
use crate::tools::score::oddities::modes_in_words;
use crate::tools::score::results::{Measurand, Results};
use crate::tools::score::target::{FEW, Method, Rivals};

/// Measurands with the same remark share it.
pub fn all(results: &Results) -> Vec<Block> {
    let mut by_text: IndexMap<String, Vec<&String>> = IndexMap::new();
    for measurand in &results.measurands {
        let mut texts = on_target(measurand, results.method);
        texts.extend(on_items(measurand));
        texts.extend(on_results(measurand));

        for text in texts {
            by_text.entry(text).or_default().push(&measurand.name);
        }
    }
    for unscored in &results.unscored {
        let text = "No scores are given, for want of results or of an assigned value.";
        by_text.entry(text.into()).or_default().push(&unscored.name);
    }

    let mut remarks = Vec::new();
    for (text, names) in by_text {
        remarks.push(about(&listed(names)) + &text);
    }
    remarks.extend(on_round(results));
    remarks.into_iter().map(Block::Text).collect()
}

fn on_round(results: &Results) -> Vec<String> {
    let mut remarks = Vec::new();
    for swap in &results.swaps {
        remarks.push(format!(
            "{} seems to have swapped {}. Its results are scored as they were reported.",
            swap.lab,
            listed(&swap.measurands)
        ));
    }

    for table in &results.differentials {
        if table.items.iter().any(|item| item.ph > table.limit) {
            remarks.push(format!(
                "{}: some differ from the reference item by more than the limit.",
                table.title
            ));
        }
    }

    if results.method.spread() == Some(Spread::StandardDeviation) {
        remarks.push(
            "σₚₜ is the plain standard deviation of the results. An outlier widens it, and so \
             makes every z and z′ smaller."
                .into(),
        );
    }
    remarks
}

fn on_target(measurand: &Measurand, method: Method) -> Vec<String> {
    let target = measurand.target;
    let rests_on_results = !method.has_reference() || method.spread().is_some();

    let remarks = [
        (
            target.uncertainty.u == 0.0,
            "The assigned value has no stated uncertainty, and counts as exact.",
        ),
        (
            target.sigma.is_none(),
            "There is no σₚₜ, and so no z or z′.",
        ),
        (
            target.calls_for_z_prime(),
            "The assigned value's standard uncertainty is above 0.3 σₚₜ, so judge by z′ and not \
             by z.",
        ),
        (
            rests_on_results && measurand.counted < FEW,
            "The statistics rest on few results, so the scores are only indicative.",
        ),
        (
            measurand.is_median_instead,
            "Most results are identical. The assigned value is therefore their median, and its \
             uncertainty comes from σₚₜ.",
        ),
        (
            measurand.rivals.is_some_and(Rivals::disagree),
            "The participants' consensus differs from the reference value by more than twice the \
             uncertainty of the difference.",
        ),
    ];

    let holding = remarks.into_iter().filter(|(holds, _)| *holds);
    holding.map(|(_, text)| text.into()).collect()
}

fn on_items(measurand: &Measurand) -> Vec<String> {
    let mut remarks = Vec::new();
    let Some(items) = &measurand.items else {
        return remarks;
    };

    if measurand.is_widened {
        remarks
            .push("The items differ by over 0.3 σₚₜ, so σₚₜ was widened to allow for it.".into());
    } else if !items.homogeneity.passes() {
        remarks.push("The items differ by over 0.3 σₚₜ, which may affect the scores.".into());
    }
    if items.stability.is_some_and(|own| !own.criterion.passes()) {
        remarks.push("The items changed by over 0.3 σₚₜ, which may affect the scores.".into());
    }
    remarks
}

fn on_results(measurand: &Measurand) -> Vec<String> {
    let mut unscored = Vec::new();
    let mut excluded = Vec::new();
    for (lab, participant) in &measurand.labs {
        if participant.scored.is_none() {
            unscored.push(lab);
        } else if participant.submission.exclusion.is_some() {
            excluded.push(lab);
        }
    }

    let mut remarks = Vec::new();
    if let Some(groups) = modes_in_words(measurand) {
        remarks.push(format!("The results fall into groups: {groups}."));
    }
    if !excluded.is_empty() {
        let labs = listed(excluded);
        remarks.push(format!("Scored, but left out of the statistics: {labs}."));
    }
    if !unscored.is_empty() {
        let labs = listed(unscored);
        remarks.push(format!(
            "Not scored, for a missing result or a limit: {labs}."
        ));
    }
    remarks
}
