//! Blanks laboratories' names where they stand in a text as whole words.

use std::cmp::Reverse;
use std::collections::HashMap;

/// Not the code: a title that names the organiser would otherwise reveal which it is.
const BLANK: &str = "[name]";

pub struct Scrubber {
    /// In lower case, the longest first.
    names: Vec<String>,
    /// Most cells of a table repeat.
    known: HashMap<String, String>,
}

impl Scrubber {
    pub fn new<'a>(names: impl Iterator<Item = &'a String>) -> Self {
        let mut names: Vec<String> = names.map(|name| lower_case(name)).collect();

        // One letter or a bare number is no name, and would spoil "25 °C".
        names.retain(|name| name.chars().count() > 1 && name.contains(char::is_alphabetic));
        names.sort_by_key(|name| Reverse(name.len()));

        Self {
            names,
            known: HashMap::new(),
        }
    }

    pub fn scrub(&mut self, text: &str) -> String {
        let entry = self.known.entry(text.to_owned());
        entry.or_insert_with(|| scrubbed(text, &self.names)).clone()
    }
}

fn scrubbed(text: &str, names: &[String]) -> String {
    let lower = lower_case(text);
    let present: Vec<&String> = names.iter().filter(|&name| lower.contains(name)).collect();

    let mut out = String::new();
    let mut at = 0;
    while let Some(next) = text[at..].chars().next() {
        match present.iter().find(|name| stands_at(&lower, at, name)) {
            Some(name) => {
                out.push_str(BLANK);
                at += name.len();
            }
            None => {
                out.push(next);
                at += next.len_utf8();
            }
        }
    }
    out
}

/// Every letter keeps its length in bytes, so that positions hold in both texts.
fn lower_case(text: &str) -> String {
    let mut lower = String::new();
    for letter in text.chars() {
        let small = letter.to_lowercase().to_string();
        if small.len() == letter.len_utf8() {
            lower.push_str(&small);
        } else {
            lower.push(letter);
        }
    }
    lower
}

fn stands_at(text: &str, at: usize, word: &str) -> bool {
    let (before, rest) = text.split_at(at);
    let Some(after) = rest.strip_prefix(word) else {
        return false;
    };
    !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
}
