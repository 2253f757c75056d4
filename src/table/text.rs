//! A cell's text without the differences that cannot be seen.

use unicode_normalization::UnicodeNormalization;

/// From a full-width character down to its ASCII form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// Without surrounding spaces, visible or not.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}')
    })
}

pub fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// One spelling for accents that look the same.
pub fn composed(text: &str) -> String {
    if text.is_ascii() {
        return text.into();
    }
    text.nfc().collect()
}

/// With full-width ASCII as plain ASCII.
pub fn narrowed(cell: &str) -> String {
    cell.chars().map(narrow).collect()
}

fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - FULL_WIDTH_OFFSET) as u8),
        _ => character,
    }
}
