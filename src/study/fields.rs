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
    "Letter codes in place of names",
    "Results, reports and links then hold no name. The saved study keeps the names; Export gives \
     the key.",
)
.under("Confidentiality");

/// Shuffles the codes. It stays behind, or anyone who knew the participants could redo the shuffle.
pub const CODE_SECRET: &str = "code-secret";

pub const SHARED_KEYS: [&str; 4] = [DRAWS.key, SEED.key, CODES.key, CODE_SECRET];
