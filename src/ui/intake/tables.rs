//! Where an incoming table goes: into the open study, or into a new one.

use std::sync::Arc;

use leptos::prelude::*;

use super::target::Target;
use crate::browser::protocol::{Arrange, ReadWorkbook};
use crate::browser::remote::{calculate, with_workbooks};
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::ui::session::WaitingWorkbook;
use crate::ui::{notices, route, saving};

/// Pasted cells replace the table, which Undo brings back. Over an example they start a new study.
pub async fn take_pasted(sheet: Sheet, target: Target) {
    let session = target.session;
    let Some(study) = session.now() else {
        return;
    };
    if is_example_data(&study, target) {
        return fork(Study::new(study.tool), target, sheet).await;
    }

    // Text that is typed into the box comes here at every key, and replaces only itself.
    let place = format!("paste {}", target.table);
    let is_typed_on = session
        .history
        .with_untracked(|history| history.continues(&place));
    if let Some(old) = study.tables.get(target.key())
        && !old.is_blank()
        && old.rows != sheet.rows
        && !is_typed_on
    {
        offer_back(old.clone(), target);
    }

    session.edit_at(&place, |study| *study.sheet_mut(target.key()) = sheet);
}

/// A file's cells go into an empty table. Beside a filled one they start a new study, with the same
/// method.
pub async fn take_from_file(sheet: Sheet, target: Target) {
    let session = target.session;
    let Some(study) = session.now() else {
        return;
    };

    let old = study.tables.get(target.key());
    if old.is_none_or(|old| old.is_blank()) {
        return session.edit(|study| *study.sheet_mut(target.key()) = sheet);
    }

    let fresh = if is_example_data(&study, target) {
        Study::new(study.tool)
    } else {
        Study {
            title: format!("{} (new data)", study.display_title()),
            saved: None,
            ..study
        }
    };
    fork(fresh, target, sheet).await;
}

/// A workbook with several sheets waits until the user has `chosen` one.
pub async fn take_workbook(
    bytes: Vec<u8>,
    chosen: Option<String>,
    target: Target,
) -> Result<(), String> {
    let is_chosen = chosen.is_some();
    let request = ReadWorkbook {
        bytes: bytes.clone().into(),
        sheet: chosen,
    };
    let opened = with_workbooks(request).await?;

    if opened.sheets.len() > 1 && !is_chosen {
        target.session.workbook.try_set(Some(WaitingWorkbook {
            table: target.table,
            bytes,
            sheets: opened.sheets,
        }));
        return Ok(());
    }

    let request = Arrange {
        cells: opened.table,
        meant_for: target.tool_table(),
    };
    let sheet = calculate(request).await?;
    take_from_file(sheet, target).await;
    Ok(())
}

fn is_example_data(study: &Study, target: Target) -> bool {
    target.table == 0 && study.tool.is_example(&study.title)
}

fn offer_back(old: Arc<Sheet>, target: Target) {
    let message = format!(
        "The pasted table replaced {} rows. To add rows, paste them into the grid.",
        old.rows.len()
    );
    notices::offer(message, "Bring them back", move || {
        target.session.edit(|study| {
            study.tables.insert(target.key().into(), old.clone());
        });
    });
}

async fn fork(mut study: Study, target: Target, sheet: Sheet) {
    *study.sheet_mut(target.key()) = sheet;
    route::go(&saving::add(&study).await);
    notices::tell("Your table is in a new study. The earlier one is kept.");
}
