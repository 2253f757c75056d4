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

/// One spelling for text that looks the same: accents composed, and full-width ASCII narrowed.
pub fn normalised(cell: &str) -> String {
    if cell.is_ascii() {
        return cell.into();
    }
    cell.nfc().map(narrowed).collect()
}

fn narrowed(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - FULL_WIDTH_OFFSET) as u8),
        _ => character,
    }
}
