//! Finds laboratories' names in a text, whatever their case or accents: whole, or a telling word of
//! one.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::study::findings::Piece;

/// Not the code: a title that names the organiser would otherwise reveal which it is.
pub const BLANK: &str = "[name]";

/// Words of names that tell no laboratory from another. A star stands for any ending.
const COMMON: &str = "lab labs labo labor laborator* laboratoir* institut* univers* nacional* \
    national* centr* center zentrum departe* departa* depart* servi* metrolog* anal* quality \
    qualidade calidad qualit* control* test* ensaio* ensayo* essai* water* agua aguas eau eaux \
    wasser chemi* chimi* quimic* ph buffer* group* grupo gmbh ltd lda inc llc sarl sas srl ag sa \
    the and for of de do da dos das del la las los le les du des der die und fur von";
/// "Braunschweiger" gives Braunschweig away, and "Farol" is not Faro.
const SHORTEST_STEM: usize = 5;

pub struct Scrubber {
    /// Each as its plain words, by the first of them.
    names: HashMap<String, Vec<Vec<String>>>,
    telling_words: HashSet<String>,
}

/// How much of a name must stand in a text to be blanked.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    WholeNames,
    LikelyNames,
}

struct Word {
    span: Range<usize>,
    plain: String,
}

impl Scrubber {
    /// `not_names` holds words that the user has released.
    pub fn new<'a>(names: impl Iterator<Item = &'a String>, not_names: &str) -> Self {
        let mut scrubber = Self {
            names: HashMap::new(),
            telling_words: HashSet::new(),
        };

        for name in names {
            // One letter or a bare number is no name, and would spoil "25 °C".
            let words = plain_words(name);
            if words.iter().any(|word| is_wordy(word)) {
                scrubber.telling_words.extend(telling_words(name));
                let alike = scrubber.names.entry(words[0].clone()).or_default();
                alike.push(words);
            }
        }

        for word in plain_words(not_names) {
            scrubber.telling_words.remove(&word);
        }
        scrubber
    }

    pub fn scrub(&self, text: &str, reach: Reach) -> String {
        let pieces = self.pieces(text, reach);
        let shown = pieces.iter().map(|piece| {
            if piece.is_likely_name {
                BLANK
            } else {
                &piece.text
            }
        });
        shown.collect()
    }

    /// The text, cut where names begin and end.
    pub fn pieces(&self, text: &str, reach: Reach) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut done = 0;

        for span in self.spans(text, reach) {
            pieces.push(piece(&text[done..span.start], false));
            done = span.end;
            pieces.push(piece(&text[span], true));
        }
        pieces.push(piece(&text[done..], false));

        pieces.retain(|piece| !piece.text.is_empty());
        pieces
    }

    fn spans(&self, text: &str, reach: Reach) -> Vec<Range<usize>> {
        let words = words(text);
        let mut spans = Vec::new();
        let mut rest = &words[..];

        while let Some(first) = rest.first() {
            let is_likely = reach == Reach::LikelyNames && self.is_telling(&first.plain);
            let length = self.whole_name_at(rest).or(is_likely.then_some(1));

            if let Some(length) = length {
                spans.push(first.span.start..rest[length - 1].span.end);
            }
            rest = &rest[length.unwrap_or(1)..];
        }
        spans
    }

    /// The length, in words, of the longest name that `words` begin with.
    fn whole_name_at(&self, words: &[Word]) -> Option<usize> {
        let candidates = self.names.get(&words[0].plain)?.iter();
        let present = candidates.filter(|name| {
            let own = words.iter().take(name.len()).map(|word| &word.plain);
            own.eq(name.iter())
        });
        present.map(Vec::len).max()
    }

    fn is_telling(&self, word: &str) -> bool {
        let mut stems = (SHORTEST_STEM..word.len()).filter_map(|end| word.get(..end));
        self.telling_words.contains(word) || stems.any(|stem| self.telling_words.contains(stem))
    }
}

/// The same for every way to type a name: "Müller", "MUELLER" and "muller".
pub fn plain_words(text: &str) -> Vec<String> {
    words(text).into_iter().map(|word| word.plain).collect()
}

fn words(text: &str) -> Vec<Word> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    for (at, letter) in text.char_indices() {
        if letter.is_alphanumeric() || is_combining_mark(letter) {
            let end = at + letter.len_utf8();
            match spans.last_mut() {
                Some(span) if span.end == at => span.end = end,
                Some(_) | None => spans.push(at..end),
            }
        }
    }

    let words = spans.into_iter().map(|span| Word {
        plain: plain(&text[span.clone()]),
        span,
    });
    words.collect()
}

fn plain(word: &str) -> String {
    const SPELLINGS: [(&str, &str); 8] = [
        ("ß", "ss"),
        ("ø", "o"),
        ("ł", "l"),
        ("ı", "i"),
        ("æ", "a"),
        ("ae", "a"),
        ("oe", "o"),
        ("ue", "u"),
    ];

    let letters = word.nfd().filter(|&letter| !is_combining_mark(letter));
    let mut plain: String = letters.flat_map(char::to_lowercase).collect();
    for (spelling, usual) in SPELLINGS {
        if plain.contains(spelling) {
            plain = plain.replace(spelling, usual);
        }
    }
    plain
}

/// Its uncommon words, and its initials where it is long enough to go by them.
fn telling_words(name: &str) -> Vec<String> {
    let words = words(name);
    let mut telling = Vec::new();
    let mut initials = String::new();

    for Word { span, plain } in words {
        let written = &name[span];
        let is_capitals = !written.contains(char::is_lowercase);
        if written.starts_with(char::is_uppercase) {
            initials.extend(plain.chars().next());
        }
        if is_wordy(&plain) && (plain.len() > 2 || is_capitals) {
            telling.push(plain);
        }
    }

    if initials.len() > 2 {
        telling.push(initials);
    }
    telling.retain(|word| !is_common(word));
    telling
}

fn is_common(word: &str) -> bool {
    COMMON.split(' ').any(|own| match own.strip_suffix('*') {
        Some(stem) => word.starts_with(stem),
        None => word == own,
    })
}

fn is_wordy(word: &str) -> bool {
    word.chars().count() > 1 && word.contains(char::is_alphabetic)
}

fn piece(text: &str, is_likely_name: bool) -> Piece {
    Piece {
        text: text.into(),
        is_likely_name,
    }
}
