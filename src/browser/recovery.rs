//! The last resort: when the page closes or panics, unsaved studies go to local storage, which
//! writes at once.

use leptos::prelude::{document, window};
use web_sys::Storage;

use super::storage::{self, Record, UNSAVED, Written};

const PREFIX: &str = "harned-rescue-";

pub fn local_storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// Whether everything is now somewhere that outlasts the page.
pub fn rescue() -> bool {
    UNSAVED.with(|unsaved| {
        // A panic may have come while they were being changed.
        let Ok(unsaved) = unsaved.try_borrow() else {
            return false;
        };

        let mut is_all_kept = true;
        for record in unsaved.values() {
            is_all_kept &= put(record).is_some();
        }
        is_all_kept
    })
}

/// Moves what an earlier page rescued into the database.
pub async fn restore() -> Option<()> {
    let local = local_storage()?;
    let keys: Vec<String> = (0..local.length().ok()?)
        .filter_map(|index| local.key(index).ok()?)
        .filter(|key| key.starts_with(PREFIX))
        .collect();

    for key in keys {
        let Some(record) = get(&local, &key) else {
            continue;
        };

        storage::keep(record.clone());
        let mut written = storage::write(&record).await;
        if let Some(Written::Conflict) = written {
            written = storage::write(&storage::set_apart(&record)).await;
        }
        if written.is_some() {
            local.remove_item(&key).ok()?;
        }
    }
    Some(())
}

/// After a panic, keeps the work and uncovers the message that `index.html` holds.
pub fn guard_against_panics() {
    std::panic::set_hook(Box::new(|panic| {
        leptos::logging::error!("{panic}");
        rescue();
        if let Some(message) = document().get_element_by_id("stopped") {
            _ = message.remove_attribute("hidden");
        }
    }));
}

fn put(record: &Record) -> Option<()> {
    let key = format!("{PREFIX}{}-{}", record.visit, record.id);
    let json = serde_json::to_string(record).ok()?;
    local_storage()?.set_item(&key, &json).ok()
}

fn get(local: &Storage, key: &str) -> Option<Record> {
    let json = local.get_item(key).ok()??;
    serde_json::from_str(&json).ok()
}
