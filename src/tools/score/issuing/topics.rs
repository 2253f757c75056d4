//! What the organiser writes for the report, after ISO/IEC 17043:2023, §7.4.3 (second-hand).

use crate::study::fields::{self, ISSUED};
use crate::study::findings::Widget;
use crate::study::reading::Reader;
use crate::study::settings::Field;
use crate::tools::score::set_up::REPORT;

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Provider,
    Authoriser,
    Scheme,
    Number,
    Contact,
    OthersWork,
    Confidentiality,
    Items,
    Homogeneity,
    Stability,
    Traceability,
    SigmaOrigin,
    Comments,
    Recommendations,
}

pub const LOGO: Field = Field::new("logo", "Logo", "").under(REPORT);

pub const NAMES_PROVIDER: Field = Field::new(
    "name-provider",
    "Name the provider and its partners, though they took part",
    "Their texts then go out as typed under codes.",
)
.under(REPORT);

pub const AMENDMENT_REASON: Field = Field::new(
    "amendment-reason",
    "Reason for an amendment",
    "Why the final report has to be replaced.",
)
.under(REPORT);

// These have no control. Their labels are for the review of what goes out under codes.
pub const ISSUES: Field = Field::new(ISSUED, "Final reports", "");
pub const ISSUED_REASON: Field = Field::new(fields::ISSUED_REASON, "Reason for the amendment", "");

/// Shows the report's fields, in the order of its form.
pub fn declare(reader: &Reader) {
    for topic in Topic::ALL {
        if topic == Topic::Contact {
            reader.declare_text(&LOGO, Widget::Picture);
        }
        reader.declare_text(&topic.field(), topic.widget());
    }

    let study = reader.study;
    if study.setting(ISSUED).is_some() {
        reader.declare_text(&AMENDMENT_REASON, Widget::Prose);
    }
    if study.wants_codes() {
        reader.declare_flag(&NAMES_PROVIDER);
    }
}

impl Topic {
    pub const ALL: [Self; 14] = [
        Self::Provider,
        Self::Authoriser,
        Self::Scheme,
        Self::Number,
        Self::Contact,
        Self::OthersWork,
        Self::Confidentiality,
        Self::Items,
        Self::Homogeneity,
        Self::Stability,
        Self::Traceability,
        Self::SigmaOrigin,
        Self::Comments,
        Self::Recommendations,
    ];

    /// Those that say who did the work, and so may have to name a laboratory that took part.
    pub const OF_PROVIDER: [Self; 7] = [
        Self::Provider,
        Self::Authoriser,
        Self::Scheme,
        Self::Number,
        Self::Contact,
        Self::OthersWork,
        Self::Traceability,
    ];

    pub const fn field(self) -> Field {
        let field = match self {
            Self::Provider => Field::new("provider", "Provider", ""),
            Self::Authoriser => Field::new("authorised-by", "Authorised by", "Name and function."),
            Self::Scheme => Field::new("scheme", "Scheme", "Its name or number."),
            Self::Number => Field::new("report-number", "Report number", ""),
            Self::Contact => Field::new(
                "provider-contact",
                "Contact",
                "The address, and whom to ask about the report.",
            ),
            Self::OthersWork => Field::new(
                "work-by-others",
                "Work done by others",
                "What was subcontracted. Say so if nothing was.",
            ),
            Self::Confidentiality => Field::new("confidentiality", "Confidentiality", ""),
            Self::Items => Field::new(
                "items-text",
                "Test items",
                "What they are, and how they were made and sent.",
            ),
            Self::Homogeneity => Field::new("homogeneity-text", "Homogeneity", ""),
            Self::Stability => Field::new("stability-text", "Stability", ""),
            Self::Traceability => Field::new(
                "traceability",
                "Origin and traceability of the assigned values",
                "",
            ),
            Self::SigmaOrigin => Field::new("sigma-origin", "Origin of σₚₜ", ""),
            Self::Comments => Field::new("comments", "Comments", ""),
            Self::Recommendations => Field::new("recommendations", "Recommendations", ""),
        };
        field.under(REPORT)
    }

    /// Whether it holds for the scheme's next round too.
    pub fn is_lasting(self) -> bool {
        match self {
            Self::Provider
            | Self::Authoriser
            | Self::Scheme
            | Self::Contact
            | Self::OthersWork
            | Self::Confidentiality
            | Self::SigmaOrigin => true,
            Self::Number
            | Self::Items
            | Self::Homogeneity
            | Self::Stability
            | Self::Traceability
            | Self::Comments
            | Self::Recommendations => false,
        }
    }

    /// No report is made final without it.
    pub fn is_essential(self) -> bool {
        [Self::Provider, Self::Authoriser, Self::Number].contains(&self)
    }

    fn widget(self) -> Widget {
        if self.is_essential() || self == Self::Scheme {
            Widget::Text
        } else {
            Widget::Prose
        }
    }
}
