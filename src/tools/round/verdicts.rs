//! A participant's scores in plain sentences, the worst first.

use super::measurands::about;
use super::scores::tone;
use super::standing::Standing;
use crate::language::tr;
use crate::proficiency::scores::{Scores, Signal};
use crate::report::Verdict;
use crate::study::reading::listed;

#[derive(Clone, Copy, PartialEq)]
enum Finding {
    FarAbove,
    FarBelow,
    BeyondOwnUncertainty,
    SomewhatAbove,
    SomewhatBelow,
    Close,
}

/// Samples that fared alike share a sentence.
pub fn of(standings: &[Standing]) -> Vec<Verdict> {
    let mut verdicts = Vec::new();

    for finding in Finding::WORST_FIRST {
        let names: Vec<&String> = standings
            .iter()
            .filter(|standing| Finding::of(&standing.scores) == Some(finding))
            .map(|standing| &standing.measurand)
            .collect();
        if names.is_empty() {
            continue;
        }

        let text = if standings.len() == 1 {
            finding.sentence().into()
        } else {
            about(&listed(names)) + finding.sentence()
        };
        verdicts.push(Verdict {
            tone: tone(finding.signal()),
            signal: finding.heading().into(),
            text,
        });
    }
    verdicts
}

/// The worst has the lowest.
pub fn rank(scores: &Scores) -> usize {
    let own = Finding::of(scores);
    let mut findings = Finding::WORST_FIRST.into_iter();
    findings
        .position(|finding| Some(finding) == own)
        .unwrap_or(usize::MAX)
}

impl Finding {
    const WORST_FIRST: [Self; 6] = [
        Self::FarAbove,
        Self::FarBelow,
        Self::BeyondOwnUncertainty,
        Self::SomewhatAbove,
        Self::SomewhatBelow,
        Self::Close,
    ];

    /// None without a score.
    fn of(scores: &Scores) -> Option<Self> {
        let z_prime = scores.z_prime.map(|score| score.signal);
        let en = scores.en.map(|score| score.signal);
        let is_above = scores.difference > 0.0;

        Some(match z_prime.or(en.map(|_| Signal::Acceptable))? {
            Signal::Action if is_above => Self::FarAbove,
            Signal::Action => Self::FarBelow,
            Signal::Warning | Signal::Acceptable if en == Some(Signal::Action) => {
                Self::BeyondOwnUncertainty
            }
            Signal::Warning if is_above => Self::SomewhatAbove,
            Signal::Warning => Self::SomewhatBelow,
            Signal::Acceptable => Self::Close,
        })
    }

    fn signal(self) -> Signal {
        match self {
            Self::FarAbove | Self::FarBelow | Self::BeyondOwnUncertainty => Signal::Action,
            Self::SomewhatAbove | Self::SomewhatBelow => Signal::Warning,
            Self::Close => Signal::Acceptable,
        }
    }

    fn heading(self) -> &'static str {
        match self.signal() {
            Signal::Action => tr!("Action needed."),
            Signal::Warning => tr!("Warning."),
            Signal::Acceptable => tr!("Acceptable."),
        }
    }

    fn sentence(self) -> &'static str {
        match self {
            Self::FarAbove => tr!("Your result is too far above the assigned value."),
            Self::FarBelow => tr!("Your result is too far below the assigned value."),
            Self::BeyondOwnUncertainty => tr!(
                "Your result is further from the assigned value than your own uncertainty allows."
            ),
            Self::SomewhatAbove => tr!("Your result is rather far above the assigned value."),
            Self::SomewhatBelow => tr!("Your result is rather far below the assigned value."),
            Self::Close => tr!("Your result agrees with the assigned value."),
        }
    }
}
