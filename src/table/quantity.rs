//! A number with its unit in one cell, and the words that stand for a result below a limit.

use super::header::words;
use super::number;

/// Single letters that may follow a number without a space. Any other is a slip, as in "6.9O".
const ATTACHED_LETTERS: [&str; 5] = ["g", "m", "s", "V", "K"];

/// "Below the limit of quantification, or of detection", in the five languages.
const LIMIT_WORDS: &str =
    "loq lod lor bdl bql blq bld mdl lq ld ldd ldq bg nwg nn notdetected nondetect ndet";

/// A cell apart into its number and what follows that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity<'a> {
    pub digits: &'a str,
    /// Empty if there is none.
    pub unit: &'a str,
}

impl<'a> Quantity<'a> {
    /// Text that is no number with a unit stays whole.
    pub fn of(text: &'a str) -> Self {
        let whole = Self {
            digits: text,
            unit: "",
        };
        let Some(start) = unit_start(text) else {
            return whole;
        };

        let (digits, unit) = text.split_at(start);
        let is_apart = digits.ends_with(char::is_whitespace);
        let is_slip = !is_apart && unit.len() == 1 && !ATTACHED_LETTERS.contains(&unit);
        if is_slip || !is_unit(unit) || !number::is_number(digits) {
            return whole;
        }
        Self {
            digits: digits.trim_end(),
            unit,
        }
    }

    /// Whether it is a measured quantity beyond doubt. "12ab" may as well be a code.
    pub fn is_certain(text: &str) -> bool {
        let Quantity { digits, unit } = Quantity::of(text);
        let is_attached = digits.len() + unit.len() == text.len();
        !unit.is_empty()
            && (!is_attached || unit.contains(['/', '°']) || digits.contains(['.', ',']))
    }
}

/// Whether `text` has the form of a unit, known or not: "kBq", "mg/L", "mol kg-1", "°C".
pub fn is_unit(text: &str) -> bool {
    let mut previous = ' ';
    for character in text.chars() {
        let fits = if character.is_ascii_digit() {
            previous.is_alphabetic() || previous.is_ascii_digit() || "^-−/".contains(previous)
        } else {
            character.is_alphanumeric() || " /·⋅.^-−⁻°‰".contains(character)
        };
        if !fits {
            return false;
        }
        previous = character;
    }

    // A letter typed for the 0 or 1 that a number begins with.
    let is_slip = text.starts_with(['O', 'o', 'l', 'I'])
        && text[1..].starts_with(|c: char| c.is_ascii_digit());
    let is_short = text.len() <= 24 && text.split(' ').count() <= 3;
    text.starts_with(begins_unit) && is_short && !is_slip
}

/// One spelling for each unit: "µS cm-1" and "uS/cm" have the same key, "mS/m" another.
pub fn unit_key(unit: &str) -> String {
    let mut key = unit
        .trim()
        .replace(['µ', 'μ'], "u")
        .replace('L', "l")
        .replace('³', "3")
        .replace('²', "2");

    for inverse in ["⁻¹", "^-1", "-1", "−1"] {
        if let Some(rest) = key.strip_suffix(inverse) {
            key = match rest.rsplit_once([' ', '·', '.', '⋅']) {
                Some((above, below)) => format!("{above}/{below}"),
                None => format!("1/{rest}"),
            };
        }
    }

    key.replace([' ', '^'], "")
        .replace('º', "°")
        .replace("dm3", "l")
}

/// "<LOQ", "< LD", "BDL" and their like: a limit that gives no number.
pub fn is_limit_in_words(text: &str) -> bool {
    if text.len() > 40 || text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }

    let key = words(text).concat();
    text.starts_with(['<', '>', '≤', '≥']) || LIMIT_WORDS.split(' ').any(|word| word == key)
}

fn begins_unit(character: char) -> bool {
    character.is_alphabetic() || "°‰℃".contains(character)
}

/// The first letter after the digits that is not part of "1.1e-3" or "1.1 x 10⁻³".
fn unit_start(text: &str) -> Option<usize> {
    if text.len() > 80
        || !text.starts_with(|c: char| c.is_ascii_digit() || "+-−(<>≤≥±.,".contains(c))
    {
        return None;
    }

    for (at, character) in text.char_indices().filter(|&(_, c)| begins_unit(c)) {
        let rest = &text[at + character.len_utf8()..];
        let is_exponent = "eE".contains(character)
            && rest.starts_with(|c: char| c.is_ascii_digit() || "+-−".contains(c));
        let is_times = character == 'x' && rest.trim_start().starts_with("10");
        if !is_exponent && !is_times {
            return Some(at);
        }
    }
    None
}
