//! The catalogues that have been loaded. They are files of the site, so no program grows with the
//! languages, and a reader fetches only one.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::OnceLock;

use super::choice::{Language, current};

/// In the order of [`Language::ALL`].
static CATALOGUES: [OnceLock<Catalogue>; 5] = [const { OnceLock::new() }; 5];

struct Catalogue {
    file: &'static str,
    /// By the English text.
    texts: HashMap<&'static str, &'static str>,
}

/// `file` has each English text and then its translation, with a NUL between any two.
pub fn load(language: Language, file: String) {
    CATALOGUES[language as usize].get_or_init(|| {
        let file: &str = file.leak();
        let pieces: Vec<&str> = file.split('\0').collect();
        let texts = pieces.chunks_exact(2).map(|pair| (pair[0], pair[1]));

        Catalogue {
            file,
            texts: texts.collect(),
        }
    });
}

/// The file that was loaded for `language`, if any.
pub fn loaded(language: Language) -> Option<&'static str> {
    Some(CATALOGUES[language as usize].get()?.file)
}

/// Puts a constant's text into the catalogues. It is translated where it is shown.
pub const fn marked(english: &'static str) -> &'static str {
    english
}

/// A text that has no translation stays English.
pub fn translate(english: &str) -> &str {
    let catalogue = CATALOGUES[current() as usize].get();
    let translation = catalogue.and_then(|catalogue| catalogue.texts.get(english));
    translation.copied().unwrap_or(english)
}

/// In one pass, so that braces in a user's text are never taken for a name.
pub fn filled(english: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut pieces = translate(english).split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();

    for piece in pieces {
        let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
        if let Some((_, value)) = values.iter().find(|(own, _)| *own == name) {
            text += &value.to_string();
        }
        text += rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_braces_stay_text() {
        let text = filled("{first} or {last}", &[("first", &"{last}"), ("last", &2)]);
        assert_eq!(text, "{last} or 2");
    }
}
