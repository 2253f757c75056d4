//! What a pilot should know before trusting an evaluation.

use indexmap::{IndexMap, IndexSet};

use super::fields::ESTIMATOR;
use super::results::{GroupView, Results};
use super::views::Diagnostic;
use crate::comparison::estimators::median;
use crate::comparison::{Network, Uncertainty};
use crate::study::edit::Action;
use crate::study::findings::Note;
use crate::study::reading::{Reader, listed};

pub fn give(reader: &Reader, results: &Results) {
    on_consistency(reader, results);
    on_method(reader, results);
    on_published_values(reader, results);
    on_weak_references(reader, results);
    on_near_temperatures(reader, &results.network);
    on_marks(reader, results);

    if let Some(diagnostic) = &results.views.diagnostic {
        on_limit(reader, results, diagnostic);
    }
}

fn on_consistency(reader: &Reader, results: &Results) {
    let Some(names) = results.names_of(|group| group.is_inconsistent()) else {
        return;
    };

    let meaning = if results.groups().any(GroupView::omits_dark_uncertainty) {
        "U(d) leaves this dark uncertainty τ out, so the interval with τ is shown beside it, and \
         the verdicts go by the other results' scatter."
    } else {
        "U(d) counts this dark uncertainty τ. A result that lies far off widens its own interval, \
         so the verdicts go by the other results' scatter."
    };
    let text = format!(
        "The χ² test fails (p < 0.05): the results differ by more than their uncertainties \
         explain. {meaning} This concerns: {names}."
    );
    reader.note(Note::warning(text).foremost());
}

fn on_method(reader: &Reader, results: &Results) {
    let method = &results.evaluation.method;

    let has_median = results
        .groups()
        .any(|group| *group.treatment.estimator == median::ESTIMATOR);
    if has_median && method.uncertainty == Uncertainty::Pbmc && !method.leave_one_out {
        reader.remark(
            "A result that is itself the median in most draws has d and U(d) near zero. \
             Leave-one-out avoids that.",
        );
    }

    if results.groups().any(lacks_correlation) {
        reader.warn(
            "A median or a published value gives no result a share of the weights, so its \
             correlation with the results is left out of the correlated U(d).",
        );
    }

    let has_successors = results.groups().any(|group| !group.is_root());
    if has_successors && method.uncertainty == Uncertainty::RandomEffects {
        reader.remark(
            "The random-effects bootstrap covers roots. In successors U(d) is by the correlated \
             formula.",
        );
    }
}

fn on_published_values(reader: &Reader, results: &Results) {
    let unused = results.names_of(|group| group.given.published.is_some() && is_calculated(group));
    let Some(names) = unused else {
        return;
    };
    reader.remark(format!(
        "The table's reference value is not used, and is not taken for a laboratory, in: {names}."
    ));

    let mut roots = results.groups().filter(|group| group.is_root());
    if roots.all(|root| root.given.published.is_some()) {
        let settings = [(ESTIMATOR.field.key, "published")];
        reader.suggest(Action::setting(
            "Use the published reference values",
            &settings,
        ));
    }
}

fn on_weak_references(reader: &Reader, results: &Results) {
    let without_u = results.names_of(|group| {
        is_calculated(group)
            && group
                .estimate(None)
                .is_some_and(|own| own.reference.u == 0.0)
    });
    if let Some(names) = without_u {
        reader.warn(format!(
            "Identical values leave this estimator with an uncertainty of zero. Choose one that \
             uses the stated uncertainties for: {names}."
        ));
    }

    let from_one = results.names_of(|group| {
        is_calculated(group) && group.is_root() && group.treatment.members.len() == 1
    });
    if let Some(names) = from_one {
        reader.warn(format!(
            "The reference value is one laboratory's own result in: {names}."
        ));
    }
}

/// Names the first two temperatures of a comparison that are under 0.5 K apart.
fn on_near_temperatures(reader: &Reader, network: &Network) {
    let mut by_comparison = vec![Vec::new(); network.comparisons.len()];
    for group in &network.groups {
        by_comparison[group.comparison].extend(group.temperature);
    }

    for mut temperatures in by_comparison {
        temperatures.sort_by(f64::total_cmp);
        if let Some([low, high]) = temperatures.windows(2).find(|pair| pair[1] - pair[0] < 0.5) {
            reader.warn(format!(
                "{low} °C and {high} °C are evaluated apart. If they are one target temperature, \
                 give that, and put the measured one in an “actual temperature” column."
            ));
            return;
        }
    }
}

/// Says what was done to which result.
fn on_marks(reader: &Reader, results: &Results) {
    let mut groups_by_lab_and_mark: IndexMap<_, Vec<String>> = IndexMap::new();
    for entry in results.groups().flat_map(GroupView::entries) {
        for mark in &entry.extras.marks {
            let groups = groups_by_lab_and_mark
                .entry((&entry.given.lab, mark))
                .or_default();
            groups.push(entry.group.short_name());
        }
    }

    for ((lab, mark), groups) in groups_by_lab_and_mark {
        reader.remark(format!("† {lab} ({}): {mark}.", listed(groups)));
    }
}

fn on_limit(reader: &Reader, results: &Results, diagnostic: &Diagnostic) {
    let Diagnostic {
        column,
        limit: Some(limit),
        ..
    } = diagnostic
    else {
        return;
    };

    let mut beyond = IndexSet::new();
    for entry in results.groups().flat_map(GroupView::entries) {
        if entry.extras.diagnostics[column.position].is_some_and(|value| value.abs() > *limit) {
            beyond.insert(&entry.given.lab);
        }
    }

    if !beyond.is_empty() {
        reader.warn(format!(
            "{} is beyond its limit for {}.",
            column.name,
            listed(beyond)
        ));
    }
}

fn is_calculated(group: GroupView) -> bool {
    !group.treatment.estimator.is_published()
}

/// Whether a correlated U(d) is shown for a reference that has no weights to correlate by.
fn lacks_correlation(group: GroupView) -> bool {
    let shows_correlated =
        group.treatment.uncertainty == Uncertainty::Correlated || group.omits_dark_uncertainty();
    shows_correlated && group.is_root() && !group.treatment.estimator.has_weights()
}
