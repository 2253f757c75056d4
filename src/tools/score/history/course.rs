//! One laboratory's scores over the rounds, with their signals.

use std::collections::BTreeSet;

use crate::proficiency::control::{self, Combined, Rule};
use crate::proficiency::scores::{Limits, Signal};

pub struct Course {
    pub lab: String,
    /// One at least, in the order of the rounds.
    pub scores: Vec<Plotted>,
    pub combined: Combined,
}

#[derive(Clone)]
pub struct Plotted {
    /// Its position among the scheme's rounds.
    pub round: usize,
    /// The position of the series within which scores are "in a row".
    pub series: usize,
    pub measurand: String,
    pub z_prime: f64,
    pub signal: Option<Rule>,
}

impl Course {
    /// Gives the `scores` their order and their signals.
    pub fn of(lab: String, mut scores: Vec<Plotted>, limits: Limits) -> Self {
        scores.sort_by_key(|score| score.round);

        let all_series: BTreeSet<usize> = scores.iter().map(|score| score.series).collect();
        for series in all_series {
            let own = Vec::from_iter(scores.iter_mut().filter(|own| own.series == series));
            let signals = control::signals(&Vec::from_iter(own.iter().map(|own| own.z_prime)));
            for (score, signal) in own.into_iter().zip(signals) {
                score.signal = signal;
            }
        }

        let values = Vec::from_iter(scores.iter().map(|score| score.z_prime));
        Self {
            lab,
            combined: Combined::of(&values, limits),
            scores,
        }
    }

    pub fn series(&self) -> BTreeSet<usize> {
        self.scores.iter().map(|score| score.series).collect()
    }

    pub fn in_round(&self, round: usize) -> impl Iterator<Item = &Plotted> {
        self.scores.iter().filter(move |own| own.round == round)
    }

    /// The weightiest first.
    pub fn signals_in(&self, round: usize) -> BTreeSet<Rule> {
        self.in_round(round).filter_map(|own| own.signal).collect()
    }

    /// Whether it took part in the `latest` round, and its chart signals there or a combined score
    /// calls for action.
    pub fn needs_help(&self, latest: usize) -> bool {
        let Combined { rsz, ssz, .. } = self.combined;
        let has_signal = !self.signals_in(latest).is_empty()
            || rsz.signal == Signal::Action
            || ssz.signal == Signal::Action;

        has_signal && self.in_round(latest).next().is_some()
    }
}
