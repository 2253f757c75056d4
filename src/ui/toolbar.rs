//! A study's title, and what can be done with the study as a whole.

use leptos::prelude::*;
use serde_bytes::ByteBuf;

use super::notices::{self, attempt};
use super::route::NEW;
use super::session::Session;
use crate::browser::files;
use crate::browser::protocol::{Export, WorkbookRequest};
use crate::browser::remote::with_workbooks;
use crate::study::tools::participant::FROM_ORGANISER;
use crate::study::{Tool, coding};
use crate::table::write::{self, Value};

/// Mail programs and chats cut longer links.
const LONGEST_LINK: usize = 8000;

#[component]
pub fn Toolbar(session: Session) -> impl IntoView {
    let (tool, study) = (session.tool, session.study);
    // An entry finds its round by the title, which is therefore the organiser's to set.
    let is_given = tool == Tool::Entry || study.with_untracked(|study| study.setting(FROM_ORGANISER).is_some());
    let title = move || study.with(|study| study.title.clone());
    let heading = if is_given {
        view! { <p class="title">{title}</p> }.into_any()
    } else {
        view! { <input class="title" aria-label="Title" placeholder="Untitled" prop:value=title on:input=move |event| session.edit("title", |study| study.title = event_target_value(&event)) /> }.into_any()
    };
    let has_results =
        move || session.pipeline.outcome.with(|outcome| outcome.report.is_some()) && !session.pipeline.is_busy();
    let item = move |label: &'static str, needs_results: bool, run: fn(Session)| view! { <button disabled=move || needs_results && !has_results() on:click=move |_| run(session)>{label}</button> };
    view! {
        <div class="toolbar">
            <div class="naming"><h1>{tool.name()}</h1>{heading}</div>
            <div class="actions">
                <button class="quiet to-results" on:click=|_| document().get_element_by_id("results").iter().for_each(web_sys::Element::scroll_into_view)>"Results ↓"</button>
                <button class="quiet" disabled=move || session.history.with(|history| history.past.is_empty()) on:click=move |_| session.travel(true)>"Undo"</button>
                <button class="quiet" disabled=move || session.history.with(|history| history.future.is_empty()) on:click=move |_| session.travel(false)>"Redo"</button>
                {(tool != Tool::Entry).then(|| view! { <a class="button quiet" href=format!("#/{}/{NEW}", tool.key())>"New"</a> })}
                <a class="button quiet" href=format!("#/help/{}", guide(tool))>"Guide"</a>
                <Menu label="Export" name=String::new()>
                    {item("Report (HTML, prints to PDF)", true, |session| attempt(download_report(session)))}
                    {item("Save study as a file", false, |session| attempt(download_study(session)))}
                    {item("Copy link", false, |session| attempt(copy_link(session)))}
                    {(tool == Tool::Score).then(|| item("Participants' sheets (zip)", true, |session| attempt(download_sheets(session))))}
                    {move || study.with(coding::is_wanted).then(|| item("Key to the codes (CSV)", false, |session| attempt(download_key(session))))}
                </Menu>
            </div>
        </div>
    }
}

/// Buttons that drop down. It closes on a choice, on Escape, and when the focus leaves. `name` tells menus with one label apart.
#[component]
pub fn Menu(label: &'static str, name: String, children: Children) -> impl IntoView {
    let (menu, summary) = (NodeRef::<leptos::html::Details>::new(), NodeRef::<leptos::html::Summary>::new());
    let close = move || menu.try_get_untracked().flatten().iter().for_each(|menu| menu.set_open(false));
    let finish = move || {
        close();
        summary.try_get_untracked().flatten().map(|summary| summary.focus());
    };
    let on_leave = move |event: leptos::ev::FocusEvent| {
        let next = event.related_target().map(wasm_bindgen::JsCast::unchecked_into::<web_sys::Node>);
        if next.is_some() && menu.try_get_untracked().flatten().is_some_and(|menu| !menu.contains(next.as_ref())) {
            close();
        }
    };
    view! {
        <details class="menu" node_ref=menu on:focusout=on_leave on:keydown=move |event| if event.key() == "Escape" { finish() }>
            <summary node_ref=summary class="button" aria-label=(!name.is_empty()).then(|| format!("{label}: {name}"))>{label}</summary>
            <div on:click=move |_| finish()>{children()}</div>
        </details>
    }
}

fn guide(tool: Tool) -> &'static str {
    match tool {
        Tool::Ph => "primary-ph",
        Tool::Compare => "comparisons",
        Tool::Score => "proficiency",
        Tool::Budget | Tool::Meter => "budgets",
        Tool::Check | Tool::Entry => "participants",
    }
}

async fn download_report(session: Session) -> Result<(), String> {
    files::download(
        &session.file_name(".html"),
        "text/html",
        session.export::<String>(Export::Report(files::stamp())).await?.as_bytes(),
    )
}

async fn download_study(session: Session) -> Result<(), String> {
    files::download(
        &session.file_name(".harned.json"),
        "application/json",
        session.export::<String>(Export::File).await?.as_bytes(),
    )
}

async fn copy_link(session: Session) -> Result<(), String> {
    let link = files::link_to(&session.export::<String>(Export::Link).await?);
    if link.len() > LONGEST_LINK {
        let caveat = if session.now().is_some_and(|study| coding::is_wanted(&study)) {
            " The file holds the names; the report does not."
        } else {
            ""
        };
        notices::offer(
            format!("This study is too large for a link. Send it as a file instead.{caveat}"),
            "Save the file",
            move || attempt(download_study(session)),
        );
        return Ok(());
    }
    files::copy(&link).await.map(|()| notices::tell("Link copied. It holds the whole study, and no server sees it."))
}

async fn download_sheets(session: Session) -> Result<(), String> {
    let archive: ByteBuf =
        with_workbooks(WorkbookRequest::Zip(session.export(Export::Sheets(files::stamp())).await?)).await?;
    files::download(&session.file_name("-sheets.zip"), "application/zip", &archive)
}

async fn download_key(session: Session) -> Result<(), String> {
    let rows: Vec<Vec<Value>> = session.export(Export::CodeKey).await?;
    files::download(&session.file_name("-key.csv"), "text/csv", write::csv(&rows, files::local_mark()).as_bytes())
}
