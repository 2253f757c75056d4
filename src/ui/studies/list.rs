//! The list of studies, and what can be done to each.

use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::deleted::delete;
use super::shelves::Shelves;
use crate::browser::locale;
use crate::browser::storage::{self, Record};
use crate::study::Study;
use crate::tools;
use crate::ui::notices::attempt;
use crate::ui::{route, saving};

pub fn of(listed: Vec<Record>, shelves: Shelves) -> AnyView {
    if listed.is_empty() {
        return view! { <p class="hint">"None yet. Studies save themselves here as you type."</p> }
            .into_any();
    }

    let rows = listed.into_iter().map(|record| row(record, shelves));
    view! { <ul class="studies">{rows.collect_view()}</ul> }.into_any()
}

fn row(record: Record, shelves: Shelves) -> impl IntoView {
    let title = record.title.clone();
    let details = format!("{} · {}", tool_name(&record), locale::date(record.modified));
    let id = StoredValue::new(record.id.clone());
    let record = StoredValue::new(record);
    let is_renaming = RwSignal::new(false);

    let name = move || {
        if is_renaming.get() {
            title_field(record.get_value(), shelves)
        } else {
            record.with_value(link)
        }
    };

    view! {
        <li>
            <div>{name}<span class="hint">{details}</span></div>
            <div class="actions" role="group" aria-label=title>
                <button class="quiet" on:click=move |_| is_renaming.update(|is| *is = !*is)>
                    "Rename"
                </button>
                <button class="quiet" on:click=move |_| attempt(duplicate(id.get_value(), shelves))>
                    "Duplicate"
                </button>
                <button
                    class="quiet"
                    on:click=move |_| spawn_local(delete(id.get_value(), shelves))
                >
                    "Delete"
                </button>
            </div>
        </li>
    }
}

fn tool_name(record: &Record) -> &'static str {
    tools::find(&record.tool).map_or("From a newer Harned", |tool| tool.name)
}

fn link(record: &Record) -> AnyView {
    let href = route::of_study(&record.tool, &record.id);
    view! { <a href=href>{record.title.clone()}</a> }.into_any()
}

fn title_field(record: Record, shelves: Shelves) -> AnyView {
    let field = NodeRef::<Input>::new();
    field.on_load(|field| {
        request_animation_frame(move || {
            if field.focus().is_ok() {
                field.select();
            }
        });
    });

    let title = record.title.clone();
    let changed = move |event| {
        attempt(rename(
            record.id.clone(),
            event_target_value(&event),
            shelves,
        ))
    };
    view! { <input node_ref=field aria-label="New title" value=title on:change=changed /> }
        .into_any()
}

/// The list may be older than another tab's edit, so whatever acts on a study reads it again.
async fn current(id: &str) -> Result<Record, &'static str> {
    let record = storage::read(id).await;
    record.ok_or("That study has been deleted in another tab.")
}

async fn store(record: Record, shelves: Shelves) {
    saving::store(record).await;
    shelves.reload();
}

async fn rename(id: String, title: String, shelves: Shelves) -> Result<(), String> {
    let record = current(&id).await?;
    let study = Study {
        title,
        ..record.study()?
    };
    store(record.visited().holding(&study), shelves).await;
    Ok(())
}

async fn duplicate(id: String, shelves: Shelves) -> Result<(), String> {
    let record = current(&id).await?;
    let study = Study {
        title: format!("{} (copy)", record.title),
        ..record.study()?
    };
    store(Record::new(&study), shelves).await;
    Ok(())
}
