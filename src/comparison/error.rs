//! Why a set of comparisons cannot be evaluated. Names are as the user gave them.

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("{group} has no result that counts for the reference value. Include at least one.")]
    NothingIncluded { group: String },

    #[error(
        "{group} has one included result, so leave-one-out leaves nothing to compare it with. \
         Add a result or turn leave-one-out off."
    )]
    TooFewToLeaveOneOut { group: String },

    #[error(
        "{group} has no published reference value. \
         Add a row with the role “reference”, or choose another estimator."
    )]
    NoPublishedReference { group: String },

    #[error(
        "The random-effects bootstrap works with the DerSimonian–Laird estimator, without \
         leave-one-out, on two or more results; {group} does not meet that."
    )]
    UnfitForRandomEffects { group: String },

    #[error(
        "{group} has fewer than three included results, which the decision tree's tests need. \
         Choose another estimator; Knapp–Hartung is made for few laboratories."
    )]
    TooFewForTree { group: String },

    #[error(
        "{group} has fewer than two included results, which this estimator needs. \
         Include more, or choose another."
    )]
    TooFewForModel { group: String },

    #[error(
        "{group} has so many identical values that their MAD is zero, and the hierarchical model \
         takes that as the median of τ's prior. Which median should it take?"
    )]
    NoTauPrior { group: String, index: usize },

    #[error(
        "{group} has identical values, which leave the Decision Tree's prior of the reference \
         value without a width."
    )]
    NoMeanPrior { group: String },

    #[error(
        "{group} cannot be linked through its root's reference value, because a linear pool with a \
         result of 2 or fewer degrees of freedom has no standard deviation. Choose another \
         estimator for the root, or the capability link."
    )]
    NoRootUncertainty { group: String },

    #[error(
        "{group} has no anchor, though its comparison has anchors at other temperatures. \
         Mark the anchors there too."
    )]
    NoAnchor { group: String },

    #[error(
        "The link of {group} is broken: its anchor {anchor} has no matching result in {root} or \
         in an earlier successor."
    )]
    MissingAnchor {
        group: String,
        anchor: String,
        root: String,
    },

    #[error(
        "{comparison} has anchors ({anchors}), but the table has no root comparison{named} for \
         that buffer to link them to."
    )]
    NoRoot {
        comparison: String,
        anchors: String,
        named: String,
    },

    #[error("{comparison} could link to {roots}. Name its root in a “links-to” column.")]
    SeveralRoots { comparison: String, roots: String },

    #[error(
        "{comparison} links to another comparison but has no anchor. \
         Give the laboratories that took part in both the role “anchor”."
    )]
    LinkWithoutAnchor { comparison: String },

    #[error(
        "{lab} has results in {comparisons}, and the latest should count. \
         Give each comparison its year."
    )]
    CannotTellLatest { lab: String, comparisons: String },
}
