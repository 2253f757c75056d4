//! Takes the scores of earlier rounds from their studies.

use super::writing;
use crate::study::Study;
use crate::study::fields::{DEADLINE, IDENTITY};
use crate::study::reading::{Reader, listed, quoted};
use crate::tools::score::evaluate::results_of;
use crate::tools::score::history::{self, Earlier, Recorded};
use crate::tools::score::merged::Merged;
use crate::tools::score::{over_rounds, participants};

/// Each brings its own scores, and those of its earlier rounds that are not yet there.
pub fn take_earlier_rounds(mut round: Study, mut files: Vec<Study>) -> Merged {
    participants::settle(&mut round);
    files.sort_by(|a, b| a.setting(DEADLINE).cmp(&b.setting(DEADLINE)));

    let mut messages = Vec::new();
    for file in &files {
        let title = quoted(file.display_title());
        messages.push(match take(&mut round, file) {
            Ok(added) if added.is_empty() => format!("The scores of {title} are already there."),
            Ok(added) => format!("Added the scores of {}.", listed(added)),
            Err(reason) => format!("{title} was not added. {reason}"),
        });
    }
    Merged { round, messages }
}

/// Gives the names of the rounds that it adds, in quotation marks.
fn take(round: &mut Study, file: &Study) -> Result<Vec<String>, String> {
    if file.setting(IDENTITY) == round.setting(IDENTITY) {
        return Err("It is this round itself, or a copy of it.".into());
    }

    let known = history::read(&Reader::new(round))
        .map_err(|_| "Settle the questions about the earlier scores first.")?;
    let brought = all_scores(file, &known)?;
    if brought.rounds.iter().any(|name| name == round.title.trim()) {
        return Err("It has scores under this round's own name. Rename one of the two.".into());
    }

    let mut added = Vec::new();
    let mut scores = Vec::new();
    for name in &brought.rounds {
        let own = of_round(&brought, name);
        if !known.rounds.contains(name) {
            scores.extend(own.into_iter().cloned());
            added.push(quoted(name));
        } else if !are_among(&own, &of_round(&known, name)) {
            return Err(format!(
                "There are other scores under {} already. Delete those rows, or rename one of \
                 the two rounds.",
                quoted(name)
            ));
        }
    }

    writing::add(round, &scores);
    Ok(added)
}

/// The file's earlier scores, and then its own.
fn all_scores(file: &Study, known: &Earlier) -> Result<Earlier, String> {
    let results = results_of(file)?;
    let mut all = history::read(&Reader::new(file)).unwrap_or_default();

    let mut own = over_rounds::recorded(&results.measurands, "");
    if own.is_empty() {
        return Err("It has no z′.".into());
    }

    let name = writing::name_of(file).unwrap_or_else(|| name_by_scores(&own, known, &all));
    for score in &mut own {
        score.round.clone_from(&name);
    }
    all.rounds.push(name);
    all.scores.extend(own);
    Ok(all)
}

/// For a round that has none: that of the round with the same scores, or else a new one.
fn name_by_scores(scores: &[Recorded], known: &Earlier, its_earlier: &Earlier) -> String {
    let scores = Vec::from_iter(scores);
    for name in &known.rounds {
        if are_among(&scores, &of_round(known, name)) {
            return name.clone();
        }
    }

    let mut taken = known.rounds.clone();
    taken.retain(|name| !its_earlier.rounds.contains(name));
    taken.extend(its_earlier.rounds.iter().cloned());
    writing::unused_name(&taken)
}

fn of_round<'a>(all: &'a Earlier, name: &str) -> Vec<&'a Recorded> {
    all.scores.iter().filter(|own| own.round == name).collect()
}

/// By their numbers alone, because one side may have codes where the other has names.
fn are_among(scores: &[&Recorded], known: &[&Recorded]) -> bool {
    scores.iter().all(|score| {
        let mut near = known
            .iter()
            .filter(|other| (other.z_prime - score.z_prime).abs() <= 1e-6 * score.z_prime.abs());
        near.any(|other| writing::are_same(score, other))
    })
}
