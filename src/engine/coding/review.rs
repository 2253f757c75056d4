//! Takes names out of the texts that go out under codes, and keeps each text for its author to
//! review.

use indexmap::IndexMap;

use super::scrubber::{Reach, Scrubber};
use crate::study::findings::{Passage, Piece};

pub struct Review {
    scrubber: Scrubber,
    passages: Vec<Passage>,
    /// By their place: each as it was typed, and as it goes out.
    labels: IndexMap<String, IndexMap<String, String>>,
}

impl Review {
    pub fn new(scrubber: Scrubber) -> Self {
        Self {
            scrubber,
            passages: Vec::new(),
            labels: IndexMap::new(),
        }
    }

    /// Sentences. No result depends on them, so whatever looks like a name is blanked.
    pub fn prose(&mut self, place: &str, text: &str) -> String {
        let sent = self.scrubber.scrub(text, Reach::LikelyNames);
        self.keep(place, text, Some(sent.clone()));
        sent
    }

    /// A header, a sample's name or the like. Results depend on its words, so only a whole name is
    /// blanked.
    pub fn label(&mut self, place: &str, text: &str) -> String {
        if text.is_empty() {
            return String::new();
        }

        let known = self.labels.entry(place.into()).or_default();
        let entry = known.entry(text.into());
        let sent = entry.or_insert_with(|| self.scrubber.scrub(text, Reach::WholeNames));
        sent.clone()
    }

    /// A round's or a method's name. Whatever looks like a laboratory's is blanked, and two that
    /// differ stay apart.
    pub fn heading(&mut self, place: &str, text: &str) -> String {
        if text.is_empty() {
            return String::new();
        }

        let known = self.labels.entry(place.into()).or_default();
        if let Some(sent) = known.get(text) {
            return sent.clone();
        }

        let mut sent = self.scrubber.scrub(text, Reach::LikelyNames);
        while sent != text && known.values().any(|other| *other == sent) {
            sent.push('′');
        }
        known.insert(text.into(), sent.clone());
        sent
    }

    /// A text that goes out as it is, by the user's wish.
    pub fn release(&mut self, place: &str, text: &str) -> String {
        self.passages.push(Passage {
            place: place.into(),
            pieces: self.scrubber.pieces(text, Reach::LikelyNames),
            sent: Some(text.into()),
            may_reveal: false,
        });
        text.into()
    }

    pub fn withhold(&mut self, place: &str, text: &str) {
        self.keep(place, text, None);
    }

    /// Those with likely names first.
    pub fn finish(mut self) -> Vec<Passage> {
        for (place, labels) in std::mem::take(&mut self.labels) {
            let typed = joined(labels.keys());
            self.keep(&place, &typed, Some(joined(labels.values())));
        }

        self.passages.sort_by_key(|passage| {
            let has_name = passage.sent.is_some() && has_likely_name(&passage.pieces);
            (!passage.may_reveal, !has_name)
        });
        self.passages
    }

    fn keep(&mut self, place: &str, text: &str, sent: Option<String>) {
        if text.trim().is_empty() {
            return;
        }

        let may_reveal = sent
            .as_ref()
            .is_some_and(|sent| has_likely_name(&self.scrubber.pieces(sent, Reach::LikelyNames)));
        let passage = Passage {
            place: place.into(),
            pieces: self.scrubber.pieces(text, Reach::LikelyNames),
            sent,
            may_reveal,
        };

        // A laboratory's replicates repeat its reason.
        if self.passages.last() != Some(&passage) {
            self.passages.push(passage);
        }
    }
}

fn has_likely_name(pieces: &[Piece]) -> bool {
    pieces.iter().any(|piece| piece.is_likely_name)
}

fn joined<'a>(labels: impl Iterator<Item = &'a String>) -> String {
    Vec::from_iter(labels.map(String::as_str)).join(" · ")
}
