//! Holds the catalogues in `locales/` to the texts that the code marks for translation.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

const LANGUAGES: [&str; 4] = ["pt", "es", "fr", "de"];
const MARKERS: [&str; 2] = ["tr", "marked"];

fn marked_texts() -> BTreeSet<String> {
    let mut texts = BTreeSet::new();
    for path in sources(Path::new("src")) {
        texts.extend(marked_in(
            fs::read_to_string(&path).unwrap().parse().unwrap(),
        ));
    }
    texts
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(sources(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            files.push(path);
        }
    }
    files
}

/// By tokens, because most of the page's texts stand within `view!`.
fn marked_in(tokens: TokenStream) -> Vec<String> {
    let mut texts = Vec::new();
    let mut follows_marker = false;

    for token in tokens {
        match token {
            TokenTree::Ident(name) => follows_marker = MARKERS.iter().any(|own| name == own),
            TokenTree::Punct(sign) => follows_marker &= sign.as_char() == '!',
            TokenTree::Literal(_) => follows_marker = false,
            TokenTree::Group(group) => {
                let first = group.stream().into_iter().take(1).collect();
                if follows_marker && let Ok(text) = syn::parse2::<syn::LitStr>(first) {
                    texts.push(text.value());
                }
                follows_marker = false;
                texts.extend(marked_in(group.stream()));
            }
        }
    }
    texts
}

/// The finished translations, by their English texts.
fn catalogue(path: &str) -> BTreeMap<String, String> {
    let catalogue = polib::po_file::parse(Path::new(path)).unwrap();

    let messages = catalogue.messages();
    messages
        .filter(|message| message.is_translated() && !message.is_fuzzy())
        .map(|message| (message.msgid().into(), message.msgstr().unwrap().into()))
        .collect()
}

fn placeholders(text: &str) -> BTreeSet<&str> {
    let pieces = text.split('{').skip(1);
    pieces
        .map(|piece| piece.split('}').next().unwrap())
        .collect()
}

#[test]
fn every_catalogue_has_exactly_the_marked_texts_with_their_placeholders() {
    let texts = marked_texts();
    assert!(texts.contains("Your readings") && texts.contains("Share"));

    let mut faults = Vec::new();
    for language in LANGUAGES {
        let place = format!("locales/{language}/texts.po");
        let mut catalogue = catalogue(&place);

        for text in &texts {
            match catalogue.remove(text) {
                None => faults.push(format!("{place} lacks {text:?}")),
                Some(own) if placeholders(&own) != placeholders(text) => {
                    faults.push(format!("{place} has other placeholders in {own:?}"));
                }
                Some(_) => {}
            }
        }
        for text in catalogue.keys() {
            faults.push(format!("{place} has no use for {text:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_guide_has_the_headings_lists_and_tables_of_the_english_one() {
    let skeleton = |path: &str| -> String {
        let guide = fs::read_to_string(path).unwrap();
        let starts = guide.lines().filter_map(|line| line.chars().next());
        starts.filter(|start| "#|-".contains(*start)).collect()
    };

    for language in LANGUAGES {
        let own = skeleton(&format!("locales/{language}/participants.md"));
        assert_eq!(own, skeleton("docs/participants.md"), "{language}");
    }
}
