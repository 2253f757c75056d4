//! Scores as words, cells and JSON.

use serde_json::{Value, json};

use crate::language::tr;
use crate::proficiency::scores::{Score, Scores, Signal};
use crate::report::format;
use crate::report::table::{Cell, Tone};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Z,
    ZPrime,
    Zeta,
    En,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Z, Self::ZPrime, Self::Zeta, Self::En];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Z => "z",
            Self::ZPrime => "z′",
            Self::Zeta => "ζ",
            Self::En => "En",
        }
    }

    pub fn of(self, scores: &Scores) -> Option<Score> {
        match self {
            Self::Z => scores.z,
            Self::ZPrime => scores.z_prime,
            Self::Zeta => scores.zeta,
            Self::En => scores.en,
        }
    }

    /// "z′ = 2.31, warning".
    pub fn said(self, score: Score) -> String {
        let value = format::score(score.value);
        format!("{} = {value}, {}", self.symbol(), signal_word(score.signal))
    }
}

pub fn signal_word(signal: Signal) -> &'static str {
    match signal {
        Signal::Acceptable => tr!("acceptable"),
        Signal::Warning => tr!("warning"),
        Signal::Action => tr!("action"),
    }
}

pub fn tone(signal: Signal) -> Tone {
    match signal {
        Signal::Acceptable => Tone::Acceptable,
        Signal::Warning => Tone::Warning,
        Signal::Action => Tone::Action,
    }
}

pub fn value_cell(score: Score) -> Cell {
    Cell::shown_as(score.value, format::score(score.value))
}

pub fn signal_cell(score: Score) -> Cell {
    Cell::toned(tone(score.signal), signal_word(score.signal))
}

/// `name` says whose scores they are, under `key`.
pub fn json(key: &str, name: &str, scores: Option<&Scores>) -> Value {
    let [z, z_prime, zeta, en] = Kind::ALL.map(|kind| kind.of(scores?));

    json!({
        key: name,
        "z": z.map(|score| score.value),
        "z_prime": z_prime.map(|score| score.value),
        "zeta": zeta.map(|score| score.value),
        "en": en.map(|score| score.value),
        "z_signal": z.map(|score| score.signal),
        "z_prime_signal": z_prime.map(|score| score.signal),
        "en_signal": en.map(|score| score.signal),
    })
}
