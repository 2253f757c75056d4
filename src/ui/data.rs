//! The Data part: the examples, the fields that are data, the tables, and the author's notes.

use leptos::prelude::*;

use super::controls::Controls;
use super::earlier_tables::EarlierTables;
use super::intake::{self, Target};
use super::menu::Menu;
use super::notices::attempt;
use super::session::Session;
use super::table_input::TableInput;
use crate::study::{Study, Tool};

#[component]
pub fn Data(session: Session) -> impl IntoView {
    let tool = session.tool;
    let is_own = !session.is_from_organiser();
    let tables = (0..tool.tables.len()).map(move |table| table_part(Target { session, table }));

    view! {
        <section class="data" aria-label="Data">
            <div class="heading-row">
                <h2>"Data"</h2>
                {is_own.then(|| examples(tool))}
            </div>
            <Controls session is_data=true />
            {tables.collect_view()}
            <EarlierTables session />
            {is_own.then(|| about(session))}
        </section>
    }
}

fn table_part(target: Target) -> AnyView {
    if target.is_main() {
        return view! { <TableInput target /> }.into_any();
    }

    let kind = target.kind();
    let row_count = move || {
        target.session.study.with(|study| {
            let sheet = study.tables.get(kind.key)?;
            (!sheet.is_blank()).then(|| format!(" ({} rows)", sheet.rows.len()))
        })
    };
    view! {
        <details class="fold">
            <summary>{kind.title}{row_count}</summary>
            <TableInput target />
        </details>
    }
    .into_any()
}

fn examples(tool: &'static Tool) -> impl IntoView {
    let has_more = tool.example_titles.len() > 1;

    view! {
        <div class="actions">
            {example_button(tool, 0, "Load example")} {has_more.then(|| example_menu(tool))}
        </div>
    }
}

fn example_menu(tool: &'static Tool) -> impl IntoView {
    let mut buttons = Vec::new();
    for (index, title) in tool.example_titles.iter().enumerate() {
        buttons.push(example_button(tool, index, title));
    }

    view! {
        <Menu label="More" name="examples".into()>
            {buttons}
        </Menu>
    }
}

fn example_button(tool: &'static Tool, index: usize, label: &'static str) -> impl IntoView {
    view! { <button on:click=move |_| attempt(intake::load_example(tool, index))>{label}</button> }
}

fn about(session: Session) -> impl IntoView {
    let has_notes = session
        .study
        .with_untracked(|study| !study.notes.is_empty());
    let text =
        move |of: fn(&Study) -> &String| move || session.study.with(|study| of(study).clone());

    let set_author = move |event| {
        session.edit_at("author", |study| study.author = event_target_value(&event));
    };
    let set_notes = move |event| {
        session.edit_at("notes", |study| study.notes = event_target_value(&event));
    };

    view! {
        <details class="fold" open=has_notes>
            <summary>"Author and notes"</summary>
            <label class="field">
                "Author" <input prop:value=text(|study| &study.author) on:input=set_author />
            </label>
            <label class="field">
                "Notes"
                <textarea
                    rows="3"
                    prop:value=text(|study| &study.notes)
                    on:input=set_notes
                ></textarea>
            </label>
        </details>
    }
}
