//! Joins this round's scores to the earlier ones.

use super::fields::CHARTED_LAB;
use super::history::{Earlier, History, Recorded};
use super::results::Measurand;
use crate::proficiency::scores::Limits;
use crate::study::reading::{Reader, listed};

/// None without earlier scores.
pub fn history(
    reader: &Reader,
    earlier: Earlier,
    measurands: &[Measurand],
    limits: Limits,
) -> Option<History> {
    if earlier.scores.is_empty() {
        return None;
    }

    let name = match reader.study.title.trim() {
        "" => "This round",
        title => title,
    };
    let mut history = History::of(earlier, name, recorded(measurands, name), limits);
    remark_on_unmatched(reader, &history);

    let labs = Vec::from_iter(history.courses.iter().map(|course| course.lab.clone()));
    let neediest = history.in_need_of_help().first().map(|course| &course.lab);
    let usual = labs.iter().position(|lab| Some(lab) == neediest);
    history.charted = reader.pick(&CHARTED_LAB, usual.unwrap_or(0), &labs);
    Some(history)
}

/// A round's z′, as a later round takes them over.
pub fn recorded(measurands: &[Measurand], round: &str) -> Vec<Recorded> {
    let mut recorded = Vec::new();
    for measurand in measurands {
        for (lab, participant) in &measurand.labs {
            if let Some(scores) = participant.scores()
                && let Some(z_prime) = scores.z_prime
            {
                recorded.push(Recorded {
                    lab: lab.clone(),
                    round: round.into(),
                    measurand: measurand.name.clone(),
                    z_prime: z_prime.value,
                    difference: Some(scores.difference),
                });
            }
        }
    }
    recorded
}

/// One of each may be a laboratory that has changed its name.
fn remark_on_unmatched(reader: &Reader, history: &History) {
    let mut new = Vec::new();
    let mut absent = Vec::new();
    for course in &history.courses {
        match course.in_round(history.latest()).count() {
            0 => absent.push(&course.lab),
            count if count == course.scores.len() => new.push(&course.lab),
            _ => {}
        }
    }

    if !new.is_empty() {
        reader.remark(format!("Without earlier scores: {}.", listed(new)));
    }
    if !absent.is_empty() {
        reader.remark(format!("With earlier scores only: {}.", listed(absent)));
    }
}
