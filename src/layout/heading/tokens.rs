//! A header cut into words, numbers and bracketed parts, each of which knows where it stood.

use std::ops::Range;

use crate::table::header::folded;

/// More of a header than this has no say.
const LONGEST: usize = 300;

#[derive(Clone, Debug)]
pub struct Token {
    pub text: String,
    /// The same, folded.
    pub word: String,
    pub span: Range<usize>,
    /// In brackets, after " / ", or holding a slash, as units are. `text` is then what is inside.
    pub is_aside: bool,
}

impl Token {
    /// A whole number small enough to count replicates or samples.
    pub fn number(&self) -> Option<u32> {
        self.text.parse().ok().filter(|_| self.text.len() <= 3)
    }

    /// A number or one letter.
    pub fn is_index(&self) -> bool {
        self.number().is_some()
            || (self.text.len() == 1 && self.text.starts_with(char::is_alphabetic))
    }
}

pub fn of(header: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut start = 0;

    while start < LONGEST
        && let Some(first) = header[start..].chars().next()
    {
        let rest = &header[start..];
        let length = match first {
            '(' | '[' => bracket_length(rest),
            '/' => rest.find('\n').unwrap_or(rest.len()),
            _ if first.is_alphanumeric() || first == '±' => word_length(rest),
            _ => {
                start += first.len_utf8();
                continue;
            }
        };

        let text = inside(&rest[..length]);
        let is_aside = "([/".contains(first) || text.contains('/');
        tokens.push(Token {
            text: text.into(),
            word: folded(text),
            span: start..start + length,
            is_aside,
        });
        start += length;
    }
    tokens
}

/// The part of `header` that `kept` make up, as it was written where they stood side by side.
pub fn written<'a>(header: &str, kept: impl IntoIterator<Item = &'a Token>) -> String {
    let mut text = String::new();
    let mut end = None;

    for token in kept {
        if let Some(end) = end {
            let between = &header[end..token.span.start];
            let is_plain = between.len() <= 3
                && !between.contains(|c: char| c.is_alphanumeric() || "\n_(".contains(c));
            text.push_str(if is_plain { between } else { " " });
        }
        text.push_str(&header[token.span.clone()]);
        end = Some(token.span.end);
    }
    text
}

fn inside(text: &str) -> &str {
    match text.chars().next() {
        Some('(' | '[') => text[1..]
            .strip_suffix([')', ']'])
            .unwrap_or(&text[1..])
            .trim(),
        Some('/') => text[1..].trim(),
        _ => text,
    }
}

fn bracket_length(text: &str) -> usize {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return at + 1;
        }
    }
    text.len()
}

/// "rep1" and "StdUnc" are two words; "pH", "4.01" and "mg/L" are one.
fn word_length(text: &str) -> usize {
    let characters: Vec<(usize, char)> = text.char_indices().take(LONGEST).collect();

    for (position, &(at, character)) in characters.iter().enumerate().skip(1) {
        let (_, previous) = characters[position - 1];
        let next_is_digit = characters
            .get(position + 1)
            .is_some_and(|&(_, next)| next.is_ascii_digit());

        // "u/mV" is a symbol over its unit, and "mg/L" a unit.
        let follows_symbol = ["u", "U", "x", "E", "pH"].contains(&&text[..at]);
        if character == '/' && previous.is_alphabetic() && !follows_symbol {
            return text.find(char::is_whitespace).unwrap_or(text.len());
        }

        let is_decimal = ".,".contains(character) && previous.is_ascii_digit() && next_is_digit;
        if is_decimal {
            continue;
        }

        let in_decimal = ".,".contains(previous);
        let changes_kind = !in_decimal && character.is_ascii_digit() != previous.is_ascii_digit();
        let is_hump = position > 2
            && previous.is_lowercase()
            && character.is_uppercase()
            && !text[..at].ends_with('p');
        let is_letter = character.is_alphabetic() || character.is_ascii_digit();
        if !is_letter || changes_kind || is_hump || previous == '±' {
            return at;
        }
    }
    characters
        .last()
        .map_or(0, |&(at, last)| at + last.len_utf8())
}
