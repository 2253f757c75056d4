//! Links that hold a study.

use crate::browser::storage::{self, Record};
use crate::study::Study;
use crate::tools::round::fields::READINGS;
use crate::ui::{route, saving};

/// A link opened again leads to the same study, and an invitation to the form as it was filled in.
pub async fn open_link(link: &str) -> Result<(), String> {
    let study = Study::read(link).map_err(|error| error.to_string())?;

    let records = storage::list().await;
    let fragment = match records.iter().find(|record| came_from(record, &study)) {
        Some(record) => route::of_study(&record.tool, &record.id),
        None => saving::add(&study).await,
    };
    route::redirect(&fragment);
    Ok(())
}

fn came_from(record: &Record, linked: &Study) -> bool {
    let Ok(kept) = record.study() else {
        return false;
    };
    if kept == *linked {
        return true;
    }
    is_invitation(linked) && record.tool == linked.tool.key && fills_in(&kept, linked)
}

/// A participant's form with no readings yet.
fn is_invitation(study: &Study) -> bool {
    let has_readings = study
        .settings
        .keys()
        .any(|key| key.starts_with(READINGS.key));
    study.tool.is_form && !has_readings
}

/// Whether `draft` has the invitation's title and all its settings.
fn fills_in(draft: &Study, invitation: &Study) -> bool {
    let mut given = invitation.settings.iter();
    !invitation.title.is_empty()
        && draft.title == invitation.title
        && given.all(|(key, value)| draft.settings.get(key) == Some(value))
}
