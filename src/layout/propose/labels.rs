//! Names the measurands of a side-by-side table after their headers.

use std::collections::HashMap;

use super::draft::Draft;
use super::set::Set;
use crate::layout::heading::tokens::{self, Token};
use crate::layout::vocabulary::{self, CONTAINERS};
use crate::table::single_spaced;

/// Words that may go from a name where every name has them.
const QUANTITIES: &str = "ph value* valor* valeur* result* ergebnis* messwert* wert x";

/// One measurand at no stated temperature has no name.
pub fn give(draft: &mut Draft, sets: &mut [Set]) {
    if sets.len() == 1 && sets[0].celsius.is_none() {
        return;
    }

    let texts = texts(sets);
    let mut counts: HashMap<String, usize> = HashMap::new();
    for (set, text) in sets.iter_mut().zip(texts) {
        set.give_name(text);
        *counts.entry(set.name.clone()).or_default() += 1;
    }

    for set in sets {
        if set.name.is_empty() || counts[&set.name] > 1 {
            set.give_name(text_with_position(draft, set));
        }

        for &column in &set.columns {
            draft.guesses[column].measurand.clone_from(&set.name);
        }
        if set.is_leading {
            draft.leading.clone_from(&set.name);
        }
    }
}

/// For a set that its header alone does not tell from the others.
fn text_with_position(draft: &Draft, set: &Set) -> String {
    let header = if set.is_explicit {
        &set.label
    } else {
        &draft.guesses[set.first()].text
    };

    let position = set.first() + 1;
    match single_spaced(header).as_str() {
        "" => format!("Column {position}"),
        header => format!("{header} (column {position})"),
    }
}

/// Without what all have in common and does not tell them apart.
fn texts(sets: &[Set]) -> Vec<String> {
    let differ_in_temperature_alone = sets
        .iter()
        .all(|set| set.celsius.is_some() && set.label == sets[0].label);
    if differ_in_temperature_alone {
        return vec![String::new(); sets.len()];
    }

    let labels: Vec<Vec<Token>> = sets.iter().map(|set| tokens::of(&set.label)).collect();
    let common = needless_words(&labels);

    let mut texts = Vec::new();
    for (set, label) in sets.iter().zip(&labels) {
        let text = tokens::written(&set.label, without(label, &common));
        if text.is_empty() && set.celsius.is_none() {
            texts.push(set.label.clone());
        } else {
            texts.push(text);
        }
    }
    texts
}

/// The words for a quantity or a container that every label has.
fn needless_words(labels: &[Vec<Token>]) -> Vec<&str> {
    let Some(first) = labels.first() else {
        return Vec::new();
    };

    let mut words: Vec<&str> = first.iter().map(|token| token.word.as_str()).collect();
    words.retain(|word| vocabulary::is_in(QUANTITIES, word) || vocabulary::is_in(CONTAINERS, word));
    for label in labels {
        words.retain(|word| label.iter().any(|token| token.word == *word));
    }
    words
}

/// The "pH" of "Buffer pH 4" stays, because it goes with its number.
fn without<'a>(label: &'a [Token], words: &[&str]) -> Vec<&'a Token> {
    let mut kept = Vec::new();
    for (position, token) in label.iter().enumerate() {
        let next = label.get(position + 1);
        let leads_number =
            next.is_some_and(|next| next.text.starts_with(|c: char| c.is_ascii_digit()));
        if leads_number || !words.contains(&token.word.as_str()) {
            kept.push(token);
        }
    }
    kept
}
