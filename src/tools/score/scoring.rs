//! Scores each measurand of a round.

use indexmap::IndexMap;

use super::analysis::Analysis;
use super::fields::Sigma;
use super::items::{Items, Widening};
use super::results::{Measurand, Participant, Scored, Unscored};
use super::table::{Returns, Round, Submission};
use super::target::{Assigner, Assignment, Given, Method};
use crate::proficiency::consensus::Participants;
use crate::proficiency::scores::Target;
use crate::stats::sample;
use crate::study::findings::{Place, Problem};
use crate::study::reading::{Read, Reader, Scope, listed, quoted};
use crate::table::header::words;
use crate::tools::round::fields::SIGMA_VALUE;
use crate::tools::round::measurands::{Rank, about};

/// The values of one quantity, such as the pH of buffers, lie within this factor of each other.
const ONE_QUANTITY: f64 = 8.0;

pub struct Scorer<'a> {
    pub reader: &'a Reader<'a>,
    pub method: Method,
    pub items: &'a Items,
    pub widening: Widening,
}

pub struct Outcome {
    pub measurands: Vec<Measurand>,
    pub unscored: Vec<Unscored>,
}

impl Scorer<'_> {
    /// A measurand that cannot be scored is noted and does not stop the others, unless the user has
    /// yet to give the assigned value that its results wait for.
    pub fn score_round(&self, round: Round, given: Vec<Given>) -> Read<Outcome> {
        let reader = self.reader;
        let mut measurands = Vec::new();
        let mut unscored = Vec::new();
        let mut excused = Vec::new();

        for (position, (name, returns)) in round.into_iter().enumerate() {
            let has_results = returns.labs.values().any(|lab| lab.mean().is_some());
            let needs_value = has_results && returns.rank != Rank::Further;
            let labs = returns.labs.keys().cloned().collect();

            match reader.attempt(|| self.score_measurand(&name, returns, &given[position])) {
                Ok(measurand) => measurands.push(measurand),
                Err(problems) if needs_value && awaits_setting(&problems) => reader.raise(problems),
                Err(problems) => {
                    unscored.push(Unscored {
                        position,
                        name,
                        labs,
                    });
                    excused.extend(problems);
                }
            }
        }

        if measurands.is_empty() {
            reader.raise(excused);
        } else {
            for problem in excused {
                reader.warn(format!("Not scored. {}", problem.message));
            }
        }
        reader.sound()?;
        Ok(Outcome {
            measurands,
            unscored,
        })
    }

    fn score_measurand(&self, name: &str, returns: Returns, given: &Given) -> Read<Measurand> {
        let Self { reader, method, .. } = *self;

        let counting = returns.labs.values().filter(|lab| lab.counts());
        let participants =
            Participants::new(counting.map(|lab| lab.found.values.as_slice()).collect());
        let counted = participants.count();

        let assigner = Assigner {
            reader,
            method,
            name,
            given,
            participants,
        };
        let Assignment {
            mut target,
            rivals,
            is_median_instead,
        } = assigner.assign()?;

        let items = self.items.check(reader, name, returns.rank, target.sigma)?;
        let mut is_widened = false;
        if let Some(items) = &items {
            items.advise(reader, name, self.widening);
            if self.widening == Widening::Applied && !items.homogeneity.passes() {
                target.sigma = target.sigma.map(|sigma| items.readings.widened(sigma));
                is_widened = true;
            }
        }

        let analysis = Analysis::of(&returns.labs);
        let mut labs = IndexMap::new();
        for (lab, submission) in returns.labs {
            let scored = self.score(&target, &submission);
            labs.insert(lab, Participant { submission, scored });
        }
        remark_on_unscored(reader, name, &labs);

        Ok(Measurand {
            name: name.into(),
            target,
            counted,
            rivals,
            is_median_instead,
            is_widened,
            labs,
            items,
            analysis,
        })
    }

    fn score(&self, target: &Target, submission: &Submission) -> Option<Scored> {
        let value = submission.mean()?;
        let scores = target.score(value, submission.found.uncertainty, self.method.limits);
        Some(Scored { value, scores })
    }
}

/// Warns where the σₚₜ for the whole round serves measurands that are not one quantity.
pub fn warn_of_one_sigma(reader: &Reader, method: Method, measurands: &[Measurand]) {
    let mut sharing = Vec::new();
    for measurand in measurands {
        let own_sigma = reader
            .study
            .setting(&SIGMA_VALUE.key_for(Scope::named(&measurand.name)));
        if measurand.target.sigma.is_some() && own_sigma.is_none() {
            sharing.push(measurand);
        }
    }
    if method.sigma != Sigma::Fixed || sharing.len() < 2 {
        return;
    }

    let sizes = sample::extent(sharing.iter().map(|measurand| measurand.target.value.abs()));
    let of_ph = sharing
        .iter()
        .filter(|measurand| words(&measurand.name).contains(&"ph".into()))
        .count();
    let differ_in_size = sizes.high > ONE_QUANTITY * sizes.low;
    let differ_in_kind = of_ph > 0 && of_ph < sharing.len();

    if differ_in_size || differ_in_kind {
        let names = listed(sharing.iter().map(|measurand| quoted(&measurand.name)));
        reader.warn(format!(
            "One σₚₜ serves {names}, which differ in size or kind. Give each its own, or a \
             percentage."
        ));
    }
}

fn awaits_setting(problems: &[Problem]) -> bool {
    matches!(problems[0].place, Place::AwaitedSetting { .. })
}

fn remark_on_unscored(reader: &Reader, measurand: &str, labs: &IndexMap<String, Participant>) {
    let unscored = labs.iter().filter(|(_, own)| own.scored.is_none());
    let names = Vec::from_iter(unscored.map(|(lab, _)| lab));

    if !names.is_empty() {
        reader.remark(format!(
            "{}listed but not scored, for a missing or “<” result: {}.",
            about(measurand),
            listed(names)
        ));
    }
}
