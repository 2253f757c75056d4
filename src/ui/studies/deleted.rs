//! Deleting a study, and the way back from it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::shelves::Shelves;
use crate::browser::storage::{self, Record};
use crate::browser::{locale, trash};
use crate::ui::focus::reveal;
use crate::ui::{notices, saving};

pub async fn delete(id: String, shelves: Shelves) {
    let deleted = trash::delete_study(&id).await;
    shelves.reload();

    // Another tab may have deleted it already.
    let Some(deleted) = deleted else {
        return;
    };
    let message = format!("Deleted “{}”.", deleted.title);
    notices::ask(message, "Undo", move || {
        spawn_local(restore(deleted.clone(), shelves))
    });
}

pub fn fold(shelves: Shelves) -> impl IntoView {
    let count = move || shelves.deleted.with(Vec::len);
    let rows = move || {
        let records = shelves.deleted.get().into_iter();
        records.map(|record| row(record, shelves)).collect_view()
    };
    let hint = format!("They stay in this browser for {} days.", trash::DAYS_KEPT);

    view! {
        <details class="fold" hidden=move || count() == 0>
            <summary>{move || format!("Recently deleted ({})", count())}</summary>
            <p class="hint">{hint}</p>
            <ul class="kept">{rows}</ul>
        </details>
    }
}

fn row(record: Record, shelves: Shelves) -> impl IntoView {
    let title = record.title.clone();
    let label = format!("Deleted: {title}");
    let details = format!("Deleted {}", locale::date(trash::time_of(&record.id)));
    let record = StoredValue::new(record);

    view! {
        <li>
            <div>{title}<span class="hint">{details}</span></div>
            <div class="actions" role="group" aria-label=label>
                <button
                    class="quiet"
                    on:click=move |_| spawn_local(restore(record.get_value(), shelves))
                >
                    "Restore"
                </button>
                <button class="quiet" on:click=move |_| confirm(record.get_value(), shelves)>
                    "Delete for good"
                </button>
            </div>
        </li>
    }
}

/// If another tab has gone on with the study meanwhile, its work stays.
async fn restore(deleted: Record, shelves: Shelves) {
    notices::withdraw_offer();
    let id = saving::store(trash::undeleted(&deleted)).await;

    // While the study is only in memory, the stored copy is all that outlasts the page.
    if !storage::is_unsaved(&id) || storage::is_unsaved(&deleted.id) {
        storage::delete(&deleted.id).await;
    }
    reveal("studies");
    shelves.reload();
}

fn confirm(deleted: Record, shelves: Shelves) {
    let message = format!("“{}” cannot be had back after this.", deleted.title);
    notices::ask(message, "Delete it", move || {
        let deleted = deleted.clone();
        spawn_local(async move {
            trash::delete_for_good(&deleted).await;
            shelves.reload();
        });
    });
}
