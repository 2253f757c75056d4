//! Files that are chosen or dropped.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, File, HtmlInputElement};

use super::backup::take_backup;
use super::studies::take_studies;
use super::tables::{take_from_file, take_workbook};
use super::target::Target;
use super::text;
use crate::browser::files;
use crate::browser::protocol::Intake;
use crate::study::file::Found;
use crate::table;
use crate::ui::notices::attempt;

#[component]
pub fn FilePicker(label: &'static str, target: Option<Target>) -> impl IntoView {
    let chosen = move |event: ev::Event| {
        let input: HtmlInputElement = event_target(&event);
        attempt(take_files(files::listed(input.files()), target));
        input.set_value("");
    };

    view! {
        <label class="button picker">{label}<input type="file" multiple on:change=chosen /></label>
    }
}

/// Takes files dropped anywhere on the page, into the table under the pointer if there is one.
pub fn accept_drops(target: Option<Target>) {
    let listener = window_event_listener(ev::drop, move |event| {
        let dropped = files::listed(event.data_transfer().and_then(|data| data.files()));
        if dropped.is_empty() {
            return;
        }
        event.prevent_default();

        let table = table_under(&event).unwrap_or(0);
        let target = target.map(|target| Target { table, ..target });
        attempt(take_files(dropped, target));
    });
    on_cleanup(move || listener.remove());
}

fn table_under(event: &ev::DragEvent) -> Option<usize> {
    let under: Element = event.target()?.dyn_into().ok()?;
    let input = under.closest("[data-table]").ok()??;
    input.get_attribute("data-table")?.parse().ok()
}

/// A file that fails does not stop the others.
async fn take_files(files: Vec<File>, target: Option<Target>) -> Result<(), String> {
    let is_alone = files.len() == 1;
    let for_table = target.filter(|target| is_alone && !target.session.tool.tables.is_empty());

    let mut studies = Vec::new();
    let mut failures = Vec::new();
    for file in files {
        let reasons = match take_file(&file, target, for_table).await {
            Ok(found) => {
                studies.extend(found.studies);
                found.failures
            }
            Err(reason) => vec![reason],
        };
        for reason in reasons {
            failures.push(format!("{}: {reason}", file.name()));
        }
    }
    take_studies(studies, target).await?;

    if failures.is_empty() {
        Ok(())
    } else {
        Err(failures.join("\n"))
    }
}

/// A table or a backup goes in at once. Studies are handed back, to be taken together.
async fn take_file(
    file: &File,
    target: Option<Target>,
    for_table: Option<Target>,
) -> Result<Found, String> {
    const MISPLACED: &str = "Tables go in one at a time, on their tool's page.";

    let bytes = files::read(file).await?;
    if table::is_workbook(&bytes) {
        take_workbook(bytes, None, for_table.ok_or(MISPLACED)?).await?;
        return Ok(Found::default());
    }

    match text::read(bytes, target).await? {
        Intake::Studies(found) => return Ok(found),
        Intake::Backup(backup) => take_backup(backup).await?,
        Intake::Sheet(sheet, _) => take_from_file(sheet, for_table.ok_or(MISPLACED)?).await?,
    }
    Ok(Found::default())
}
