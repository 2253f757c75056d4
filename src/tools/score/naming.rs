//! Where a round's settings may hold a laboratory's name.

use super::fields::CHARTED_LAB;
use super::held::HELD;
use super::issuing::{AMENDMENT_REASON, ISSUED_REASON, ISSUES, NAMES_PROVIDER, Topic};
use super::participants;
use super::set_up::PARTICIPANTS;
use crate::engine::coding::Naming;
use crate::study::Study;
use crate::study::fields::{ISSUED_SCORES, REPLACED_SCORES};
use crate::study::settings::Field;
use crate::tools::round::fields::{INSTRUCTIONS, RETURN_ADDRESS};

pub const NAMING: Naming = Naming {
    key: participants::key,
    dropped_settings: &[
        PARTICIPANTS.key,
        RETURN_ADDRESS.key,
        HELD,
        NAMES_PROVIDER.key,
    ],
    coded_settings: &[CHARTED_LAB.key],
    listing_settings: &[ISSUED_SCORES, REPLACED_SCORES],
    prose_settings: &PROSE,
    is_released,
};

const PROSE: [Field; 18] = [
    INSTRUCTIONS,
    Topic::Provider.field(),
    Topic::Authoriser.field(),
    Topic::Scheme.field(),
    Topic::Number.field(),
    Topic::Contact.field(),
    Topic::OthersWork.field(),
    Topic::Confidentiality.field(),
    Topic::Items.field(),
    Topic::Homogeneity.field(),
    Topic::Stability.field(),
    Topic::Traceability.field(),
    Topic::SigmaOrigin.field(),
    Topic::Comments.field(),
    Topic::Recommendations.field(),
    AMENDMENT_REASON,
    ISSUED_REASON,
    ISSUES,
];

/// The record of final reports goes with them, because it holds their numbers.
fn is_released(study: &Study, key: &str) -> bool {
    let mut topics = Topic::OF_PROVIDER.into_iter();
    let is_of_provider = key == ISSUES.key || topics.any(|topic| topic.field().key == key);

    is_of_provider && study.is_set(NAMES_PROVIDER.key)
}
