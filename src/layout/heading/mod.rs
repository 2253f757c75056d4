//! The header of a column of numbers, apart into what was measured and what the numbers are of it:
//! "Sample A rep 2", "Pb U (k = 2)", "pH mean at 25 °C".

mod parts;
mod statistic;
pub mod temperature;
pub mod tokens;

pub use statistic::Statistic;

use super::vocabulary::{self, is_in};
use crate::table::header;

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub statistic: Statistic,
    /// What is left of the header without its statistic, temperature and unit.
    pub label: String,
    pub celsius: Option<f64>,
}

impl Heading {
    pub fn of(header: &str) -> Self {
        let at = temperature::split(header);
        let celsius = at.as_ref().map(|at| at.celsius);
        let text = at
            .map_or(header.to_owned(), |at| at.rest)
            .replace("+/-", "±");

        // What follows the ± of "pH ± U" is within the value's cells.
        let text = match text.split_once('±') {
            Some((value, _)) if !value.trim().is_empty() && !value.ends_with(['\n', '(']) => value,
            _ => &text,
        };

        let (statistic, label) = parts::split(text);
        Self {
            statistic,
            label,
            celsius,
        }
    }

    pub fn is_result(&self) -> bool {
        match self.statistic {
            Statistic::Plain | Statistic::Replicate | Statistic::Mean => true,
            Statistic::Companion(_) | Statistic::Spread | Statistic::Given | Statistic::Aside => {
                false
            }
        }
    }

    /// The label's folded words that tell it from others.
    pub fn telling_words(&self) -> Vec<String> {
        let mut telling = header::words(&self.label);
        let is_name = telling
            .first()
            .is_some_and(|first| is_in(vocabulary::SAMPLES, first));
        if !is_name {
            telling.retain(|word| !is_in(vocabulary::RESULTS, word));
        }
        telling
    }

    /// "Result", "x2" or "Rep 1": it does not say what was measured.
    pub fn is_generic(&self) -> bool {
        self.telling_words()
            .iter()
            .all(|word| word.parse::<u32>().is_ok())
    }

    /// "Sample 1" or "Tampão pH 4", but not "Sample" alone.
    pub fn names_sample(&self) -> bool {
        self.sample().is_some()
    }

    /// The word that follows "Sample" or its like.
    pub fn sample(&self) -> Option<String> {
        let label = header::words(&self.label);
        let position = label
            .iter()
            .position(|word| is_in(vocabulary::SAMPLES, word))?;
        label.get(position + 1).cloned()
    }
}
