//! Numbers as people write them. A cell is read whole or refused.

use serde::{Deserialize, Serialize};

use super::folding::folded;
use super::text::trim;
use crate::language::tr;

/// Sizes whose squares and reciprocals stay well within floating point.
const SIZES: std::ops::RangeInclusive<f64> = 1e-40..=1e40;

/// In bytes. No number is written longer.
const LONGEST: usize = 200;

/// Raised digits and signs, and the same on the line.
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LEVEL: &[u8] = b"0123456789-+";

/// What may stand between groups of three digits before the decimal mark.
const GROUP_SEPARATORS: [char; 3] = [' ', '.', ','];

/// "Not available" and "not reported" in the five languages, folded and without spaces or
/// punctuation.
const MISSING: &str = "na nd nr ns nt nm nb ka so ng sd si notreported notavailable notdetermined \
    notanalysed notanalyzed notmeasured nottested noresult nodata missing naoreportado \
    naoinformado semresultado noreportado noinformado sindato sindatos nonrendu nonmesure \
    noncommunique nichtbestimmt nichtgemessen keineangabe";
/// Those of them that are words or symbols of their own unless they have points or a slash.
const ONLY_ABBREVIATED: [&str; 9] = ["ns", "nt", "nm", "nb", "ka", "so", "ng", "sd", "si"];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// The place value of the last digit written.
    pub last_place: f64,
    pub mark: Option<Mark>,
    pub addition: Option<Addition>,
}

impl Number {
    /// Whether it could be `exact` as a table shows it, with 1 % for the rounding of what went in.
    pub fn is_rounded_from(&self, exact: f64) -> bool {
        (self.value.abs() - exact).abs() <= 0.5 * self.last_place + 0.01 * exact
    }
}

/// What a cell may hold besides its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Addition {
    /// `4.0156(11)`: a standard uncertainty.
    Parentheses(f64),
    /// `6.87 ± 0.02`: its column must say of which kind.
    PlusMinus(f64),
    /// `<0.01` or `>14`.
    Bound,
    Percent,
}

/// Why a cell is not a number, as the rest of a sentence that begins with the cell's text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("{}", tr!("is not a number. It has the letter {letter} in it.", letter = .0))]
    Letter(char),
    #[error("{}", tr!("is not a number. It is a spreadsheet's error code."))]
    ErrorCode,
    #[error("{}", tr!(
        "is a formula with no stored result. Open the file in a spreadsheet, let it calculate, \
         and save it again."
    ))]
    Formula,
    #[error("{}", tr!("is not a number."))]
    Malformed,
    #[error("{}", tr!("is not a finite number between 10⁻⁴⁰ and 10⁴⁰ in size."))]
    OutOfRange,
    #[error("{}", tr!(
        "can be read as a decimal or as thousands, because the table uses both decimal points \
         and decimal commas."
    ))]
    Ambiguous,
}

/// None for a missing value. `mark` is the table's decimal mark; None if its cells use both, in
/// which case a number that could be thousands is refused.
pub fn read(text: &str, mark: Option<Mark>) -> Result<Option<Number>, Refusal> {
    let text = trim(text);
    if is_missing(text) {
        return Ok(None);
    }
    if text.len() > LONGEST {
        return Err(explain(text));
    }

    if let Some(number) = bare_decimal(text, mark) {
        return Ok(Some(number));
    }

    match with_addition(&normalised(text), mark) {
        Ok(number) => Ok(Some(number)),
        Err(Refusal::Malformed) => Err(explain(text)),
        Err(refusal) => Err(refusal),
    }
}

/// One number standing alone, where either mark is decimal.
pub fn read_alone(text: &str) -> Result<Option<Number>, Refusal> {
    let last_mark = if text.rfind(',') > text.rfind('.') {
        Mark::Comma
    } else {
        Mark::Point
    };
    read(text, Some(last_mark))
}

/// The value, if the text is a number and nothing more.
pub fn plain(text: &str) -> Option<f64> {
    match read_alone(text) {
        Ok(Some(number)) if number.addition.is_none() => Some(number.value),
        _ => None,
    }
}

/// Whether the text is a number with either decimal mark.
pub fn is_number(text: &str) -> bool {
    [Mark::Point, Mark::Comma]
        .into_iter()
        .any(|mark| matches!(read(text, Some(mark)), Ok(Some(_))))
}

/// Empty, a dash, or "n.a." and its like.
pub fn is_missing(text: &str) -> bool {
    if text.len() > 20 || text.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    if text.chars().all(|c| "-–—−".contains(c)) {
        return true;
    }

    let key = folded(text).replace([' ', '.', '/', '-'], "");
    let is_abbreviated = text.contains(['.', '/']);
    MISSING.split(' ').any(|word| word == key)
        && (is_abbreviated || !ONLY_ABBREVIATED.contains(&key.as_str()))
}

/// The decimal mark that `cells` use; None if they use both.
pub fn common_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Mark> {
    let mut marks = cells.filter_map(|cell| read_alone(cell).ok().flatten()?.mark);
    let Some(first) = marks.next() else {
        return Some(Mark::Point);
    };
    marks.all(|mark| mark == first).then_some(first)
}

/// The items of a typed list, apart by spaces, semicolons, or commas that cannot be decimal marks.
pub fn split_list(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    for word in text.split(|c: char| c.is_whitespace() || c == ';') {
        let word = word.trim_end_matches(',');
        if word.matches('.').count() > 1 {
            items.extend(word.split(','));
        } else {
            items.push(word);
        }
    }

    items.retain(|item| !item.is_empty());
    items
}

/// The digits, points and commas that `text` begins with, and the rest.
pub fn split_after_digits(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(is_digit_or_mark);
    text.split_at(text.len() - rest.len())
}

/// What stands before the plain number that `text` ends in, and that number.
pub fn split_off_last(text: &str) -> Option<(&str, f64)> {
    let lead = text.trim_end_matches(is_digit_or_mark);
    let value = plain(text[lead.len()..].trim_start_matches(','))?;
    Some((lead, value))
}

impl Number {
    fn with(self, addition: Addition) -> Self {
        Self {
            addition: Some(addition),
            ..self
        }
    }
}

fn is_digit_or_mark(character: char) -> bool {
    character.is_ascii_digit() || ".,".contains(character)
}

/// Digits about the table's own mark, as nearly every cell has them, read without the work that
/// other forms need.
fn bare_decimal(text: &str, mark: Option<Mark>) -> Option<Number> {
    let (whole, decimals) = match mark? {
        Mark::Point => text.split_once('.')?,
        Mark::Comma => text.split_once(',')?,
    };

    let mut parts = [whole.strip_prefix('-').unwrap_or(whole), decimals].into_iter();
    let is_bare =
        parts.all(|part| !part.is_empty() && part.bytes().all(|own| own.is_ascii_digit()));
    if !is_bare || text.len() > 30 {
        return None;
    }

    let value: f64 = [whole, decimals].join(".").parse().ok()?;
    Some(Number {
        // Adding 0 turns −0 into 0.
        value: value + 0.0,
        last_place: libm::exp10(-(decimals.len() as f64)),
        mark,
        addition: None,
    })
}

/// With one spelling for each sign, and "^" before a raised power.
fn normalised(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        if let Some(position) = RAISED.chars().position(|raised| raised == character) {
            if !out.contains('^') {
                out.push('^');
            }
            out.push(char::from(LEVEL[position]));
        } else {
            out.push(usual_sign(character));
        }
    }
    out.replace("+/-", "±").replace("+-", "±")
}

fn usual_sign(character: char) -> char {
    match character {
        '−' | '–' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | 'x' => '*',
        'E' => 'e',
        '’' | '\'' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

fn with_addition(text: &str, mark: Option<Mark>) -> Result<Number, Refusal> {
    if let Some(rest) = text.strip_prefix(['<', '>', '≤', '≥']) {
        let bound = simple(rest.trim_start_matches('='), mark)?;
        return Ok(bound.with(Addition::Bound));
    }
    if let Some((value, size)) = text.split_once('±') {
        return plus_minus(value.trim(), size, mark);
    }
    if let Some(rest) = text.strip_suffix('%') {
        return Ok(simple(rest, mark)?.with(Addition::Percent));
    }
    if let Some((digits, rest)) = text.split_once('(')
        && let Some((inside, power)) = rest.split_once(')')
    {
        return parentheses(digits, inside, power, mark);
    }
    simple(text, mark)
}

/// "4.0156(11)", "4.0156(0.0011)" or "1.25(3)e-3".
fn parentheses(
    digits: &str,
    inside: &str,
    power: &str,
    mark: Option<Mark>,
) -> Result<Number, Refusal> {
    let digits_go_on = power.trim_start().starts_with(|c: char| c.is_ascii_digit());
    if digits_go_on || inside.contains(['-', '+']) {
        return Err(Refusal::Malformed);
    }

    let number = simple(&format!("{digits}{power}"), mark)?;
    let size = simple(&format!("{inside}{power}"), mark)?;

    // Without a decimal mark, it counts in units of the value's last place.
    let u = if size.mark.is_some() {
        size.value
    } else {
        simple(inside, mark)?.value * number.last_place
    };
    Ok(number.with(Addition::Parentheses(u)))
}

/// "6.87 ± 0.02", "23 ± 10 %", "(1.23 ± 0.04)×10⁻³", or the size alone: "± 0.02".
fn plus_minus(value: &str, size: &str, mark: Option<Mark>) -> Result<Number, Refusal> {
    if let Some(value) = value.strip_prefix('(') {
        let (size, power) = size.split_once(')').ok_or(Refusal::Malformed)?;
        let power = power.trim();
        if value.starts_with('(') || !(power.is_empty() || power.starts_with(['*', 'e'])) {
            return Err(Refusal::Malformed);
        }

        let value = format!("{}{power}", value.trim());
        let size = format!("{}{power}", size.trim());
        return plus_minus(&value, &size, mark);
    }

    let percent = size.strip_suffix('%');
    let size = simple(percent.unwrap_or(size), mark)?;
    if value.is_empty() {
        return Ok(Number {
            addition: percent.map(|_| Addition::Percent),
            ..size
        });
    }

    let number = simple(value, mark)?;
    let size = if percent.is_some() {
        size.value / 100.0 * number.value.abs()
    } else {
        size.value
    };
    Ok(number.with(Addition::PlusMinus(size)))
}

/// A sign, digits and a power of ten, with nothing added.
fn simple(text: &str, table_mark: Option<Mark>) -> Result<Number, Refusal> {
    let text = text.trim();
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);

    let (mantissa, exponent) = split_at_exponent(unsigned).ok_or(Refusal::Malformed)?;
    let has_exponent = mantissa.len() < unsigned.len();
    let digits = Digits::read(mantissa.trim(), table_mark, has_exponent)?;

    let written = format!("{sign}{}.{}e{exponent}", digits.whole, digits.decimals);
    let value: f64 = written.parse().map_err(|_| Refusal::Malformed)?;
    if !SIZES.contains(&value.abs()) && !digits.are_zeros() {
        return Err(Refusal::OutOfRange);
    }

    let last_exponent = i32::from(exponent) - digits.decimals.len() as i32;
    Ok(Number {
        // Adding 0 turns −0 into 0.
        value: value + 0.0,
        last_place: libm::exp10(f64::from(last_exponent)),
        mark: digits.mark,
        addition: None,
    })
}

/// The mantissa and the exponent of "1.1e-3", "1.1*10^-3", "10^-3" or "1.1".
fn split_at_exponent(text: &str) -> Option<(&str, i16)> {
    if let Some((mantissa, exponent)) = text.split_once('e') {
        Some((mantissa, exponent.parse().ok()?))
    } else if let Some((mantissa, power)) = text.split_once('*') {
        Some((mantissa, exponent_of_ten(power)?))
    } else if text.starts_with("10^") {
        Some(("1", exponent_of_ten(text)?))
    } else {
        Some((text, 0))
    }
}

/// The −3 of "10^-3" or "10-3".
fn exponent_of_ten(power: &str) -> Option<i16> {
    let exponent = power.trim().strip_prefix("10")?;
    if !exponent.starts_with(['^', '-']) {
        return None;
    }
    exponent.trim_start_matches('^').parse().ok()
}

/// The digits before and after the decimal mark, without their grouping.
struct Digits {
    whole: String,
    decimals: String,
    mark: Option<Mark>,
}

impl Digits {
    fn read(text: &str, table_mark: Option<Mark>, has_exponent: bool) -> Result<Self, Refusal> {
        let Some((at, mark)) = possible_mark(text) else {
            return Self::of_whole_number(text);
        };

        // "101,325" is a whole number where the table's mark is the point.
        if !has_exponent
            && table_mark != Some(mark)
            && let Ok(thousands) = Self::of_whole_number(text)
        {
            return match table_mark {
                Some(_) => Ok(thousands),
                None => Err(Refusal::Ambiguous),
            };
        }

        Ok(Self {
            whole: ungrouped_whole(&text[..at])?,
            decimals: ungrouped_decimals(&text[at + 1..])?,
            mark: Some(mark),
        })
    }

    fn of_whole_number(text: &str) -> Result<Self, Refusal> {
        Ok(Self {
            whole: ungrouped_whole(text)?,
            decimals: String::new(),
            mark: None,
        })
    }

    fn are_zeros(&self) -> bool {
        let mut digits = self.whole.chars().chain(self.decimals.chars());
        digits.all(|digit| digit == '0')
    }
}

/// The last point or comma, and where it stands. One that occurs twice can only group thousands.
fn possible_mark(text: &str) -> Option<(usize, Mark)> {
    let at = text.rfind(['.', ','])?;
    let sign = &text[at..=at];
    if text[..at].contains(sign) {
        return None;
    }

    let mark = if sign == "," {
        Mark::Comma
    } else {
        Mark::Point
    };
    Some((at, mark))
}

/// Groups must be of three digits from the right, with one kind of separator.
fn ungrouped_whole(text: &str) -> Result<String, Refusal> {
    let groups: Vec<&str> = text.split(GROUP_SEPARATORS).collect();
    let separators = GROUP_SEPARATORS.iter().filter(|&&c| text.contains(c));
    let is_grouped = separators.count() == 1
        && !text.starts_with('0')
        && (1..=3).contains(&groups[0].len())
        && groups[1..].iter().all(|group| group.len() == 3);

    if groups.len() > 1 && !is_grouped {
        return Err(Refusal::Malformed);
    }
    joined_digits(&groups)
}

/// Groups must be of three digits from the left, apart by spaces. The last may have up to four.
fn ungrouped_decimals(text: &str) -> Result<String, Refusal> {
    let groups: Vec<&str> = text.split(' ').collect();
    let last = groups.len() - 1;
    let is_grouped = groups[..last].iter().all(|group| group.len() == 3) && groups[last].len() <= 4;

    if groups.len() > 1 && !is_grouped {
        return Err(Refusal::Malformed);
    }
    joined_digits(&groups)
}

fn joined_digits(groups: &[&str]) -> Result<String, Refusal> {
    let mut bytes = groups.iter().flat_map(|group| group.bytes());
    if !bytes.all(|byte| byte.is_ascii_digit()) {
        return Err(Refusal::Malformed);
    }
    Ok(groups.concat())
}

/// The most helpful thing to say of a text that is no number.
fn explain(text: &str) -> Refusal {
    if text.starts_with('#') || text.starts_with("Err:") {
        return Refusal::ErrorCode;
    }
    if text.starts_with('=') {
        return Refusal::Formula;
    }

    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    let mut letters = text.chars().filter(|c| c.is_alphabetic());
    match letters.find(|&letter| !"eE".contains(letter)) {
        Some(letter) if has_digit => Refusal::Letter(letter),
        _ => Refusal::Malformed,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn the_short_way_reads_what_the_long_way_does(text in "-?[0-9]{1,14}[.,][0-9]{1,14}") {
            let mark = Some(if text.contains('.') { Mark::Point } else { Mark::Comma });
            assert_eq!(bare_decimal(&text, mark), with_addition(&text, mark).ok());
        }
    }
}
