//! Deleted studies and replaced tables, kept for a while so that they can be had back.
//!
//! They are records like any other, so they are written and rescued in the same way. Their ids,
//! `~SHELF/STUDY/TIME`, keep them out of the list of studies.

use std::cell::Cell;

use super::storage::{self, Record, TRASH};
use crate::study::Study;

pub const DAYS_KEPT: u32 = 30;
const MILLISECONDS_A_DAY: f64 = 86_400_000.0;

const DELETED: &str = "deleted";
const TABLES: &str = "tables";

/// Of one study's earlier tables the oldest go, once there are this many or they take this room.
const MOST_TABLES: usize = 50;
const MOST_TABLE_BYTES: usize = 50_000_000;
const FEWEST_TABLES: usize = 3;

thread_local! {
    static LAST_TIME: Cell<f64> = const { Cell::new(0.0) };
}

/// Moves the study here as storage holds it now, whatever this tab has last seen of it.
pub async fn delete_study(id: &str) -> Option<Record> {
    storage::rename(id, new_id(DELETED, id)).await
}

/// The most recently deleted first.
pub async fn deleted_studies() -> Vec<Record> {
    list(&format!("{TRASH}{DELETED}/")).await
}

/// A deleted study's record as it was.
pub fn undeleted(deleted: &Record) -> Record {
    Record {
        id: study_id(deleted).into(),
        ..deleted.clone()
    }
}

/// With its earlier tables, unless another tab has gone on with the study.
pub async fn delete_for_good(deleted: &Record) {
    storage::delete(&deleted.id).await;

    let study = study_id(deleted);
    if storage::read(study).await.is_none() {
        for id in storage::ids_under(&shelf_of(TABLES, study)).await {
            storage::delete(&id).await;
        }
    }
}

/// Holds tables that the study `id` is about to lose, until [`store_tables`] has written them.
pub fn keep_tables(id: &str, tables: &Study) -> Record {
    let record = Record {
        id: new_id(TABLES, id),
        ..Record::new(tables)
    };
    storage::keep(record.clone());
    record
}

pub async fn store_tables(record: Record) {
    storage::write(&record).await;

    let room = (MOST_TABLE_BYTES / record.json.len()).clamp(FEWEST_TABLES, MOST_TABLES);
    let ids = storage::ids_under(&shelf_of(TABLES, study_id(&record))).await;
    for id in ids.iter().rev().skip(room) {
        storage::delete(id).await;
    }
}

/// The newest first.
pub async fn earlier_tables(id: &str) -> Vec<Record> {
    list(&shelf_of(TABLES, id)).await
}

/// When it came here, in milliseconds since 1970.
pub fn time_of(id: &str) -> f64 {
    let time = id.rsplit('/').next().unwrap_or_default();
    time.parse().unwrap_or_default()
}

pub async fn remove_expired() {
    let oldest = js_sys::Date::now() - f64::from(DAYS_KEPT) * MILLISECONDS_A_DAY;
    for id in storage::ids_under(TRASH).await {
        if time_of(&id) < oldest {
            storage::delete(&id).await;
        }
    }
}

async fn list(prefix: &str) -> Vec<Record> {
    let mut records = storage::list_under(prefix).await;
    storage::sort_latest_first(&mut records, |record| time_of(&record.id));
    records
}

fn shelf_of(shelf: &str, study: &str) -> String {
    format!("{TRASH}{shelf}/{study}/")
}

fn new_id(shelf: &str, study: &str) -> String {
    // Always later than the last, because it also tells the records apart.
    let time = js_sys::Date::now().max(LAST_TIME.get() + 1.0);
    LAST_TIME.set(time);
    format!("{}{:015}", shelf_of(shelf, study), time as u64)
}

fn study_id(record: &Record) -> &str {
    record.id.split('/').nth(1).unwrap_or_default()
}
