//! A backup's studies, put back beside those that the browser has.

use crate::browser::storage::{self, Record};
use crate::study::Study;
use crate::study::backup::{Backup, Entry};
use crate::ui::{notices, route, saving};

pub async fn take_backup(backup: Backup) -> Result<(), String> {
    let total = backup.entries.len() + backup.failures.len();
    let readable = backup.entries.len();
    let present = storage::list().await;

    let mut added = 0;
    for entry in backup.entries {
        if let Some(record) = record_for(entry, &present) {
            saving::store(record).await;
            added += 1;
        }
    }
    saving::announce_change();
    route::go("#/");

    let mut summary = format!("Restored {added} of the backup's {total} studies.");
    if added < readable {
        summary += &format!(" This browser already has {} of them.", readable - added);
    }
    if !backup.failures.is_empty() {
        return Err(format!("{summary}\n{}", backup.failures.join("\n")));
    }
    notices::tell(summary);
    Ok(())
}

/// None if the browser has it already. A study that has changed since the backup stays as it is,
/// and the backup's version goes beside it.
fn record_for(entry: Entry<Study>, present: &[Record]) -> Option<Record> {
    let Some(own) = present.iter().find(|record| record.id == entry.id) else {
        return Some(as_it_was(entry));
    };
    if own.study().is_ok_and(|study| study == entry.study) {
        return None;
    }

    let beside = Record::new(&Study {
        title: format!("{} (from the backup)", entry.study.display_title()),
        ..entry.study
    });
    let is_known = present.iter().any(|record| record.json == beside.json);
    (!is_known).then_some(Record {
        modified: entry.modified,
        ..beside
    })
}

fn as_it_was(entry: Entry<Study>) -> Record {
    let mut record = Record::new(&entry.study);
    record.modified = entry.modified;
    if storage::is_id(&entry.id) {
        record.id = entry.id;
    }
    record
}
