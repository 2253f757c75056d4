//! Where an incoming table goes: into the open study, or into a new one.

use std::sync::Arc;

use leptos::prelude::*;

use super::target::Target;
use crate::browser::protocol::{Arrange, ReadWorkbook};
use crate::browser::remote::{calculate, with_workbooks};
use crate::language::tr;
use crate::layout::sheet::Sheet;
use crate::study::Study;
use crate::ui::overwriting::{Cause, loses_cells, row_count};
use crate::ui::session::{CLOSED, WaitingWorkbook};
use crate::ui::{notices, route, saving};

/// The filled table that a paste would replace. Text that is typed into the box is read at every
/// key, and from the second on it replaces only itself.
pub fn table_at_stake(target: Target) -> Option<Arc<Sheet>> {
    let old = target.session.now()?.tables.remove(target.key())?;
    let history = target.session.history;
    let is_typed_on = history.with_untracked(|history| history.continues(&paste_box(target)));

    (!old.is_blank() && !is_typed_on).then_some(old)
}

/// Pasted cells replace the table, which is kept. Over an example they start a new study.
pub async fn take_pasted(sheet: Sheet, target: Target) -> Result<(), String> {
    let session = target.session;
    let study = session.now().ok_or(CLOSED)?;
    if is_example_data(&study, target) {
        fork(Study::new(study.tool), target, sheet).await;
        return Ok(());
    }

    let replaced = table_at_stake(target).filter(|old| loses_cells(old, Some(&sheet)));
    let put = |study: &mut Study| *study.sheet_mut(target.key()) = sheet;
    match replaced {
        Some(old) => {
            session.overwrite_at(&paste_box(target), Cause::Paste, put);
            offer_back(old, target);
        }
        None => session.edit_at(&paste_box(target), put),
    }
    Ok(())
}

/// A file's cells go into an empty table. Beside a filled one they start a new study, with the same
/// method.
pub async fn take_from_file(sheet: Sheet, target: Target) -> Result<(), String> {
    let session = target.session;
    let study = session.now().ok_or(CLOSED)?;

    let old = study.tables.get(target.key());
    if old.is_none_or(|old| old.is_blank()) {
        session.edit(|study| *study.sheet_mut(target.key()) = sheet);
        return Ok(());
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
    Ok(())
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
    take_from_file(sheet, target).await
}

/// Its place among the edits that are undone together.
fn paste_box(target: Target) -> String {
    format!("paste {}", target.table)
}

fn is_example_data(study: &Study, target: Target) -> bool {
    target.table == 0 && study.tool.is_example(&study.title)
}

fn offer_back(old: Arc<Sheet>, target: Target) {
    let message = tr!(
        "The pasted table replaced {rows}, kept under “Earlier tables”. To add rows, paste them \
         into the grid.",
        rows = row_count(&old)
    );
    notices::offer(message, tr!("Bring them back"), move || {
        target.session.overwrite(Cause::BringingBack, |study| {
            study.tables.insert(target.key().into(), old.clone());
        });
    });
}

async fn fork(mut study: Study, target: Target, sheet: Sheet) {
    *study.sheet_mut(target.key()) = sheet;
    route::go(&saving::add(&study).await);
    notices::tell("Your table is in a new study. The earlier one is kept.");
}
