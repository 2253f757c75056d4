//! The settings of a key comparison.

use super::menu::{Menu, Offered};
use crate::comparison::decision::Question;
use crate::comparison::estimators::Estimator;
use crate::comparison::models::MeanPrior;
use crate::comparison::{IntervalForm, Link, Uncertainty};
use crate::study::settings::{Alternative, Choice, Field};

const ESTIMATORS: Menu = Menu::of(Offered::All);

const FORMULAS: Menu = Menu::of(Offered::Formulas);

pub const ESTIMATOR: Choice<&Estimator> = Choice {
    field: Field::new(
        "estimator",
        "Reference value",
        "DerSimonian–Laird allows for disagreement beyond the stated uncertainties.",
    ),
    options: ESTIMATORS.options(),
};
pub const LEAVE_ONE_OUT: Field = Field::new(
    "leave-one-out",
    "Leave one out",
    "Compares each laboratory with a reference made from the others.",
);
pub const UNCERTAINTY: Choice<Uncertainty> = Choice {
    field: Field::new(
        "uncertainty",
        "Uncertainty of d",
        "Parametric bootstrap Monte Carlo (PBMC) redraws every result and recomputes everything; \
         the formulas are instant.",
    ),
    options: &[
        Alternative::new("pbmc", "Monte Carlo (PBMC)", Uncertainty::Pbmc),
        Alternative::new(
            "independent",
            "Formula, independent",
            Uncertainty::Independent,
        ),
        Alternative::new(
            "correlated",
            "Formula, correlated, with τ",
            Uncertainty::Correlated,
        ),
        Alternative::new(
            "random-effects",
            "Random-effects bootstrap",
            Uncertainty::RandomEffects,
        ),
    ],
};
pub const INTERVAL: Choice<IntervalForm> = Choice {
    field: Field::new(
        "interval",
        "Interval",
        "How the 2.5 and 97.5 % points become U(d).",
    )
    .under("Monte Carlo"),
    options: &[
        Alternative::new("larger-half", "The larger half", IntervalForm::LargerHalf),
        Alternative::new("half-width", "Half the width", IntervalForm::HalfWidth),
        Alternative::new("asymmetric", "Asymmetric", IntervalForm::Asymmetric),
    ],
};

pub const LINK: Choice<Link> = Choice {
    field: Field::new(
        "link",
        "Link to the root",
        "Capability measures from the anchors' value; the others carry the anchors' own offset \
         along.",
    ),
    options: &[
        Alternative::new("capability", "Capability", Link::Capability),
        Alternative::new(
            "national-standard",
            "National standard",
            Link::NationalStandard,
        ),
        Alternative::new("ccqm-k19.1", "As in CCQM-K19.1", Link::K19),
    ],
};
pub const ANCHOR_ESTIMATOR: Choice<&Estimator> = Choice {
    field: Field::new(
        "anchor-estimator",
        "Anchors' value",
        "How the anchors' results are combined. The consensus models are for roots only: they need \
         more results than anchors usually are.",
    ),
    options: FORMULAS.options(),
};
pub const SINGLE_ANCHOR_K: Field = Field::new(
    "single-anchor-k",
    "k for a single anchor",
    "One anchor shows no scatter, so the coverage factor is yours to judge.",
)
.or("2");
pub const PER_COMPARISON: &str = "Estimator of each comparison";

const TREE: &str = "Overrule the decision tree";

const ANSWERS: &[Alternative<Option<bool>>] = &[
    Alternative::new("test", "As the test says", None),
    Alternative::new("yes", "Yes", Some(true)),
    Alternative::new("no", "No", Some(false)),
];

pub const CONSISTENT: Choice<Option<bool>> = Choice {
    field: Field::new("tree-consistent", "Consistent?", "").under(TREE),
    options: ANSWERS,
};

pub const SYMMETRIC: Choice<Option<bool>> = Choice {
    field: Field::new("tree-symmetric", "Symmetric?", "").under(TREE),
    options: ANSWERS,
};

pub const NORMAL: Choice<Option<bool>> = Choice {
    field: Field::new("tree-normal", "Normal?", "").under(TREE),
    options: ANSWERS,
};

const MODELS: &str = "Consensus models";

pub const PRIOR: Choice<MeanPrior> = Choice {
    field: Field::new(
        "prior",
        "Prior of the reference value",
        "For the hierarchical models. The Decision Tree's is made from the results, and so narrows \
         the interval.",
    )
    .under(MODELS),
    options: &[
        Alternative::new("flat", "Flat", MeanPrior::Flat),
        Alternative::new(
            "decision-tree",
            "The NIST Decision Tree's",
            MeanPrior::DecisionTree,
        ),
    ],
};

pub const TAU_PRIOR: Field = Field::new(
    "tau-prior",
    "Median of τ's prior",
    "Unless you give one, it is the results' MAD, scaled by 1.4826.",
)
.under(MODELS);

pub const SLOW_ROWS: Field = Field::new(
    "slow-rows",
    "Calculate the slow rows",
    "Fills in the whole table of all estimators, in the background after each edit.",
)
.under(MODELS);

const IMPERFECT: &str = "Names and imperfect results";
pub const RENAMED: Field = Field::new(
    "renamed",
    "Renamed laboratories",
    "One on each line, as “old name = new name”.",
)
.under(IMPERFECT);
pub const WORST_UNCERTAINTY: Field = Field::new(
    "worst-uncertainty",
    "Fill in missing uncertainties",
    "With the largest that the laboratory states anywhere in the table.",
)
.under(IMPERFECT);
pub const SLOPE: Field = Field::new(
    "temperature-slope",
    "Slope with temperature (per K)",
    "Moves a result from its actual temperature to the target.",
);

const VERSUS: &str = "Compare with a second method";
pub const VERSUS_ON: Field = Field::new(
    "versus",
    "Show a second method",
    "Plots how each d and U(d) moves from the first method to the second.",
)
.under(VERSUS);
pub const VERSUS_ESTIMATOR: Choice<&Estimator> = Choice {
    field: Field::new("versus-estimator", "Second reference value", "").under(VERSUS),
    ..ESTIMATOR
};
pub const VERSUS_LEAVE_ONE_OUT: Field =
    Field::new("versus-leave-one-out", "Second method leaves one out", "").under(VERSUS);
pub const VERSUS_UNCERTAINTY: Choice<Uncertainty> = Choice {
    field: Field::new("versus-uncertainty", "Second uncertainty of d", "")
        .or("correlated")
        .under(VERSUS),
    ..UNCERTAINTY
};
pub const VERSUS_LINK: Choice<Link> = Choice {
    field: Field::new("versus-link", "Second link", "").under(VERSUS),
    ..LINK
};

const VIEWS: &str = "Bilateral and diagnostic views";
pub const BILATERAL_GROUP: Field =
    Field::new("bilateral-group", "Bilateral degrees of", "").under(VIEWS);
pub const BILATERAL_LAB: Field = Field::new(
    "bilateral-lab",
    "From the laboratory",
    "With over 40 laboratories, one is compared with all others.",
)
.under(VIEWS);
pub const DIAGNOSTIC: Field = Field::new(
    "diagnostic",
    "Diagnostic",
    "Any further numeric column of the table.",
)
.under(VIEWS);
pub const DIAGNOSTIC_AGAINST: Field = Field::new("diagnostic-against", "Against", "").under(VIEWS);
pub const DIAGNOSTIC_LIMIT: Field = Field::new(
    "diagnostic-limit",
    "Limit",
    "Drawn as a line; values larger in size are named.",
)
.under(VIEWS);

pub fn overruling(question: Question) -> &'static Choice<Option<bool>> {
    match question {
        Question::Consistent => &CONSISTENT,
        Question::Symmetric => &SYMMETRIC,
        Question::Normal => &NORMAL,
    }
}
