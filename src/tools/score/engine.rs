//! How a proficiency test's parts fit together.

use serde_json::Value;

use super::evaluate::evaluate;
use super::examples::EXAMPLES;
use super::fields::*;
use super::held::HELD;
use super::issuing::{self, AMENDMENT_REASON, LOGO, NAMES_PROVIDER, Topic};
use super::naming::NAMING;
use super::results::Results;
use super::set_up::{PARTICIPANTS, SHEET_LANGUAGE};
use super::{json, receive, report, validation};
use crate::engine::flags::{Flag, Percentage};
use crate::engine::{self, Engine, Page, Preset};
use crate::report::Report;
use crate::report::html::Stamp;
use crate::stats::tally::Tally;
use crate::study::Study;
use crate::study::fields::{ISSUED, ISSUED_REASON, ISSUED_SCORES, REPLACED_SCORES};
use crate::study::findings::Issuing;
use crate::tools::round::fields::{
    ASKS_METHOD, ASKS_TEMPERATURE, DEADLINE, INSTRUCTIONS, MEASURANDS, REPLICATES, RETURN_ADDRESS,
    SIGMA_VALUE,
};
use crate::tools::round::limits::LIMITS;

pub static ENGINE: Engine = Engine {
    evaluate: |reader| Ok(Box::new(evaluate(reader)?)),
    settings: SETTINGS,
    examples: &EXAMPLES,
    presets: &PRESETS,
    validation: validation::suite,
    receive: Some(receive::as_assigned_value),
    flags: Some(flags),
    naming: NAMING,
    reports_inputs: true,
};

const SETTINGS: &[&str] = &[
    ASSIGNED.field.key,
    ASSIGNED_VALUE.key,
    U_ASSIGNED.key,
    K_ASSIGNED.key,
    SIGMA.field.key,
    SIGMA_PERCENT.key,
    WIDEN.key,
    COMPONENT_CLASS.field.key,
    DIFFERENTIAL_LIMIT.key,
    YOUDEN_X.key,
    YOUDEN_Y.key,
    MEASURANDS.key,
    REPLICATES.key,
    DEADLINE.key,
    RETURN_ADDRESS.key,
    INSTRUCTIONS.key,
    ASKS_METHOD.key,
    ASKS_TEMPERATURE.key,
    PARTICIPANTS.key,
    SHEET_LANGUAGE.field.key,
    HELD,
    SIGMA_VALUE.key,
    LIMITS.field.key,
    CHARTED_LAB.key,
    ROUNDS_AS_LISTED.key,
    Topic::Provider.field().key,
    Topic::Authoriser.field().key,
    Topic::Scheme.field().key,
    Topic::Number.field().key,
    Topic::Contact.field().key,
    Topic::OthersWork.field().key,
    Topic::Confidentiality.field().key,
    Topic::Items.field().key,
    Topic::Homogeneity.field().key,
    Topic::Stability.field().key,
    Topic::Traceability.field().key,
    Topic::SigmaOrigin.field().key,
    Topic::Comments.field().key,
    Topic::Recommendations.field().key,
    LOGO.key,
    NAMES_PROVIDER.key,
    AMENDMENT_REASON.key,
    ISSUED,
    ISSUED_REASON,
    ISSUED_SCORES,
    REPLACED_SCORES,
];

const PRESETS: [Preset; 2] = [
    Preset {
        label: "As at IPQ",
        settings: &[
            ("assigned", "reference"),
            ("sigma-pt", "sd"),
            ("limits", "three-sigma"),
        ],
    },
    Preset {
        label: "Consensus as in ISO 13528",
        settings: &[
            ("assigned", "algorithm-a"),
            ("sigma-pt", "algorithm-a"),
            ("limits", "iso-13528-2022"),
        ],
    },
];

impl engine::Results for Results {
    fn report(&self, _: Option<&Tally>) -> Report {
        report::of(self)
    }

    fn json(&self, _: Option<&Tally>) -> Value {
        json::of(self)
    }

    fn issuing(&self, shown: &Study, is_coded: bool) -> Option<Issuing> {
        Some(issuing::checklist(shown, self, is_coded))
    }

    fn issued_report(&self, shown: &Study, stamp: &Stamp) -> Option<String> {
        Some(report::issued(self, shown, stamp))
    }

    fn sheets(&self, study: &Study, stamp: &Stamp) -> Vec<Page> {
        report::sheets(self, study, stamp)
    }
}

fn flags() -> Vec<Flag> {
    let u_assigned = Flag {
        help: "The assigned value's standard uncertainty".into(),
        ..Flag::value(&U_ASSIGNED)
    };
    let sigma = Flag {
        for_percentage: Some(Percentage {
            option: SIGMA.key_of(Sigma::Percent),
            key: SIGMA_PERCENT.key,
        }),
        ..Flag::choice_or_number(&SIGMA, &SIGMA_VALUE)
    };

    vec![
        Flag::choice_or_number(&ASSIGNED, &ASSIGNED_VALUE),
        u_assigned,
        sigma,
        Flag::choice(&LIMITS),
    ]
}
