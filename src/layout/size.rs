//! What every part of an uncertainty's header says of its numbers: "u (2σ)", "U/2", "u²", "u (‰)",
//! "u / mV".

use super::sheet::Column;
use super::si::is_known_unit;
use crate::table::header::{Header, words};
use crate::table::number;
use crate::table::quantity::{is_unit, unit_key};
use crate::table::scale::Scale;

/// What "2σ" and its like are multiples of.
const SIGMAS: [&str; 8] = ["σ", "sigma", "SD", "sd", "SE", "s", "uc", "u"];

#[derive(Clone, Debug, PartialEq)]
pub struct Size {
    /// `Other` where a part of the header was not understood.
    pub scale: Scale,
    /// What the user said that the numbers are multiplied by.
    pub factor: f64,
    pub coverage_factor: Option<f64>,
    pub is_variance: bool,
}

impl Size {
    /// Whether its numbers are sizes in the value's unit, as they stand.
    pub fn is_plain(&self) -> bool {
        self.scale == Scale::Absolute && self.factor == 1.0 && !self.is_variance
    }

    /// Whether a number is the same size under either header.
    pub fn has_scale_of(&self, other: &Self) -> bool {
        self.scale == other.scale
            && self.factor == other.factor
            && self.is_variance == other.is_variance
    }

    /// Of `column`, beside a value with the header `of_value`.
    pub fn of(column: &Column, of_value: &str) -> Self {
        let header = &column.header;
        let scale = if column.factor.is_some() {
            Scale::Absolute
        } else {
            checked_scale(header, of_value)
        };

        Self {
            scale,
            factor: column.factor.unwrap_or(1.0),
            coverage_factor: Header::parse(header)
                .coverage_factor
                .or_else(|| multiple_of_sigma(header)),
            is_variance: is_variance(header),
        }
    }

    /// As studies of format version 1 were read, whose results must stay.
    pub fn unchecked(column: &Column, of_value: &str) -> Self {
        Self {
            scale: if column.factor.is_some() {
                Scale::Absolute
            } else {
                Scale::of(&column.header, of_value)
            },
            factor: column.factor.unwrap_or(1.0),
            coverage_factor: Header::parse(&column.header).coverage_factor,
            is_variance: false,
        }
    }
}

/// The 2 of "2σ", "2 s", "2-sigma" or "2·u". Also of "k2" after a U.
pub fn multiple_of_sigma(header: &str) -> Option<f64> {
    for (at, character) in header.char_indices().take(200) {
        if character.is_ascii_digit()
            && let Some((multiple, after)) = leading_number(&header[at..])
            && (1.0..=6.0).contains(&multiple)
        {
            let before = &header[..at];
            if multiplies_sigma(before, after) || (ends_in_k(before) && header.contains('U')) {
                return Some(multiple);
            }
        }
    }
    None
}

/// Whether it begins as "2σ" or "2·u" does.
pub fn begins_with_multiple(text: &str) -> bool {
    leading_number(text).is_some_and(|(_, rest)| begins_with_sigma(rest, false))
}

/// "U/2" and "U/k" are standard uncertainties.
pub fn is_divided_by_k(header: &str) -> bool {
    let closed = header.replace(' ', "");
    let Some((above, below)) = closed.rsplit_once('/') else {
        return false;
    };

    let divisor = below.split(['(', '[', ')']).next().unwrap_or(below);
    above.ends_with('U')
        && (divisor == "k" || number::plain(divisor).is_some_and(|k| (1.6..=3.3).contains(&k)))
}

/// The unit that a header gives in brackets, after a slash or after "in", if it has a unit's form.
pub fn unit_of(header: &str) -> Option<String> {
    let last_line = header
        .rsplit('\n')
        .find(|line| line.contains(['(', '[', '/']) || line.contains(" in "))?;
    let bracketed = last_line
        .split(['(', '['])
        .skip(1)
        .filter_map(|part| part.split([')', ']']).next());
    let qualifier = Header::parse(last_line).qualifier;

    let mut parts = bracketed
        .flat_map(|part| part.split(", "))
        .chain([qualifier.as_str()])
        .map(str::trim);
    parts
        .find(|part| is_unit(part) && part.split(['/', ' ', '·']).any(is_known_unit))
        .map(String::from)
}

/// The power of ten in "u × 10³" or "u / 10⁻³".
pub fn power_of_ten(header: &str) -> Option<f64> {
    for (at, ten) in header.match_indices("10").take(10) {
        let rest = &header[at + ten.len()..];
        let after = rest.trim_start_matches(|c: char| c.is_numeric() || "^-−⁻⁺".contains(c));

        if let Some(power) = number::plain(&header[at..header.len() - after.len()])
            && power != 10.0
            && power.log10().fract() == 0.0
        {
            return Some(power);
        }
    }
    None
}

/// `Other` also where a part of the header is left that [`Scale::of`] does not account for.
fn checked_scale(header: &str, of_value: &str) -> Scale {
    if let Some(fraction) = finer_fraction(header, of_value) {
        return Scale::Relative(fraction);
    }

    let scale = Scale::of(header, of_value);
    let is_understood = match scale {
        Scale::Absolute => !has_unknown_part(header, of_value),
        Scale::Relative(_) => !has_unknown_arithmetic(header),
        Scale::Other => false,
    };
    if is_understood { scale } else { Scale::Other }
}

/// Of the number between `before` and `after`. In "Sample 2 u" the 2 is no factor; in "Sample A 2u"
/// it is.
fn multiplies_sigma(before: &str, after: &str) -> bool {
    let is_in_brackets = before.trim_end().ends_with(['(', '[', '±', ',', '\n']);
    let is_attached = before.ends_with([' ', '_']) && !after.starts_with([' ', '_', '-']);
    (before.is_empty() || is_in_brackets || is_attached) && begins_with_sigma(after, is_in_brackets)
}

fn ends_in_k(text: &str) -> bool {
    let lead = text.trim_end().strip_suffix('k');
    lead.is_some_and(|lead| lead.ends_with([' ', '(', '_', 'U']))
}

/// The number that `text` begins with, and the rest.
fn leading_number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = number::split_after_digits(text);
    Some((number::plain(digits)?, rest))
}

/// Only in brackets may a space stand before a plain letter.
fn begins_with_sigma(text: &str, is_in_brackets: bool) -> bool {
    let symbol = text.trim_start_matches([' ', '-', '*', '·', '×']);
    let is_apart = text.starts_with([' ', '-']) && !text.trim_start().starts_with(['*', '·', '×']);

    SIGMAS.iter().any(|sigma| {
        let ends_there = symbol
            .strip_prefix(sigma)
            .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
        ends_there && (!is_apart || is_in_brackets || ["σ", "sigma"].contains(sigma))
    })
}

fn is_variance(header: &str) -> bool {
    let squared = header.replace("^2", "²").replace("**2", "²");
    let mut squares = squared.match_indices('²');

    squares.any(|(at, _)| ends_in_uncertainty(&squared[..at]))
        || words(header).iter().any(|word| word.starts_with("varian"))
}

/// "u" or "u(x)", but not the "u(m" of "u(m²)".
fn ends_in_uncertainty(text: &str) -> bool {
    let last_word = text.rsplit([' ', '\n']).next().unwrap_or_default();
    let symbol = last_word.split(['(', '_']).next().unwrap_or_default();
    let is_closed = !last_word.contains('(') || last_word.ends_with(')');
    ["u", "uc", "ui", "U", "σ", "s"].contains(&symbol) && is_closed
}

/// Per mille and parts per billion, unless the value is in them too.
fn finer_fraction(header: &str, of_value: &str) -> Option<f64> {
    let fractions = [("‰", 1e-3), ("per mille", 1e-3), ("ppb", 1e-9)];
    let stated = fractions
        .into_iter()
        .find(|(sign, _)| header.contains(sign) && !of_value.contains(sign));
    stated.map(|(_, fraction)| fraction)
}

fn has_unknown_part(header: &str, of_value: &str) -> bool {
    let units_differ = match (unit_of(header), unit_of(of_value)) {
        (Some(own), Some(of_value)) => {
            unit_key(&own).trim_end_matches('2') != unit_key(&of_value).trim_end_matches('2')
        }
        _ => has_other_label(header, of_value),
    };
    let only_value_is_scaled =
        power_of_ten(of_value).is_some_and(|power| power_of_ten(header) != Some(power));

    units_differ
        || only_value_is_scaled
        || (has_unknown_arithmetic(header) && power_of_ten(of_value).is_none())
}

/// Both headers end in a unit after a slash or in brackets, one of which is unknown, and they are
/// not the same.
fn has_other_label(header: &str, of_value: &str) -> bool {
    let own = Header::parse(header).qualifier;
    let other = Header::parse(of_value).qualifier;
    if !is_short_unit(&own) || !is_short_unit(&other) {
        return false;
    }

    let is_argument = header.contains(&format!("u({own}")) || header.contains(&format!("U({own}"));
    let is_symbol = own.len() <= 1 || of_value.contains(&own);
    !is_argument && !is_symbol
}

fn is_short_unit(text: &str) -> bool {
    is_unit(text) && text.len() < 8
}

/// A root, a cube, or a number that multiplies or divides: "u/√3", "u × 1000".
fn has_unknown_arithmetic(header: &str) -> bool {
    if is_divided_by_k(header) || multiple_of_sigma(header).is_some() {
        return false;
    }

    let closed = header.replace(' ', "");
    let mut operators = closed.match_indices(['×', '*', '·', '/', '÷']);
    let other_signs = ["√", "sqrt", "u³", "x100"];

    operators.any(|(at, sign)| has_operand(&closed[..at], sign, &closed[at + sign.len()..]))
        || other_signs.iter().any(|sign| closed.contains(sign))
}

fn has_operand(before: &str, sign: &str, after: &str) -> bool {
    let leads_number = after.starts_with(|c: char| c.is_ascii_digit());
    if sign == "/" {
        let is_per_amount = leading_number(after).is_some_and(|(_, rest)| is_unit_or_name(rest));
        return leads_number && !is_per_amount;
    }
    leads_number || before.ends_with(|c: char| c.is_ascii_digit())
}

/// What follows the number in "g/100 mL" or "18:1/16:0".
fn is_unit_or_name(rest: &str) -> bool {
    rest.starts_with(|c: char| c.is_alphabetic() || c == ':')
}
