//! Reads the method of evaluation, and the second one to compare it with.

use super::fields::*;
use super::guidance;
use crate::comparison::estimators::{Estimator, Kind, mean};
use crate::comparison::models::Model;
use crate::comparison::{Group, IntervalForm, Link, Method, Network, Part, Uncertainty};
use crate::study::effort::Effort;
use crate::study::reading::{Range, Reader, Scope};
use crate::study::settings::{Choice, Field};

/// With more comparisons, a menu for each would bury the other settings.
const MOST_WITH_OWN_ESTIMATOR: usize = 50;

/// The settings that every table has.
pub struct Basics {
    estimator: &'static Estimator,
    /// None where the estimator has its own.
    uncertainty: Option<Uncertainty>,
    leave_one_out: bool,
}

pub struct Methods {
    pub first: Method,
    pub second: Option<Method>,
    /// Whether all rows of the table of all estimators are wanted.
    pub has_slow_rows: bool,
    /// None if nothing may have to be drawn.
    pub effort: Option<Effort>,
}

impl Basics {
    pub fn read(reader: &Reader) -> Self {
        let estimator = reader.choice(&ESTIMATOR, Scope::Study);
        let is_open = !estimator.has_own_uncertainty();

        Self {
            estimator,
            uncertainty: is_open.then(|| reader.choice(&UNCERTAINTY, Scope::Study)),
            leave_one_out: reader.flag(&LEAVE_ONE_OUT),
        }
    }
}

impl Methods {
    /// Only the settings that bear on `network` are read, and so shown.
    pub fn read(reader: &Reader, network: &Network, basics: Basics) -> Self {
        let mut first = first_method(reader, network, basics);
        let mut second = reader
            .flag(&VERSUS_ON)
            .then(|| second_method(reader, network, &first));

        let both = Vec::from_iter([&first].into_iter().chain(&second));
        let guidance = guidance::read(reader, network, &both);
        let has_slow_rows = reader.flag(&SLOW_ROWS);

        let may_draw = has_slow_rows || both.iter().any(|method| may_draw(method));
        let effort = may_draw.then(|| Effort::read(reader, "1000000", 1e8));
        let mut interval = IntervalForm::LargerHalf;
        if both.iter().any(|own| own.uncertainty == Uncertainty::Pbmc) {
            interval = reader.choice(&INTERVAL, Scope::Study);
        }

        for method in [&mut first].into_iter().chain(&mut second) {
            method.interval = interval;
            method.guidance.clone_from(&guidance);
        }
        Self {
            first,
            second,
            has_slow_rows,
            effort,
        }
    }
}

/// The key of the setting that decides this root's estimator.
pub fn key_of_estimator(network: &Network, comparison: usize) -> String {
    if has_own_estimators(network) {
        let name = network.comparison_name(comparison);
        ESTIMATOR.field.key_for(Scope::Of(&name))
    } else {
        ESTIMATOR.field.key.into()
    }
}

/// The decision tree draws or not, as the results lead it.
fn may_draw(method: &Method) -> bool {
    let draws = |estimator: &&Estimator| {
        matches!(
            estimator.kind,
            Kind::Model(Model::WeightedMedian) | Kind::DecisionTree
        )
    };

    matches!(
        method.uncertainty,
        Uncertainty::Pbmc | Uncertainty::RandomEffects
    ) || method.estimators.iter().any(draws)
}

fn first_method(reader: &Reader, network: &Network, basics: Basics) -> Method {
    let mut link = Link::Capability;
    let mut of_anchors = &mean::ESTIMATOR;
    if has_successors(network) {
        link = reader.choice(&LINK, Scope::Study);

        // CCQM-K19.1 takes the anchors' plain mean.
        if link != Link::K19 {
            of_anchors = reader.choice(&ANCHOR_ESTIMATOR, Scope::Study);
        }
    }

    let mut estimators = Vec::new();
    for comparison in 0..network.comparisons.len() {
        let estimator = if !network.is_successor(comparison) {
            own_estimator(reader, network, comparison, ESTIMATOR).unwrap_or(basics.estimator)
        } else if link == Link::K19 {
            of_anchors
        } else {
            own_estimator(reader, network, comparison, ANCHOR_ESTIMATOR).unwrap_or(of_anchors)
        };
        estimators.push(estimator);
    }

    let mut roots = (0..estimators.len()).filter(|&each| !network.is_successor(each));
    let uncertainty = if roots.all(|root| estimators[root].has_own_uncertainty()) {
        Uncertainty::OfModel
    } else {
        let chosen = || reader.choice(&UNCERTAINTY, Scope::Study);
        basics.uncertainty.unwrap_or_else(chosen)
    };

    Method {
        estimators,
        leave_one_out: basics.leave_one_out,
        uncertainty,
        link,
        interval: IntervalForm::LargerHalf,
        single_anchor_k: single_anchor_k(reader, network, uncertainty),
        guidance: Vec::new(),
    }
}

/// None where the comparisons have no menus of their own.
fn own_estimator(
    reader: &Reader,
    network: &Network,
    comparison: usize,
    mut choice: Choice<&'static Estimator>,
) -> Option<&'static Estimator> {
    if !has_own_estimators(network) {
        return None;
    }

    choice.field = Field {
        help: "",
        ..choice.field.under(PER_COMPARISON)
    };
    Some(reader.choice(&choice, Scope::Of(&network.comparison_name(comparison))))
}

fn single_anchor_k(reader: &Reader, network: &Network, uncertainty: Uncertainty) -> f64 {
    if !network.groups.iter().any(has_single_anchor) {
        return 2.0;
    }

    let consequence = if uncertainty == Uncertainty::Pbmc {
        "PBMC's percentiles take its stated u at face value"
    } else {
        "its k is yours to judge"
    };
    reader.warn(format!(
        "A link rests on a single anchor, which gives its own value and uncertainty and shows no \
         scatter; {consequence}."
    ));

    reader.number_or_default(&SINGLE_ANCHOR_K, Scope::Study, Range::Between(1.0, 20.0))
}

/// The anchors' value is found as in the first method.
fn second_method(reader: &Reader, network: &Network, first: &Method) -> Method {
    let mut method = first.clone();

    let of_roots = reader.choice(&VERSUS_ESTIMATOR, Scope::Study);
    for (comparison, estimator) in method.estimators.iter_mut().enumerate() {
        if !network.is_successor(comparison) {
            *estimator = of_roots;
        }
    }

    method.uncertainty = if of_roots.has_own_uncertainty() {
        Uncertainty::OfModel
    } else {
        reader.choice(&VERSUS_UNCERTAINTY, Scope::Study)
    };
    method.leave_one_out = reader.flag(&VERSUS_LEAVE_ONE_OUT);
    if has_successors(network) {
        let field = VERSUS_LINK.field.or(LINK.key_of(first.link));
        method.link = reader.choice(
            &Choice {
                field,
                ..VERSUS_LINK
            },
            Scope::Study,
        );
    }
    method
}

fn has_own_estimators(network: &Network) -> bool {
    (2..=MOST_WITH_OWN_ESTIMATOR).contains(&network.comparisons.len())
}

fn has_successors(network: &Network) -> bool {
    (0..network.comparisons.len()).any(|comparison| network.is_successor(comparison))
}

fn has_single_anchor(group: &Group) -> bool {
    group
        .entries
        .iter()
        .filter(|entry| entry.part == Part::Anchor)
        .count()
        == 1
}
