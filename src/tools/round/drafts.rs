//! Finds what a participant has already typed for the round of a link.

use super::fields::*;
use super::samples;
use crate::layout::measurand::are_alike;
use crate::study::Study;
use crate::study::fields::IDENTITY;
use crate::study::settings::Scope;

/// The fields that a participant fills in on both forms.
const OF_AN_ANSWER: [&str; 4] = [READINGS.key, CONFIRMED, EXPANDED.key, COVERAGE.key];
/// Those that only an entry has.
const OF_AN_ENTRY: [&str; 3] = [LAB.key, METHOD.key, TEMPERATURE.key];

/// A participant's form with no readings yet.
pub fn is_invitation(study: &Study) -> bool {
    study.tool.is_form && !has_readings(study)
}

pub fn has_readings(form: &Study) -> bool {
    form.settings
        .keys()
        .any(|key| field_of(key) == READINGS.key)
}

/// A link from before rounds had identities has only its title to go by.
pub fn are_of_one_round(first: &Study, second: &Study) -> bool {
    match (first.setting(IDENTITY), second.setting(IDENTITY)) {
        (None, None) => !first.title.is_empty() && first.title == second.title,
        (first, second) => first == second,
    }
}

/// The draft with the organiser's part as `invitation` has it. None if it is no draft of that.
pub fn renewed(draft: &Study, invitation: &Study) -> Option<Study> {
    if draft.tool != invitation.tool || !are_of_one_round(draft, invitation) {
        return None;
    }

    // With no identity, any other setting may mean another round of the same title.
    if invitation.setting(IDENTITY).is_none() {
        let mut given = invitation.settings.iter();
        let is_same = given.all(|(key, value)| draft.settings.get(key) == Some(value));
        return is_same.then(|| draft.clone());
    }

    let mut renewed = draft.clone();
    renewed.title.clone_from(&invitation.title);
    renewed.settings.retain(|key, _| {
        OF_AN_ANSWER.contains(&field_of(key)) || OF_AN_ENTRY.contains(&field_of(key))
    });
    for (key, value) in &invitation.settings {
        renewed.set(key, value);
    }
    Some(renewed)
}

/// Copies the entry's answers for the samples that `form` has.
pub fn copy_answers(entry: &Study, form: &mut Study) {
    let entered = samples::on_form(entry);
    let wanted = samples::on_form(form);
    if let Some(k) = entry.setting(COVERAGE.key) {
        form.set(COVERAGE.key, k);
    }

    for name in &wanted {
        let alike = entered.iter().find(|own| are_alike(own, name));
        let own = match (&entered[..], &wanted[..]) {
            ([only], [_]) if only.is_empty() || name.is_empty() => only,
            _ if entered.contains(name) => name,
            _ => alike.unwrap_or(name),
        };
        for field in OF_AN_ANSWER {
            if let Some(typed) = entry.setting(&Scope::named(own).key(field)) {
                form.set(&Scope::named(name).key(field), typed);
            }
        }
    }
}

fn field_of(key: &str) -> &str {
    let (field, _) = Scope::split(key);
    field
}
