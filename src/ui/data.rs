//! The Data part: the examples, the fields that are data, the tables, and the author's notes.

use leptos::prelude::*;

use super::controls::Controls;
use super::earlier_tables::EarlierTables;
use super::form::Paste;
use super::intake::{self, Target};
use super::menu::Menu;
use super::notices::attempt;
use super::overwriting::row_count;
use super::round::Replies;
use super::session::Session;
use super::table_input::TableInput;
use crate::language::{tr, translate};
use crate::study::{Study, Tool};
use crate::tools::round::samples;
use crate::tools::{entry, meter};

#[component]
pub fn Data(session: Session) -> impl IntoView {
    let tool = session.tool;
    let is_own = !session.is_from_organiser();
    let tables = (0..tool.tables.len()).map(move |table| table_part(Target { session, table }));

    view! {
        <section class="data" aria-label=tr!("Data")>
            <div class="heading-row">
                <h2>{tr!("Data")}</h2>
                {is_own.then(|| examples(tool))}
            </div>
            {tool.is_form.then(|| view! { <Paste session /> })}
            {tool.has_identity.then(|| view! { <Replies session /> })}
            <Controls session is_data=true />
            {(tool.is_form && is_own).then(|| sample_adder(session))}
            {(tool == &entry::TOOL).then(meter_link)}
            {tables.collect_view()}
            <EarlierTables session />
            {is_own.then(|| about(session))}
        </section>
    }
}

fn sample_adder(session: Session) -> impl IntoView {
    view! {
        <p>
            <button on:click=move |_| session.edit(samples::add_one)>{tr!("Add a sample")}</button>
        </p>
    }
}

fn meter_link() -> impl IntoView {
    view! {
        <p class="to-meter">
            <a href=format!(
                "#/{}",
                meter::TOOL.key,
            )>{tr!("Work out my uncertainty with the pH meter tool")}</a>
        </p>
    }
}

fn table_part(target: Target) -> AnyView {
    if target.is_main() {
        return view! { <TableInput target /> }.into_any();
    }

    let kind = target.kind();
    let size = move || {
        target.session.study.with(|study| {
            let sheet = study.tables.get(kind.key)?;
            (!sheet.is_blank()).then(|| format!(" ({})", row_count(sheet)))
        })
    };
    view! {
        <details class="fold">
            <summary id=format!("table-{}", kind.key)>{translate(kind.title)}{size}</summary>
            <TableInput target />
        </details>
    }
    .into_any()
}

fn examples(tool: &'static Tool) -> impl IntoView {
    let has_more = tool.example_titles.len() > 1;

    view! {
        <div class="actions">
            {example_button(tool, 0, tr!("Load example"))} {has_more.then(|| example_menu(tool))}
        </div>
    }
}

fn example_menu(tool: &'static Tool) -> impl IntoView {
    let mut buttons = Vec::new();
    for (index, title) in tool.example_titles.iter().enumerate() {
        buttons.push(example_button(tool, index, translate(title)));
    }

    view! {
        <Menu label=tr!("More") name=tr!("examples").into()>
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
        <details class="fold about" open=has_notes>
            <summary>{tr!("Author and notes")}</summary>
            <label class="field">
                {tr!("Author")} <input prop:value=text(|study| &study.author) on:input=set_author />
            </label>
            <label class="field">
                {tr!("Notes")}
                <textarea
                    rows="3"
                    prop:value=text(|study| &study.notes)
                    on:input=set_notes
                ></textarea>
            </label>
        </details>
    }
}
