//! What the header of an uncertainty says about the size of its numbers.

use super::header::{Header, words};
use super::number;
use super::unit::Unit;

/// The units that an uncertainty and its value must not differ in.
const UNITS: [Unit; 10] = [
    Unit::Volt,
    Unit::Millivolt,
    Unit::Microvolt,
    Unit::Pascal,
    Unit::Hectopascal,
    Unit::Kilopascal,
    Unit::Molal,
    Unit::Millimolal,
    Unit::Gram,
    Unit::Milligram,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    /// In the value's unit.
    Absolute,
    /// The number times this is a fraction of the value.
    Relative(f64),
    /// A power of ten, which authors use in both directions, or a unit that is not the value's.
    Other,
}

impl Scale {
    /// From the headers of an uncertainty and of its value.
    pub fn of(header: &str, value_header: &str) -> Self {
        let words = words(header);

        if is_percent(header) && !is_percent(value_header) {
            Self::Relative(0.01)
        } else if words.iter().any(|word| word == "ppm") && !value_header.contains("ppm") {
            Self::Relative(1e-6)
        } else if has_own_power_of_ten(header, &words, value_header) {
            Self::Other
        } else if is_ratio(header) || words.iter().any(|word| says_relative(word)) {
            Self::Relative(if is_percent(header) { 0.01 } else { 1.0 })
        } else if units_differ(header, value_header) {
            Self::Other
        } else {
            Self::Absolute
        }
    }
}

/// The 99 of "U (99 %)".
pub fn confidence_level(header: &str) -> Option<f64> {
    header
        .match_indices('%')
        .find_map(|(at, _)| number_before(header, at))
        .filter(|level| (50.0..100.0).contains(level))
}

fn is_percent(header: &str) -> bool {
    header
        .match_indices('%')
        .any(|(at, _)| number_before(header, at).is_none())
}

fn number_before(text: &str, at: usize) -> Option<f64> {
    let (_, number) = number::split_off_last(text[..at].trim_end())?;
    Some(number)
}

/// "u × 10³" or "u (mpH)", beside a value that is not given so.
fn has_own_power_of_ten(header: &str, words: &[String], value_header: &str) -> bool {
    let has_power = words
        .iter()
        .any(|word| word.starts_with("10") || word == "mph");
    let is_own = ["10", "mpH"]
        .iter()
        .any(|sign| header.contains(sign) && !value_header.contains(sign));
    has_power && is_own
}

/// "u(x)/x" or "u(x)/|x|".
fn is_ratio(header: &str) -> bool {
    let Some((above, below)) = header.split_once(")/") else {
        return false;
    };
    let quantity = below.trim_matches([' ', '|']);
    above.ends_with(&format!("({quantity}"))
}

fn says_relative(word: &str) -> bool {
    ["rel", "urel", "rsd"].contains(&word) || word.starts_with("relativ")
}

fn units_differ(header: &str, value_header: &str) -> bool {
    match (unit(header), unit(value_header)) {
        (Some(own), Some(of_value)) => own != of_value,
        _ => false,
    }
}

fn unit(header: &str) -> Option<Unit> {
    let qualifier = Header::parse(header).qualifier;
    UNITS.into_iter().find(|unit| unit.symbol() == qualifier)
}
