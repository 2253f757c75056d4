//! The list of studies that this browser keeps.

use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::notices::{self, attempt};
use super::{route, saving};
use crate::browser::locale;
use crate::browser::storage::{self, Record};
use crate::study::Study;
use crate::tools;

/// None until storage has answered.
type Records = RwSignal<Option<Vec<Record>>>;

#[component]
pub fn Studies() -> impl IntoView {
    let records: Records = RwSignal::new(None);
    reload(records);

    move || records.get().map(|listed| list(listed, records))
}

fn list(listed: Vec<Record>, records: Records) -> AnyView {
    if listed.is_empty() {
        return view! { <p class="hint">"None yet. Studies save themselves here as you type."</p> }
            .into_any();
    }

    let rows = listed.into_iter().map(|record| row(record, records));
    view! { <ul class="studies">{rows.collect_view()}</ul> }.into_any()
}

fn row(record: Record, records: Records) -> impl IntoView {
    let title = record.title.clone();
    let details = format!("{} · {}", tool_name(&record), locale::date(record.modified));
    let record = StoredValue::new(record);
    let is_renaming = RwSignal::new(false);

    let name = move || {
        if is_renaming.get() {
            title_field(record.get_value(), records)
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
                <button
                    class="quiet"
                    on:click=move |_| attempt(duplicate(record.get_value(), records))
                >
                    "Duplicate"
                </button>
                <button
                    class="quiet"
                    on:click=move |_| spawn_local(delete(record.get_value(), records))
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

fn title_field(record: Record, records: Records) -> AnyView {
    let field = NodeRef::<Input>::new();
    field.on_load(|field| {
        request_animation_frame(move || {
            if field.focus().is_ok() {
                field.select();
            }
        });
    });

    let title = record.title.clone();
    let changed = move |event| attempt(rename(record.clone(), event_target_value(&event), records));
    view! { <input node_ref=field aria-label="New title" value=title on:change=changed /> }
        .into_any()
}

fn reload(records: Records) {
    spawn_local(async move {
        records.try_set(Some(storage::list().await));
    });
}

async fn store(record: Record, records: Records) {
    saving::store(record).await;
    reload(records);
}

async fn rename(record: Record, title: String, records: Records) -> Result<(), String> {
    let study = Study {
        title,
        ..record.study()?
    };
    store(record.visited().holding(&study), records).await;
    Ok(())
}

async fn duplicate(record: Record, records: Records) -> Result<(), String> {
    let title = format!("{} (copy)", record.title);
    let study = Study {
        title,
        ..record.study()?
    };
    store(Record::new(&study), records).await;
    Ok(())
}

async fn delete(record: Record, records: Records) {
    storage::delete(&record.id).await;
    reload(records);

    let message = format!("Deleted “{}”.", record.title);
    notices::ask(message, "Undo", move || {
        spawn_local(store(record.clone(), records))
    });
}
