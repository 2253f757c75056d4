//! The settings that go between the organiser and the participants.

use crate::language::marked;
use crate::study::fields;
use crate::study::settings::Field;

/// The fold of what the organiser tells the participants. The page gives it a place of its own.
pub const SET_UP: &str = "Set-up";
/// The fold of a form's rare fields.
pub const MORE: &str = marked("More");

pub const MEASURANDS: Field = Field::new(
    "measurands",
    "Samples",
    "Such as “Sample 1; Sample 2” or “15 °C; 25 °C”. A bare number is a temperature.",
)
.under(SET_UP);
pub const REPLICATES: Field =
    Field::new("replicates", "Replicates", "Readings of each sample.").under(SET_UP);
pub const DEADLINE: Field = Field::new(fields::DEADLINE, "Deadline", "").under(SET_UP);
pub const RETURN_ADDRESS: Field = Field::new(
    "return-address",
    "Return address",
    "The e-mail address that entries go to.",
)
.under(SET_UP);
pub const INSTRUCTIONS: Field = Field::new("instructions", "Instructions", "").under(SET_UP);
pub const ASKS_METHOD: Field =
    Field::new("ask-method", "Ask for the electrode or method", "").under(SET_UP);
pub const ASKS_TEMPERATURE: Field =
    Field::new("ask-temperature", "Ask for the measured temperature", "").under(SET_UP);

pub const SIGMA_VALUE: Field = Field::new("sigma-value", "σₚₜ", "");

/// Set in a round link, whose numbers are the organiser's and are folded away.
pub const FROM_ORGANISER: &str = "from-organiser";

pub const ASSIGNED: Field = Field::new(
    "assigned-value",
    marked("Assigned value"),
    marked("The right answer, from the organiser's report."),
)
.in_data();
pub const ASSIGNED_EXPANDED: Field = Field::new(
    "expanded-assigned",
    marked("Its uncertainty (±)"),
    marked("The expanded uncertainty U that the report gives with it."),
)
.in_data();
pub const ASSIGNED_COVERAGE: Field = Field::new(
    "k-assigned",
    marked("Coverage factor k of the assigned value"),
    marked("Nearly always 2."),
)
.or("2")
.under(MORE)
.in_data();
pub const ALLOWED: Field = Field::new(
    SIGMA_VALUE.key,
    marked("Allowed spread (σₚₜ)"),
    marked("The report may call it the standard deviation for proficiency assessment."),
)
.in_data();

pub const LAB: Field = Field::new(
    "lab",
    marked("Your laboratory"),
    marked("Its name, or the code that the organiser gave you."),
)
.in_data();
pub const METHOD: Field = Field::new("method", marked("Electrode or method"), "").in_data();
pub const READINGS: Field = Field::new(
    "readings",
    marked("Your readings"),
    marked("One or several, with spaces between them."),
)
.in_data();
/// Readings that lie far apart, as they were typed when the participant said that they are right.
pub const CONFIRMED: &str = "confirmed-readings";
pub const EXPANDED: Field = Field::new(
    "expanded",
    marked("Your uncertainty (±)"),
    marked("The expanded uncertainty U, if you know it."),
)
.in_data();
pub const COVERAGE: Field = Field::new(
    "coverage",
    marked("Coverage factor k of your uncertainty"),
    marked("Nearly always 2."),
)
.or("2")
.under(MORE)
.in_data();
pub const TEMPERATURE: Field = Field::new(
    "measured-temperature",
    marked("Measured temperature (°C)"),
    "",
)
.in_data();
