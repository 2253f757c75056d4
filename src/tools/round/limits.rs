//! The limits that scores are judged by.

use crate::language::{marked, tr};
use crate::proficiency::scores::Limits;
use crate::study::settings::{Alternative, Choice, Field};

pub const LIMITS: Choice<Limits> = Choice {
    field: Field::new(
        "limits",
        marked("Limits"),
        marked("Usually |z| above 2 is a warning, and from 3 an action signal."),
    ),
    options: &[
        Alternative::new("default", marked("Usual: 2 and 3; En ≤ 1"), Limits::Usual),
        Alternative::new("iso-13528-2022", "ISO 13528:2022: En < 1", Limits::Iso2022),
        Alternative::new(
            "three-sigma",
            marked("Three sigma, as IPQ"),
            Limits::ThreeSigma,
        ),
    ],
};

/// Whether |z| between 2 and 3 is a warning, and not acceptable.
pub fn has_warning_zone(limits: Limits) -> bool {
    match limits {
        Limits::Usual | Limits::Iso2022 => true,
        Limits::ThreeSigma => false,
    }
}

pub fn in_words(limits: Limits) -> &'static str {
    match limits {
        Limits::Usual => {
            tr!(
                "z, z′ and ζ are acceptable up to 2 in size, and call for action from 3. En is \
             acceptable up to 1."
            )
        }
        Limits::Iso2022 => {
            tr!(
                "z, z′ and ζ are acceptable up to 2 in size, and call for action from 3. En is \
             acceptable below 1."
            )
        }
        Limits::ThreeSigma => {
            tr!("z, z′ and ζ are acceptable up to 3 in size. En is acceptable up to 1.")
        }
    }
}
