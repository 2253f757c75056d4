//! Studies in IndexedDB. A write never replaces what another tab wrote; what cannot be written
//! stays in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;

use idb::{KeyRange, ObjectStore, Query, TransactionMode};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::database::{Access, open};
use crate::study::Study;

/// Begins the ids of what has been deleted or replaced, and sorts after every study's id.
pub(super) const TRASH: &str = "~";

thread_local! {
    /// By id: what this tab has changed and the database does not hold yet.
    pub(super) static UNSAVED: RefCell<BTreeMap<String, Record>> =
        const { RefCell::new(BTreeMap::new()) };
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub id: String,
    pub tool: String,
    pub title: String,
    /// Milliseconds since 1970.
    pub modified: f64,
    /// Names one visit's edits, from opening the study to leaving it.
    pub visit: String,
    /// The `modified` of the record that the visit began from.
    pub based_on: Option<f64>,
    /// The study's file, so that storage and files share one format and its migrations.
    pub json: String,
}

pub enum Written {
    Yes,
    /// Another tab has changed the study since, and nothing was written.
    Conflict,
}

impl Record {
    /// A record that no other shares its id with.
    pub fn new(study: &Study) -> Self {
        Self {
            id: new_id(),
            tool: String::new(),
            title: String::new(),
            modified: 0.0,
            visit: new_id(),
            based_on: None,
            json: String::new(),
        }
        .holding(study)
    }

    /// The same record with a newer state of the study.
    pub fn holding(&self, study: &Study) -> Self {
        Self {
            id: self.id.clone(),
            tool: study.tool.key.into(),
            title: study.display_title().into(),
            // Always later than before, because it also tells the states apart.
            modified: js_sys::Date::now().max(self.modified + 1.0),
            visit: self.visit.clone(),
            based_on: self.based_on,
            json: study.to_json(),
        }
    }

    /// The start of a new visit. One that is still unsaved goes on.
    pub fn visited(self) -> Self {
        if is_unsaved(&self.id) {
            return self;
        }
        Self {
            visit: new_id(),
            based_on: Some(self.modified),
            ..self
        }
    }

    pub fn study(&self) -> Result<Study, String> {
        Study::read(&self.json).map_err(|error| error.to_string())
    }

    /// Whether another visit has stored something else since this one began.
    fn conflicts_with(&self, stored: &Self) -> bool {
        stored.visit != self.visit
            && Some(stored.modified) != self.based_on
            && stored.json != self.json
    }

    /// Whether this visit has already stored this state, or a later one.
    fn is_covered_by(&self, stored: &Self) -> bool {
        stored.visit == self.visit && stored.modified >= self.modified
    }
}

/// Holds a record in memory until [`write`] has stored it.
pub fn keep(record: Record) {
    UNSAVED.with_borrow_mut(|unsaved| unsaved.insert(record.id.clone(), record));
}

pub fn is_unsaved(id: &str) -> bool {
    UNSAVED.with_borrow(|unsaved| unsaved.contains_key(id))
}

pub fn forget(id: &str) -> Option<Record> {
    UNSAVED.with_borrow_mut(|unsaved| unsaved.remove(id))
}

/// None if storage is full or blocked.
pub async fn write(record: &Record) -> Option<Written> {
    let Access { transaction, store } = open(TransactionMode::ReadWrite).await?;
    let stored = get(&store, &record.id).await;
    if let Some(stored) = &stored
        && record.conflicts_with(stored)
    {
        return Some(Written::Conflict);
    }

    if !stored.is_some_and(|stored| record.is_covered_by(&stored)) {
        let value = serde_wasm_bindgen::to_value(record).ok()?;
        store.put(&value, Some(&JsValue::from(&record.id))).ok()?;
        if !transaction.await.ok()?.is_committed() {
            return None;
        }
    }

    UNSAVED.with_borrow_mut(|unsaved| {
        unsaved.retain(|_, kept| kept.id != record.id || kept.modified > record.modified)
    });
    Some(Written::Yes)
}

/// Moves the newest unsaved state of `record` to a study of its own.
pub fn set_apart(record: &Record) -> Record {
    let newest = forget(&record.id).unwrap_or_else(|| record.clone());
    let copy = Record {
        id: new_id(),
        based_on: None,
        ..newest
    };
    keep(copy.clone());
    copy
}

pub async fn read(id: &str) -> Option<Record> {
    if let Some(kept) = UNSAVED.with_borrow(|unsaved| unsaved.get(id).cloned()) {
        return Some(kept);
    }

    let access = open(TransactionMode::ReadOnly).await?;
    get(&access.store, id).await
}

/// The studies, the newest first.
pub async fn list() -> Vec<Record> {
    let mut records = list_between("", TRASH).await;
    sort_latest_first(&mut records, |record| record.modified);
    records
}

/// The records whose ids begin with `prefix`.
pub(super) async fn list_under(prefix: &str) -> Vec<Record> {
    list_between(prefix, &end_of(prefix)).await
}

/// The stored ids that begin with `prefix`, in order.
pub(super) async fn ids_under(prefix: &str) -> Vec<String> {
    let ids = get_all_ids(prefix, &end_of(prefix)).await;
    ids.iter()
        .flatten()
        .filter_map(JsValue::as_string)
        .collect()
}

/// Gives the newest state of a record another id. None if there is no such record.
pub(super) async fn rename(id: &str, new_id: String) -> Option<Record> {
    let access = open(TransactionMode::ReadWrite).await;
    let stored = match &access {
        Some(access) => get(&access.store, id).await,
        None => None,
    };
    let renamed = Record {
        id: new_id,
        ..forget(id).or(stored)?
    };
    keep(renamed.clone());

    // Reading and deleting share a transaction, so no other tab writes between them. The writing
    // has its own, so that a full storage does not refuse the deletion too.
    if let Some(Access { transaction, store }) = access {
        _ = store.delete(JsValue::from(id));
        _ = transaction.await;
    }
    write(&renamed).await;
    Some(renamed)
}

pub async fn delete(id: &str) -> Option<()> {
    forget(id);

    let Access { transaction, store } = open(TransactionMode::ReadWrite).await?;
    store.delete(JsValue::from(id)).ok()?;
    transaction.await.ok()?;
    Some(())
}

/// Whether a study could have been given this id.
pub fn is_id(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit())
}

fn new_id() -> String {
    let number = getrandom::u64().unwrap_or_else(|_| js_sys::Date::now() as u64);
    format!("{number:016x}")
}

async fn get(store: &ObjectStore, id: &str) -> Option<Record> {
    let request = store.get(JsValue::from(id)).ok()?;
    let value = request.await.ok()??;
    serde_wasm_bindgen::from_value(value).ok()
}

/// From the id `first` up to, but without, `end`.
async fn list_between(first: &str, end: &str) -> Vec<Record> {
    let mut by_id = BTreeMap::new();
    for value in get_all(first, end).await.unwrap_or_default() {
        if let Ok(record) = serde_wasm_bindgen::from_value::<Record>(value) {
            by_id.insert(record.id.clone(), record);
        }
    }

    UNSAVED.with_borrow(|unsaved| {
        for (id, record) in unsaved {
            if (first..end).contains(&id.as_str()) {
                by_id.insert(id.clone(), record.clone());
            }
        }
    });
    by_id.into_values().collect()
}

async fn get_all(first: &str, end: &str) -> Option<Vec<JsValue>> {
    let access = open(TransactionMode::ReadOnly).await?;
    let request = access.store.get_all(Some(range(first, end)?), None);
    request.ok()?.await.ok()
}

async fn get_all_ids(first: &str, end: &str) -> Option<Vec<JsValue>> {
    let access = open(TransactionMode::ReadOnly).await?;
    let request = access.store.get_all_keys(Some(range(first, end)?), None);
    request.ok()?.await.ok()
}

fn range(first: &str, end: &str) -> Option<Query> {
    let range = KeyRange::bound(&first.into(), &end.into(), Some(false), Some(true));
    range.ok().map(Query::KeyRange)
}

/// `time` is a pointer, so that the page holds the code of a sort only once.
pub(super) fn sort_latest_first(records: &mut [Record], time: fn(&Record) -> f64) {
    records.sort_by(|a, b| time(b).total_cmp(&time(a)));
}

/// It sorts after every id that begins with `prefix`.
fn end_of(prefix: &str) -> String {
    format!("{prefix}\u{ffff}")
}
