//! What a measurand's results say beyond their scores. No score depends on it.

mod groups;
mod replication;

pub use groups::MethodGroup;
use indexmap::IndexMap;
pub use replication::{Mandel, Replication, Test};

use super::table::Submission;
use crate::proficiency::modes::{self, Mode};
use crate::proficiency::precision::Readings;
use crate::proficiency::summary::Summary;
use crate::stats::sample;

/// In robust standard deviations from the robust mean.
const FAR: f64 = 8.0;

/// Of the results that count for the consensus.
pub struct Analysis {
    /// None without any.
    pub summary: Option<Summary>,
    /// Empty unless there are several.
    pub modes: Vec<Mode>,
    /// Empty unless a result names its method.
    pub methods: Vec<MethodGroup>,
    /// By laboratory.
    pub mandel: IndexMap<String, Mandel>,
    pub replication: Option<Replication>,
    /// None unless there are replicates, and a far result.
    pub remainder: Option<Remainder>,
}

/// The same without far results. One swapped sample would otherwise leave all others with one h,
/// and with a reproducibility that says nothing.
pub struct Remainder {
    /// Each far laboratory's h against the others.
    pub far: IndexMap<String, f64>,
    pub mandel: IndexMap<String, Mandel>,
    pub replication: Replication,
}

impl Analysis {
    pub fn of(labs: &IndexMap<String, Submission>) -> Self {
        let mut readings = IndexMap::new();
        let mut places = Vec::new();
        for (lab, submission) in labs.iter().filter(|(_, own)| own.counts()) {
            readings.insert(lab, Readings::of(&submission.found.values));
            places.push(submission.found.last_place.unwrap_or(0.0));
        }

        let means = Vec::from_iter(readings.values().map(|own| own.mean));
        let summary = (!means.is_empty()).then(|| Summary::of(&means));
        let usual_place = (!places.is_empty()).then(|| sample::median(&places));

        let mandel = Mandel::of_each(&readings);
        let replication = Replication::of(&readings, &mandel);
        let remainder = match (&replication, summary) {
            (Some(_), Some(all)) => Remainder::of(readings, all),
            _ => None,
        };

        Self {
            summary,
            modes: modes::several(&means, usual_place.unwrap_or(0.0)),
            methods: groups::by_method(labs),
            mandel,
            replication,
            remainder,
        }
    }
}

impl Remainder {
    fn of(readings: IndexMap<&String, Readings>, all: Summary) -> Option<Self> {
        let reach = FAR * all.s_star?;
        let (near, far): (IndexMap<_, _>, IndexMap<_, _>) = readings
            .into_iter()
            .partition(|(_, own)| (own.mean - all.value).abs() <= reach);
        if far.is_empty() {
            return None;
        }

        let means = Vec::from_iter(near.values().map(|own| own.mean));
        let centre = sample::mean(&means);
        let spread = sample::standard_deviation(&means);
        let far = far
            .into_iter()
            .map(|(lab, own)| (lab.clone(), (own.mean - centre) / spread));

        let mandel = Mandel::of_each(&near);
        Some(Self {
            far: far.collect(),
            replication: Replication::of(&near, &mandel).filter(|_| spread > 0.0)?,
            mandel,
        })
    }
}
