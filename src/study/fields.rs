//! The settings that mean the same in every tool that has them.

use super::settings::Field;

/// Each tool has its own default.
pub const DRAWS: Field = Field::new(
    "draws",
    "Draws",
    "More draws take longer and leave less sampling error.",
)
.under("Monte Carlo");

pub const SEED: Field = Field::new(
    "seed",
    "Seed",
    "The same study and seed give the same digits on any computer.",
)
.or("1")
.under("Monte Carlo");

pub const CODES: Field = Field::new(
    "codes",
    "Codes in place of names",
    "Results, reports and links then hold no name. The saved study keeps the names; Export gives \
     the key.",
)
.under("Confidentiality");

/// Shuffles the codes. It stays behind, or anyone who knew the participants could redo the shuffle.
pub const CODE_SECRET: &str = "code-secret";

pub const NOT_NAMES: Field = Field::new(
    "not-names",
    "Words that are no names",
    "These stay in titles and reasons, though a laboratory's name has them too.",
)
.under("Confidentiality");

/// Tells a round from every other, also from one of the same title.
pub const IDENTITY: &str = "round";
/// The key of a round's last day for entries, which is also its date.
pub const DEADLINE: &str = "deadline";
/// Every code that a round has given, a line each: the code, a tab, and the name.
pub const CODES_GIVEN: &str = "codes-given";
/// A line for each final report of a round: its number, date and fingerprint.
pub const ISSUED: &str = "issued";
/// Why the latest of them replaced the one before.
pub const ISSUED_REASON: &str = "issued-reason";
/// The numbers of the latest, and of the one before.
pub const ISSUED_SCORES: &str = "issued-scores";
pub const REPLACED_SCORES: &str = "replaced-scores";

pub const ISSUE_KEYS: [&str; 4] = [ISSUED, ISSUED_REASON, ISSUED_SCORES, REPLACED_SCORES];

/// What others may have been told, so Undo does not take it back.
pub const LASTING_KEYS: [&str; 6] = [
    IDENTITY,
    CODES_GIVEN,
    ISSUED,
    ISSUED_REASON,
    ISSUED_SCORES,
    REPLACED_SCORES,
];

pub const SHARED_KEYS: [&str; 7] = [
    DRAWS.key,
    SEED.key,
    CODES.key,
    CODE_SECRET,
    NOT_NAMES.key,
    IDENTITY,
    CODES_GIVEN,
];
