//! What the organiser settles before there are results. The rest of it goes into the entry link,
//! and so is in `round`.

use crate::language::Language;
use crate::study::settings::{Alternative, Choice, Field};
use crate::tools::round::fields::SET_UP;

/// The fold of the report's texts. The page gives it a place of its own.
pub const REPORT: &str = "Report";

pub const PARTICIPANTS: Field = Field::new(
    "participants",
    "Participants",
    "One on each line; after a tab or a semicolon, a code of your own if you wish.",
)
.under(SET_UP);

pub const SHEET_LANGUAGE: Choice<Language> = Choice {
    field: Field::new("sheet-language", "Language of the sheets", "").under(SET_UP),
    options: &[
        option(Language::English),
        option(Language::Portuguese),
        option(Language::Spanish),
        option(Language::French),
        option(Language::German),
    ],
};

const fn option(language: Language) -> Alternative<Language> {
    Alternative::new(language.code(), language.name(), language)
}
