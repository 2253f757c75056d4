//! All rounds of a scheme together, this one last.

use std::collections::{BTreeMap, HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};

use super::course::{Course, Plotted};
use super::rows::{Earlier, Recorded};
use crate::layout::measurand::are_alike;
use crate::proficiency::scores::{Limits, Signal};
use crate::proficiency::summary::Summary;

/// Comparing all measurands' names with all is slow, and so many are not spellings of a few.
const MOST_COMPARED: usize = 60;

pub struct History {
    pub rounds: Vec<String>,
    /// The measurands that return, and under the empty name all others together.
    pub series: IndexSet<String>,
    /// This round's laboratories first.
    pub courses: Vec<Course>,
    pub summaries: Vec<RoundSummary>,
    /// The position of the course whose chart is shown.
    pub charted: usize,
}

/// All laboratories' scores for one measurand of one round.
pub struct RoundSummary {
    pub round: usize,
    pub series: usize,
    pub measurand: String,
    pub acceptable: usize,
    pub of_scores: Summary,
    /// None unless every score has its difference.
    pub of_differences: Option<Summary>,
}

impl History {
    /// `own` are this round's, whatever round they name.
    pub fn of(earlier: Earlier, name: &str, own: Vec<Recorded>, limits: Limits) -> Self {
        let mut rounds = earlier.rounds;
        let positions: HashMap<&String, usize> = rounds.iter().zip(0..).collect();
        let mut all = Vec::from_iter(own.iter().map(|score| Placed::at(rounds.len(), score)));
        for score in &earlier.scores {
            all.push(Placed::at(positions[&score.round], score));
        }

        let series = assign_series(&mut all);
        let courses = courses(&all, limits);
        let summaries = summaries(&all, limits);

        rounds.push(name.into());
        Self {
            rounds,
            series,
            courses,
            summaries,
            charted: 0,
        }
    }

    /// This round's position.
    pub fn latest(&self) -> usize {
        self.rounds.len() - 1
    }

    pub fn course_of(&self, lab: &str) -> Option<&Course> {
        self.courses.iter().find(|course| course.lab == lab)
    }

    /// By the weight of their signal in this round, and then by the size of RSZ.
    pub fn in_need_of_help(&self) -> Vec<&Course> {
        let latest = self.latest();
        let mut courses = Vec::from_iter(self.courses.iter().filter(|own| own.needs_help(latest)));

        courses.sort_by(|a, b| bias(b).total_cmp(&bias(a)));
        courses.sort_by_key(|course| {
            let weightiest = course.signals_in(latest).first().copied();
            (weightiest.is_none(), weightiest)
        });
        courses
    }
}

struct Placed<'a> {
    round: usize,
    series: usize,
    score: &'a Recorded,
}

impl<'a> Placed<'a> {
    fn at(round: usize, score: &'a Recorded) -> Self {
        Self {
            round,
            series: 0,
            score,
        }
    }
}

fn bias(course: &Course) -> f64 {
    course.combined.rsz.value.abs()
}

/// A measurand that returns is a series of its own. Where each round has one measurand, they are
/// all one, however they are named.
fn assign_series(all: &mut [Placed]) -> IndexSet<String> {
    let mut rounds_of: IndexMap<&str, HashSet<usize>> = IndexMap::new();
    for placed in all.iter() {
        let rounds = rounds_of.entry(&placed.score.measurand).or_default();
        rounds.insert(placed.round);
    }

    let rounds: HashSet<usize> = rounds_of.values().flatten().copied().collect();
    if rounds_of.values().map(HashSet::len).sum::<usize>() == rounds.len() {
        return IndexSet::from([String::new()]);
    }

    let mut series = IndexSet::new();
    let mut positions = HashMap::new();
    for name in rounds_of.keys() {
        let (position, _) = series.insert_full(series_name(name, &rounds_of).to_owned());
        positions.insert(*name, position);
    }

    for placed in all {
        placed.series = positions[placed.score.measurand.as_str()];
    }
    series
}

/// The first spelling of a measurand that returns, and nothing for any other.
fn series_name<'a>(name: &str, rounds_of: &IndexMap<&'a str, HashSet<usize>>) -> &'a str {
    let may_compare = rounds_of.len() <= MOST_COMPARED;
    let mut spellings = Vec::from_iter(rounds_of);
    spellings.retain(|&(&other, _)| other == name || (may_compare && are_alike(other, name)));

    let rounds: HashSet<&usize> = spellings.iter().flat_map(|(_, own)| *own).collect();
    match spellings.first() {
        Some((first, _)) if rounds.len() > 1 => first,
        Some(_) | None => "",
    }
}

fn courses(all: &[Placed], limits: Limits) -> Vec<Course> {
    let mut by_lab: IndexMap<&String, Vec<Plotted>> = IndexMap::new();
    for placed in all {
        by_lab.entry(&placed.score.lab).or_default().push(Plotted {
            round: placed.round,
            series: placed.series,
            measurand: placed.score.measurand.clone(),
            z_prime: placed.score.z_prime,
            signal: None,
        });
    }

    let each = by_lab.into_iter();
    each.map(|(lab, scores)| Course::of(lab.clone(), scores, limits))
        .collect()
}

fn summaries(all: &[Placed], limits: Limits) -> Vec<RoundSummary> {
    let mut by_round: BTreeMap<usize, IndexMap<&String, Vec<&Placed>>> = BTreeMap::new();
    for placed in all {
        let by_measurand = by_round.entry(placed.round).or_default();
        let members = by_measurand.entry(&placed.score.measurand).or_default();
        members.push(placed);
    }

    let groups = by_round.values().flat_map(IndexMap::values);
    groups.map(|members| summary(members, limits)).collect()
}

fn summary(members: &[&Placed], limits: Limits) -> RoundSummary {
    let scores = Vec::from_iter(members.iter().map(|own| own.score.z_prime));
    let differences: Option<Vec<f64>> = members.iter().map(|own| own.score.difference).collect();
    let signals = scores.iter().map(|&z| limits.judge_z(z).signal);

    RoundSummary {
        round: members[0].round,
        series: members[0].series,
        measurand: members[0].score.measurand.clone(),
        acceptable: signals.filter(|&own| own == Signal::Acceptable).count(),
        of_scores: Summary::of(&scores),
        of_differences: differences.map(|values| Summary::of(&values)),
    }
}
