//! The round's numbers, as a participant types them or a round link brings them.

use crate::study::settings::Field;
use crate::tools::round::fields::SIGMA_VALUE;

/// Set in a round link, whose numbers are the organiser's and are folded away.
pub const FROM_ORGANISER: &str = "from-organiser";

pub const ASSIGNED: Field = Field::new(
    "assigned-value",
    "Assigned value",
    "The right answer, from the organiser's report.",
)
.in_data();
pub const ASSIGNED_EXPANDED: Field = Field::new(
    "expanded-assigned",
    "Its uncertainty (±)",
    "The expanded uncertainty U that the report gives with it.",
)
.in_data();
pub const ASSIGNED_COVERAGE: Field = Field::new(
    "k-assigned",
    "Coverage factor k of the assigned value",
    "Nearly always 2.",
)
.or("2")
.under("More")
.in_data();
pub const ALLOWED: Field = Field::new(
    SIGMA_VALUE.key,
    "Allowed spread (σₚₜ)",
    "The report may call it the standard deviation for proficiency assessment.",
)
.in_data();
