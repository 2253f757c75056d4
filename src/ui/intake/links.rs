//! Links that hold a study.

use crate::browser::storage::{self, Record};
use crate::language::tr;
use crate::study::Study;
use crate::table::wording::quoted;
use crate::tools::round::drafts;
use crate::tools::round::fields::LAB;
use crate::tools::{check, entry};
use crate::ui::{notices, route, saving};

/// A study that this browser has.
struct Kept {
    record: Record,
    study: Study,
}

/// A link opened again leads to the same study, and an invitation to the form as it was filled in.
pub async fn open_link(link: &str) -> Result<(), String> {
    let linked = Study::read(link).map_err(|error| error.to_string())?;
    let all = kept_studies().await;

    let mut earlier = all.iter().find(|kept| kept.study == linked);
    let mut study = linked.clone();
    if drafts::is_invitation(&linked) {
        for kept in &all {
            if let Some(renewed) = drafts::renewed(&kept.study, &linked) {
                earlier = Some(kept);
                study = renewed;
                break;
            }
        }
        take_entered_readings(&mut study, &all);
    }

    let id = match earlier {
        Some(kept) if kept.study == study => kept.record.id.clone(),
        Some(kept) => saving::store(kept.record.clone().visited().holding(&study)).await,
        None => saving::store(Record::new(&study)).await,
    };
    route::redirect(&route::of_study(study.tool.key, &id));
    Ok(())
}

/// The latest first.
async fn kept_studies() -> Vec<Kept> {
    let mut all = Vec::new();
    for record in storage::list().await {
        if let Ok(study) = record.study() {
            all.push(Kept { record, study });
        }
    }
    all
}

/// Into a round link's form that has none yet, from the entry for the same round.
fn take_entered_readings(form: &mut Study, all: &[Kept]) {
    if form.tool != &check::TOOL || drafts::has_readings(form) {
        return;
    }

    let mut studies = all.iter().map(|kept| &kept.study);
    let Some(entry) = studies.find(|own| {
        own.tool == &entry::TOOL && drafts::has_readings(own) && drafts::are_of_one_round(own, form)
    }) else {
        return;
    };

    drafts::copy_answers(entry, form);
    if drafts::has_readings(form) {
        let lab = quoted(entry.setting(LAB.key).unwrap_or_default());
        notices::tell(tr!(
            "The readings are from the entry of {lab} on this device.",
            lab
        ));
    }
}
