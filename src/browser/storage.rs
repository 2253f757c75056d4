//! Studies in IndexedDB. A write never replaces what another tab wrote; what cannot be written
//! stays in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;

use idb::{
    Database, DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, Transaction, TransactionMode,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::study::Study;

const STORE: &str = "studies";

thread_local! {
    static DATABASE: RefCell<Option<Database>> = const { RefCell::new(None) };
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
        if UNSAVED.with_borrow(|unsaved| unsaved.contains_key(&self.id)) {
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

/// The newest first.
pub async fn list() -> Vec<Record> {
    let mut by_id = BTreeMap::new();
    for value in get_all().await.unwrap_or_default() {
        if let Ok(record) = serde_wasm_bindgen::from_value::<Record>(value) {
            by_id.insert(record.id.clone(), record);
        }
    }
    UNSAVED.with_borrow(|unsaved| by_id.extend(unsaved.clone()));

    let mut records: Vec<Record> = by_id.into_values().collect();
    records.sort_by(|a, b| b.modified.total_cmp(&a.modified));
    records
}

pub async fn delete(id: &str) -> Option<()> {
    forget(id);

    let Access { transaction, store } = open(TransactionMode::ReadWrite).await?;
    store.delete(JsValue::from(id)).ok()?;
    transaction.await.ok()?;
    Some(())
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

async fn get_all() -> Option<Vec<JsValue>> {
    let access = open(TransactionMode::ReadOnly).await?;
    access.store.get_all(None, None).ok()?.await.ok()
}

/// The store of studies, within one transaction.
struct Access {
    transaction: Transaction,
    store: ObjectStore,
}

async fn open(mode: TransactionMode) -> Option<Access> {
    // A connection that the browser has closed is opened again.
    let transaction = match begin(mode) {
        Some(transaction) => transaction,
        None => {
            DATABASE.set(Some(connect().await?));
            begin(mode)?
        }
    };

    let store = transaction.object_store(STORE).ok()?;
    Some(Access { transaction, store })
}

fn begin(mode: TransactionMode) -> Option<Transaction> {
    DATABASE.with_borrow(|database| database.as_ref()?.transaction(&[STORE], mode).ok())
}

async fn connect() -> Option<Database> {
    let mut request = Factory::new().ok()?.open("harned", Some(1)).ok()?;
    request.on_upgrade_needed(|event| {
        if let Ok(database) = event.database() {
            _ = database.create_object_store(STORE, ObjectStoreParams::new());
        }
    });
    request.await.ok()
}
