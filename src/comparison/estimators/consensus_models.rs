//! The names of the estimators that `models/` and `decision.rs` calculate.

use super::estimator::{Estimator, Family, Kind};
use crate::comparison::models::{Effect, Model};

const DECISION_TREE_SOURCE: &str = "NIST Decision Tree 1.0.4";

pub const GAUSS: Estimator = Estimator {
    key: "hierarchical-gauss",
    label: "Hierarchical Gauss",
    family: Family::Hierarchical,
    formula: "x = μ + λ + N(0, σ²), with a Gaussian effect λ of standard deviation τ",
    source: DECISION_TREE_SOURCE,
    kind: Kind::Model(Model::Hierarchical(Effect::Gauss)),
};

pub const LAPLACE: Estimator = Estimator {
    key: "hierarchical-laplace",
    label: "Hierarchical Laplace",
    family: Family::Hierarchical,
    formula: "x = μ + λ + N(0, σ²), with a Laplace effect λ of standard deviation τ",
    source: DECISION_TREE_SOURCE,
    kind: Kind::Model(Model::Hierarchical(Effect::Laplace)),
};

pub const SKEW: Estimator = Estimator {
    key: "hierarchical-skew",
    label: "Hierarchical skew",
    family: Family::Hierarchical,
    formula: "x = μ + λ + N(0, σ²), with a skew t effect λ of mean 0 and standard deviation τ",
    source: "NIST Decision Tree 1.0.4, its Stan model",
    kind: Kind::Model(Model::Hierarchical(Effect::Skew)),
};

pub const WEIGHTED_MEDIAN: Estimator = Estimator {
    key: "weighted-median",
    label: "Weighted median",
    family: Family::Robust,
    formula: "The first of the sorted values at which the weights 1/u² pass half of their sum",
    source: DECISION_TREE_SOURCE,
    kind: Kind::Model(Model::WeightedMedian),
};

pub const LINEAR_POOL: Estimator = Estimator {
    key: "linear-pool",
    label: "Linear pool",
    family: Family::EqualWeights,
    formula: "The mean and standard deviation of the equal mixture of the results' distributions",
    source: "NIST Consensus Builder",
    kind: Kind::Model(Model::LinearPool),
};

pub const DECISION_TREE: Estimator = Estimator {
    key: "decision-tree",
    label: "By the decision tree",
    family: Family::Chosen,
    formula: "Tests of consistency, symmetry and normality choose the estimator",
    source: DECISION_TREE_SOURCE,
    kind: Kind::DecisionTree,
};
