//! The parts of a column's header: "Temperatura / °C", "U (k = 2)", "u(pH)", "Flask 3".

pub use super::folding::{folded, words};
use super::number;

/// What ends a name and begins its qualifier. The words are no part of the qualifier.
const SIGNS: [&str; 8] = ["(", "[", "/", ",", "°", "º", "℃", "%"];
const PREPOSITIONS: [&str; 3] = [" in ", " em ", " en "];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// What stands before any unit or parenthesis, as written.
    pub name: String,
    /// The same as lower-case words without accents, and without a final number.
    pub words: Vec<String>,
    /// What follows in parentheses, after a slash or after "in": a unit, or the quantity of `u(X)`.
    pub qualifier: String,
    /// The 3 of "Flask 3".
    pub is_numbered: bool,
    pub coverage_factor: Option<f64>,
    /// What follows "±".
    pub plus_minus: Option<String>,
}

impl Header {
    pub fn parse(text: &str) -> Self {
        let text = text.replace("+/-", "±");
        let (text, coverage_factor) = without_coverage_factor(&text);
        let (text, plus_minus) = match text.split_once('±') {
            Some((value, size)) if !value.trim().is_empty() => {
                (value, Some(size.trim().to_owned()))
            }
            _ => (text.as_str(), None),
        };

        let (name, qualifier) = split_at_qualifier(text);
        let mut words = words(name);
        let ends_in_number = words.len() > 1 && words.pop_if(|word| is_digits(word)).is_some();
        let is_counted = qualifier.parse::<u8>().is_ok_and(|count| count < 50);

        Self {
            name: name.trim().to_owned(),
            words,
            qualifier: qualifier.to_owned(),
            is_numbered: ends_in_number || is_counted,
            coverage_factor,
            plus_minus,
        }
    }
}

/// The name, and the qualifier without its brackets.
fn split_at_qualifier(text: &str) -> (&str, &str) {
    let markers = SIGNS.iter().chain(&PREPOSITIONS);
    let cut = markers.filter_map(|marker| text.find(marker)).min();
    let (name, rest) = text.split_at(cut.unwrap_or(text.len()));

    let qualifier = PREPOSITIONS
        .iter()
        .find_map(|word| rest.strip_prefix(word))
        .unwrap_or(rest)
        .trim_matches(|c: char| c.is_whitespace() || "()[]/,".contains(c));
    (name, qualifier)
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The text without its "k = 2", and the 2.
fn without_coverage_factor(text: &str) -> (String, Option<f64>) {
    let lone_letters = text
        .match_indices(['k', 'K'])
        .filter(|&(at, _)| !text[..at].ends_with(char::is_alphabetic));

    for (at, _) in lone_letters.take(5) {
        let Some(rest) = text[at + 1..].trim_start().strip_prefix('=') else {
            continue;
        };

        let (digits, after) = number::split_after_digits(rest.trim_start());
        if let Some(k) = number::plain(digits.trim_end_matches([',', '.'])) {
            let before = &text[..at];
            return (format!("{before}{after}").replace("()", ""), Some(k));
        }
    }
    (text.to_owned(), None)
}
