//! The languages, and which one is in force.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Language {
    English,
    Portuguese,
    Spanish,
    French,
    German,
}

impl Language {
    pub const ALL: [Self; 5] = [
        Self::English,
        Self::Portuguese,
        Self::Spanish,
        Self::French,
        Self::German,
    ];

    /// From a tag such as "pt-BR".
    pub fn of_tag(tag: &str) -> Option<Self> {
        let code = tag.split('-').next()?;
        Self::ALL
            .into_iter()
            .find(|language| language.code().eq_ignore_ascii_case(code))
    }

    pub const fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Portuguese => "pt",
            Self::Spanish => "es",
            Self::French => "fr",
            Self::German => "de",
        }
    }

    /// What its speakers call it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Portuguese => "Português",
            Self::Spanish => "Español",
            Self::French => "Français",
            Self::German => "Deutsch",
        }
    }
}

pub fn current() -> Language {
    CURRENT.get()
}

pub fn set(language: Language) {
    CURRENT.set(language);
}

/// Runs `work` in `language`, and goes back to the one before.
pub fn speaking<T>(language: Language, work: impl FnOnce() -> T) -> T {
    let before = CURRENT.replace(language);
    let done = work();
    CURRENT.set(before);
    done
}

/// A number that was written with a point, as the language in force writes it.
pub fn with_decimal_mark(number: String) -> String {
    match current() {
        Language::English => number,
        Language::Portuguese | Language::Spanish | Language::French | Language::German => {
            number.replace('.', ",")
        }
    }
}
