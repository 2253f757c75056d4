//! Reads the method of evaluation, and the second one to compare it with.

use super::fields::*;
use crate::comparison::estimators::{Estimator, mean};
use crate::comparison::{Group, IntervalForm, Link, Method, Network, Part, Uncertainty};
use crate::study::effort::Effort;
use crate::study::reading::{Range, Reader, Scope};
use crate::study::settings::{Choice, Field};

/// With more comparisons, a menu for each would bury the other settings.
const MOST_WITH_OWN_ESTIMATOR: usize = 50;

/// The settings that every table has.
pub struct Basics {
    estimator: &'static Estimator,
    uncertainty: Uncertainty,
    leave_one_out: bool,
}

pub struct Methods {
    pub first: Method,
    pub second: Option<Method>,
    /// None if neither method draws.
    pub effort: Option<Effort>,
}

impl Basics {
    pub fn read(reader: &Reader) -> Self {
        Self {
            estimator: reader.choice(&ESTIMATOR, Scope::Study),
            uncertainty: reader.choice(&UNCERTAINTY, Scope::Study),
            leave_one_out: reader.flag(&LEAVE_ONE_OUT),
        }
    }
}

impl Methods {
    /// Only the settings that bear on `network` are read, and so shown.
    pub fn read(reader: &Reader, network: &Network, basics: Basics) -> Self {
        let first = first_method(reader, network, basics);
        let second = reader
            .flag(&VERSUS_ON)
            .then(|| second_method(reader, network, &first));
        let mut methods = Self {
            first,
            second,
            effort: None,
        };

        let has_pbmc = methods.uses(Uncertainty::Pbmc);
        if has_pbmc || methods.uses(Uncertainty::RandomEffects) {
            methods.effort = Some(Effort::read(reader, "1000000", 1e8));
        }

        if has_pbmc {
            methods.first.interval = reader.choice(&INTERVAL, Scope::Study);
            if let Some(second) = &mut methods.second {
                second.interval = methods.first.interval;
            }
        }
        methods
    }

    fn uses(&self, uncertainty: Uncertainty) -> bool {
        let mut both = [&self.first].into_iter().chain(&self.second);
        both.any(|method| method.uncertainty == uncertainty)
    }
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

    Method {
        estimators,
        leave_one_out: basics.leave_one_out,
        uncertainty: basics.uncertainty,
        link,
        interval: IntervalForm::LargerHalf,
        single_anchor_k: single_anchor_k(reader, network, basics.uncertainty),
    }
}

/// None where the comparisons have no menus of their own.
fn own_estimator(
    reader: &Reader,
    network: &Network,
    comparison: usize,
    mut choice: Choice<&'static Estimator>,
) -> Option<&'static Estimator> {
    if !(2..=MOST_WITH_OWN_ESTIMATOR).contains(&network.comparisons.len()) {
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

    method.uncertainty = reader.choice(&VERSUS_UNCERTAINTY, Scope::Study);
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
