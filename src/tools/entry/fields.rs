//! The entry form's own setting. The readings' are in `round`.

use crate::study::settings::Field;

pub const LAB: Field = Field::new(
    "lab",
    "Your laboratory",
    "Its name, or the code that the organiser gave you.",
)
.in_data();
