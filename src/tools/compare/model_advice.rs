//! What a pilot should know of the consensus models and the decision tree.

use super::results::{GroupView, Results};
use crate::comparison::decision::{Answer, Question};
use crate::comparison::estimators::consensus_models;
use crate::comparison::models::{MeanPrior, Model, Request};
use crate::study::reading::Reader;

pub fn give(reader: &Reader, results: &Results) {
    on_priors(reader, results);
    on_missing_variances(reader, results);
    on_the_tree(reader, results);

    let has_own_root = |group: GroupView| !group.is_root() && group.has_own_uncertainty();
    if let Some(names) = results.names_of(has_own_root) {
        reader.remark(format!(
            "The root's estimator gives its own U(d) only to the root's results. It is by the \
             correlated formula in: {names}."
        ));
    }
}

fn on_priors(reader: &Reader, results: &Results) {
    let mut requests = results.groups().filter_map(hierarchical_request);
    if requests.any(|request| request.priors.mean == MeanPrior::DecisionTree) {
        reader.warn(
            "The Decision Tree's prior of the reference value is made from the results themselves. \
             That uses them twice, and makes u smaller than the flat prior does.",
        );
    }
}

fn on_missing_variances(reader: &Reader, results: &Results) {
    let has_two = |group| hierarchical_request(group).is_some_and(Request::lacks_variance);
    if let Some(names) = results.names_of(has_two) {
        reader.warn(format!(
            "Two results say next to nothing of τ, so the interval rests on its prior, and the \
             posterior has no standard deviation. u is the distance that holds 68.27 % of it in: \
             {names}."
        ));
    }

    if let Some(names) = results.names_of(|group| group.treatment.lacks_uncertainty()) {
        reader.warn(format!(
            "A result with 2 or fewer degrees of freedom leaves the linear pool without a standard \
             deviation. Use its interval in: {names}."
        ));
    }
}

fn on_the_tree(reader: &Reader, results: &Results) {
    for (question, what) in [
        (Question::Consistent, "consistency"),
        (Question::Symmetric, "symmetry"),
        (Question::Normal, "normality"),
    ] {
        let is_overruled = |group: GroupView| {
            let path = group.treatment.decision.iter().flat_map(|own| own.path());
            path.filter(|answer| answer.question == question)
                .any(Answer::differs)
        };

        if let Some(names) = results.names_of(is_overruled) {
            reader.remark(format!(
                "The decision tree's test of {what} is overruled in: {names}."
            ));
        }
    }

    if results
        .groups()
        .any(|group| *group.treatment.estimator == consensus_models::SKEW)
    {
        reader.remark(
            "Harned's skew effects have mean zero and standard deviation τ. Those of the NIST \
             Decision Tree's server have not, so its numbers differ.",
        );
    }
}

fn hierarchical_request<'a>(group: GroupView<'a>) -> Option<&'a Request> {
    let request = &group.treatment.fitting.as_ref()?.request;
    matches!(request.model, Model::Hierarchical(_)).then_some(request)
}
