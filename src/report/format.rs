//! Rounding. An uncertainty gets two significant digits, and its value the same last place.

use crate::language::{self, tr};
use crate::stats::{Measured, rounded};

/// Stands for a number that does not exist.
pub const NONE: &str = "–";

const NARROW_SPACE: char = '\u{202f}';
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LONGEST_FILE_NAME: usize = 60;

/// The decimals that show `digits` significant digits of `size`.
pub fn decimals(size: f64, digits: usize) -> i32 {
    digits as i32 - 1 - exponent(size, digits)
}

/// With a true minus sign, and a power of ten where the zeros would be too many to count.
pub fn fixed(value: f64, decimals: i32) -> String {
    if value == f64::INFINITY {
        return "∞".into();
    }
    if !value.is_finite() {
        return NONE.into();
    }

    let digits = language::with_decimal_mark(unsigned(value.abs(), decimals));
    let is_zero = !digits.contains(|digit| ('1'..='9').contains(&digit));
    if value < 0.0 && !is_zero {
        format!("−{digits}")
    } else {
        digits
    }
}

pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        "0".into()
    } else {
        fixed(value, decimals(value, digits))
    }
}

/// Up to ten digits, without trailing zeros: a number as it was given.
pub fn plain(value: f64) -> String {
    let text = significant(value, 10);
    let (mut digits, power) = text.split_at(text.find('·').unwrap_or(text.len()));

    if digits.contains(['.', ',']) {
        digits = digits.trim_end_matches('0').trim_end_matches(['.', ',']);
    }
    format!("{digits}{power}")
}

/// Ten digits at most, as a user would type it into a field.
pub fn typed(value: f64) -> String {
    language::with_decimal_mark(rounded(value, 10).to_string())
}

pub fn uncertainty(u: f64) -> String {
    significant(u, 2)
}

/// `value` to the last place of the uncertainty `u`.
pub fn beside(value: f64, u: f64) -> String {
    if u > 0.0 && u.is_finite() {
        fixed(value, decimals(u, 2))
    } else {
        plain(value)
    }
}

pub fn plus_minus(value: f64, expanded: f64) -> String {
    format!("{} ± {}", beside(value, expanded), uncertainty(expanded))
}

/// "9.1775 ± 0.0021 (k = 2)", with the unit before the parenthesis.
pub fn expanded(result: Measured, k: f64, unit: &str) -> String {
    // "± 0" would claim that the result is exact.
    if result.u == 0.0 {
        let quantity = format!("{} {unit}", beside(result.value, 0.0));
        return tr!(
            "{quantity} (no uncertainty given)",
            quantity = quantity.trim_end()
        );
    }

    let pair = plus_minus(result.value, k * result.u);
    let k = plain((k * 100.0).round() / 100.0);

    if unit.is_empty() {
        format!("{pair} (k = {k})")
    } else {
        format!("({pair}) {unit} (k = {k})")
    }
}

pub fn with_u(result: Measured) -> String {
    let Measured { value, u } = result;
    format!("{} (u = {})", beside(value, u), uncertainty(u))
}

/// Two decimals, or as many as keep a score from looking like the limit that it is not on.
pub fn score(value: f64) -> String {
    let mut decimals = 2;
    while decimals < 15 && rounds_to_a_limit(value.abs(), decimals) {
        decimals += 1;
    }
    fixed(value, decimals)
}

/// "1 000 000", with narrow spaces.
pub fn count(number: impl ToString) -> String {
    let digits = number.to_string();
    if digits.len() <= 4 {
        return digits;
    }

    let mut spaced = String::new();
    for (position, digit) in digits.char_indices() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            spaced.push(NARROW_SPACE);
        }
        spaced.push(digit);
    }
    spaced
}

pub fn dof(dof: f64) -> String {
    match dof {
        1e6.. => "∞".into(),
        100.0.. => fixed(dof, 0),
        _ => plain((dof * 10.0).round() / 10.0),
    }
}

/// "name (unit)", or the name alone.
pub fn titled(name: &str, unit: &str) -> String {
    if unit.is_empty() {
        name.into()
    } else {
        format!("{name} ({unit})")
    }
}

/// A user's text as a file name that is harmless on any system.
pub fn file_name(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();

    if words.is_empty() {
        return "harned".into();
    }
    words.join("-").chars().take(LONGEST_FILE_NAME).collect()
}

/// The power of ten of `size` once it is rounded to `digits`.
fn exponent(size: f64, digits: usize) -> i32 {
    let rounded = format!("{:.*e}", digits - 1, size.abs());
    match rounded.split_once('e') {
        Some((_, exponent)) => exponent.parse().unwrap_or(0),
        None => 0,
    }
}

fn unsigned(size: f64, decimals: i32) -> String {
    let is_tiny = decimals > 9 && size > 0.0 && size < 1e-6;
    if size >= 1e10 || is_tiny {
        return with_power_of_ten(size, decimals);
    }

    if decimals < 0 {
        let place = libm::exp10(f64::from(-decimals));
        return format!("{:.0}", (size / place).round() * place);
    }
    if size == 0.0 && decimals > 9 {
        return "0".into();
    }
    format!("{size:.*}", decimals.min(16) as usize)
}

fn with_power_of_ten(size: f64, decimals: i32) -> String {
    let precision = (decimals + exponent(size, 6)).clamp(0, 14) as usize;
    let text = format!("{size:.precision$e}");

    match text.split_once('e') {
        Some((mantissa, exponent)) => {
            let power: String = exponent.chars().map(superscript).collect();
            format!("{mantissa}·10{power}")
        }
        None => text,
    }
}

fn superscript(digit_or_minus: char) -> char {
    match digit_or_minus.to_digit(10) {
        Some(digit) => SUPERSCRIPTS[digit as usize],
        None => '⁻',
    }
}

fn rounds_to_a_limit(size: f64, decimals: i32) -> bool {
    let half_place = 0.5 * libm::exp10(f64::from(-decimals));
    [1.0, 2.0, 3.0]
        .into_iter()
        .any(|limit| size != limit && (size - limit).abs() <= half_place)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_rounded_to_its_uncertainty() {
        let cases = [
            (9.177_476, 0.002_126, "9.1775 ± 0.0021"),
            (-0.000_04, 0.0996, "0.00 ± 0.10"),
            (-12_345.6, 1234.0, "−12300 ± 1200"),
            (1.2345e-12, 2.1e-15, "1.2345·10⁻¹² ± 2.1·10⁻¹⁵"),
            (4.01, 0.0, "4.01 ± 0"),
        ];
        for (value, u, text) in cases {
            assert_eq!(plus_minus(value, u), text);
        }
    }

    #[test]
    fn a_score_never_looks_like_a_limit_that_it_is_not_on() {
        assert_eq!(
            [2.0, 2.0004, -2.996, 0.994].map(score),
            ["2.00", "2.0004", "−2.996", "0.99"]
        );
    }
}
