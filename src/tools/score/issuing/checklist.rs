//! What the organiser is told of the report: its state, and what it still lacks.

use super::edition::Edition;
use super::topics::{AMENDMENT_REASON, NAMES_PROVIDER, Topic};
use super::wording::text_on;
use crate::engine::coding::BLANK;
use crate::study::Study;
use crate::study::edit::Action;
use crate::study::fields::CODES;
use crate::study::findings::{Issuing, Place, Problem};
use crate::study::reading::listed;
use crate::study::settings::Field;
use crate::tools::score::results::Results;

/// `shown` is the study as the report shows it, which `is_coded` or not.
pub fn checklist(shown: &Study, results: &Results, is_coded: bool) -> Issuing {
    let edition = Edition::of(shown, results);

    let mut missing = Vec::new();
    if !edition.is_final() {
        missing = lacking(shown, results, &edition);
        missing.extend(blanked(shown).filter(|_| is_coded));
    }

    let mut state = edition.status().to_lowercase();
    if !missing.is_empty() {
        state += &format!(", {} still missing", missing.len());
    }

    if !is_coded && !edition.is_final() {
        missing.push(names_are_shown());
    }
    Issuing {
        state,
        explanation: explanation(&edition),
        missing,
        is_final: edition.is_final(),
    }
}

/// The error says what stands in the way.
pub fn can_be_final(shown: &Study, edition: &Edition) -> Result<(), String> {
    if edition.is_final() {
        return Err("The report is final already.".into());
    }

    let essential = Topic::ALL.into_iter().filter(|topic| topic.is_essential());
    let mut fields = Vec::from_iter(essential.map(Topic::field));
    if edition.amendment.is_some() {
        fields.push(AMENDMENT_REASON);
    }
    fields.retain(|field| shown.setting(field.key).is_none());

    if fields.is_empty() {
        return Ok(());
    }
    let labels = listed(fields.iter().map(|field| format!("“{}”", field.label)));
    Err(format!("Fill in {labels} first."))
}

fn lacking(shown: &Study, results: &Results, edition: &Edition) -> Vec<Problem> {
    let mut lacking = Vec::new();
    if edition.amendment.is_some() && shown.setting(AMENDMENT_REASON.key).is_none() {
        lacking.push(awaited(&AMENDMENT_REASON));
    }

    for topic in Topic::ALL {
        if text_on(topic, shown, results).is_none() {
            lacking.push(awaited(&topic.field()));
        }
    }
    lacking
}

/// A provider that took part would otherwise go nameless on its own cover.
fn blanked(shown: &Study) -> Option<Problem> {
    let mut fields = Vec::from(Topic::OF_PROVIDER.map(Topic::field));
    fields.retain(|own| {
        shown
            .setting(own.key)
            .is_some_and(|text| text.contains(BLANK))
    });

    let labels = listed(fields.iter().map(|field| format!("“{}”", field.label)));
    let answer = Action::setting("Print them as typed", &[(NAMES_PROVIDER.key, "yes")]);
    Some(Problem {
        message: format!(
            "Under codes, what looks like a participant's name is blanked in {labels}."
        ),
        answers: vec![answer],
        ..awaited(fields.first()?)
    })
}

fn names_are_shown() -> Problem {
    Problem {
        place: Place::Awaited,
        message: "The report shows the laboratories as the table names them.".into(),
        cause: None,
        answers: vec![Action::setting("Use codes", &[(CODES.key, "yes")])],
    }
}

fn awaited(field: &Field) -> Problem {
    Problem {
        place: Place::AwaitedSetting {
            key: field.key.into(),
        },
        message: format!("Missing: {}", field.label),
        cause: None,
        answers: Vec::new(),
    }
}

fn explanation(edition: &Edition) -> String {
    if let Some(issue) = &edition.fixed_as {
        return format!(
            "Report {} of {} is final, with the fingerprint {}…. Any change to what it shows makes \
             an amendment.",
            issue.number,
            issue.date,
            String::from_iter(issue.fingerprint.chars().take(8))
        );
    }

    let Some(amendment) = &edition.amendment else {
        return "The report is a draft, and says so on every page. Grey wording is proposed, and \
                is printed unless you write your own."
            .into();
    };
    let changed = match amendment.changes.scores.rows.len() {
        0 => "No score has".into(),
        1 => "The scores of one result have".into(),
        count => format!("The scores of {count} results have"),
    };
    format!(
        "The round differs from its final report, {} of {}, so its report is now an amendment. \
         {changed} changed.",
        amendment.replaces.number, amendment.replaces.date
    )
}
