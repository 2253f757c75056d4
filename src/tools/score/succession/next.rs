//! The round after this one.

use super::writing;
use crate::engine::coding::names_in;
use crate::study::Study;
use crate::study::fields::{CODES_GIVEN, DEADLINE, IDENTITY, ISSUE_KEYS};
use crate::study::reading::Reader;
use crate::study::settings::Scope;
use crate::tools::round::samples;
use crate::tools::score::description::{HISTORY, SCORED, TOOL};
use crate::tools::score::evaluate::results_of;
use crate::tools::score::fields::{ASSIGNED_VALUE, CHARTED_LAB, U_ASSIGNED, YOUDEN_X, YOUDEN_Y};
use crate::tools::score::held::HELD;
use crate::tools::score::issuing::{AMENDMENT_REASON, Topic};
use crate::tools::score::merged::Merged;
use crate::tools::score::results::Results;
use crate::tools::score::{history, over_rounds, participants};

/// Besides the record of its reports, and the texts that are about this round.
const NOT_KEPT: [&str; 9] = [
    IDENTITY,
    DEADLINE,
    HELD,
    ASSIGNED_VALUE.key,
    U_ASSIGNED.key,
    YOUDEN_X.key,
    YOUDEN_Y.key,
    CHARTED_LAB.key,
    AMENDMENT_REASON.key,
];

/// A new study, with an identity of its own.
pub fn next_round(mut round: Study) -> Result<Merged, String> {
    participants::settle(&mut round);
    let results = results_of(&round)?;
    if names_in(round.sheet(SCORED.key)).is_empty() {
        return Err("The results name no laboratories, so no score can be carried over.".into());
    }

    let mut next = Study::new(&TOOL);
    next.author.clone_from(&round.author);
    for (key, value) in round.settings.iter().filter(|(key, _)| is_kept(key)) {
        next.set(key, value);
    }

    if round.wants_codes()
        && let Some(given) = participants::key(&round).given
    {
        next.set(CODES_GIVEN, given);
    }
    participants::list_all(&mut next, &participants::Roster::of(&round));
    declare_samples(&mut next, &results);

    let messages = vec![
        carry_scores(&round, &results, &mut next),
        "Give it a name and a deadline. The last round is kept as it was.".into(),
    ];
    Ok(Merged {
        round: next,
        messages,
    })
}

fn is_kept(key: &str) -> bool {
    let (field, _) = Scope::split(key);
    let mut own_topics = Topic::ALL.into_iter().filter(|topic| !topic.is_lasting());

    !NOT_KEPT.contains(&field)
        && !ISSUE_KEYS.contains(&field)
        && !own_topics.any(|topic| topic.field().key == field)
}

/// So that each keeps its σₚₜ, and the entry link has them.
fn declare_samples(next: &mut Study, results: &Results) {
    if samples::declared(next).is_empty() {
        let names = Vec::from_iter(results.measurands.iter().map(|own| own.name.clone()));
        samples::declare(next, &names);
    }
}

/// Gives what the organiser is told.
fn carry_scores(round: &Study, results: &Results, next: &mut Study) -> String {
    if let Some(sheet) = round.tables.get(HISTORY.key) {
        next.tables.insert(HISTORY.key.into(), sheet.clone());
    }

    let earlier = history::read(&Reader::new(round)).unwrap_or_default();
    let own_name = writing::name_of(round).filter(|name| !earlier.rounds.contains(name));
    let name = own_name.unwrap_or_else(|| writing::unused_name(&earlier.rounds));

    let scores = over_rounds::recorded(&results.measurands, &name);
    writing::add(next, &scores);

    if scores.is_empty() {
        "This is the next round. The last had no z′ to carry over.".into()
    } else {
        "This is the next round, with the same participants, codes and settings, and all scores \
         so far."
            .into()
    }
}
