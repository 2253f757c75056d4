//! The columns that hold the results of one measurand.

use super::draft::Draft;
use crate::layout::heading::Statistic;
use crate::layout::measurand::Measurand;
use crate::table::header::words;

#[derive(Clone)]
pub struct Set {
    /// At least one.
    pub columns: Vec<usize>,
    /// What its headers have in common.
    pub label: String,
    pub celsius: Option<f64>,
    /// Its headers call them replicates.
    pub is_explicit: bool,
    /// Its headers do not say what was measured.
    pub is_generic: bool,
    pub names_sample: bool,
    pub is_leading: bool,
    /// The measurand's name, once there is one.
    pub name: String,
}

impl Set {
    pub fn of(draft: &Draft, column: usize) -> Self {
        let heading = &draft.guesses[column].heading;
        Self {
            columns: vec![column],
            label: heading.label.clone(),
            celsius: heading.celsius,
            is_explicit: heading.statistic == Statistic::Replicate,
            is_generic: heading.is_generic(),
            names_sample: heading.names_sample(),
            is_leading: false,
            name: String::new(),
        }
    }

    /// The column that stands for all.
    pub fn first(&self) -> usize {
        self.columns[0]
    }

    pub fn has_replicates(&self) -> bool {
        self.columns.len() > 1
    }

    /// Whether it is one column called "Result" or the like, with no number to tell it from others.
    pub fn label_is_bare(&self, draft: &Draft) -> bool {
        let header = &draft.guesses[self.first()].text;
        let mut alike = draft.guesses.iter().filter(|guess| guess.text == *header);
        let has_twin = alike.nth(1).is_some();
        self.is_generic && !self.label.contains(|c: char| c.is_ascii_digit()) && !has_twin
    }

    /// The words by which another header may refer to it. Those of a reference value are not in
    /// its label.
    pub fn header_words(&self, draft: &Draft) -> Vec<String> {
        let first = &draft.guesses[self.first()];
        if first.heading.statistic == Statistic::Given {
            words(&first.text)
        } else {
            words(&self.label)
        }
    }

    /// The name is `text` with the set's temperature.
    pub fn give_name(&mut self, text: String) {
        let celsius = self.celsius;
        self.name = Measurand { text, celsius }.to_string();
    }
}
