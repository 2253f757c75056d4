//! The offer of all studies as one file, with the warning where the browser may clear them.

use leptos::prelude::*;

use super::shelves::Shelves;
use crate::browser::{locale, storage};
use crate::study::backup::{self, Entry};
use crate::ui::exports::download_to_reopen;
use crate::ui::notices::attempt;

const KEPT: &str = "They are in this browser only, and go if you clear its site data.";
const AT_RISK: &str = "This browser has not agreed to keep your studies for good. It may clear \
                       them when space runs low, and Safari does after seven days without a visit.";

pub fn offer(shelves: Shelves) -> impl IntoView {
    let has_none = move || {
        shelves
            .studies
            .with(|studies| studies.as_ref().is_none_or(Vec::is_empty))
    };
    let is_at_risk = move || !shelves.is_persistent.get();

    view! {
        <div class="backup" class:warning=is_at_risk hidden=has_none>
            <p>{move || if is_at_risk() { AT_RISK } else { KEPT }}</p>
            <button on:click=|_| attempt(download())>"Back up all studies"</button>
        </div>
    }
}

async fn download() -> Result<(), String> {
    let mut entries = Vec::new();
    for record in storage::list().await {
        entries.push(Entry {
            id: record.id,
            modified: record.modified,
            study: record.json,
        });
    }

    let name = format!("harned-backup-{}.json", locale::today());
    download_to_reopen(&name, "application/json", &backup::write(entries))
}
