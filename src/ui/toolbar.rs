//! A study's title, and what can be done with the study as a whole.

use leptos::prelude::*;

use super::exports::{
    copy_link, download_key, download_report, download_sheets, download_study, download_workbook,
};
use super::history::History;
use super::menu::Menu;
use super::notices::attempt;
use super::route;
use super::session::Session;
use crate::language::{marked, tr, translate};
use crate::study::Study;
use crate::tools::{check, entry};

/// A form has its actions at the foot instead, out of the participant's way.
#[component]
pub fn Toolbar(session: Session) -> impl IntoView {
    view! {
        <div class="toolbar">
            <div class="naming">
                <h1>{translate(session.tool.name)}</h1>
                {title(session)}
            </div>
            {if session.tool.is_form { to_scores(session) } else { actions(session) }}
        </div>
    }
}

pub fn actions(session: Session) -> AnyView {
    let tool = session.tool;
    let history = session.history;
    let to_results = (!tool.is_form).then(results_button);
    let new_study = (tool != &entry::TOOL).then(|| {
        view! {
            <a class="button quiet" href=route::of_study(tool.key, route::NEW)>
                {tr!("New")}
            </a>
        }
    });

    view! {
        <div class="actions">
            {to_results}
            <button
                class="quiet"
                disabled=move || !history.with(History::can_undo)
                on:click=move |_| session.undo()
            >
                {tr!("Undo")}
            </button>
            <button
                class="quiet"
                disabled=move || !history.with(History::can_redo)
                on:click=move |_| session.redo()
            >
                {tr!("Redo")}
            </button> {new_study} <a class="button quiet" href=format!("#/help/{}", tool.guide)>
                {tr!("Guide")}
            </a> {export_menu(session)}
        </div>
    }
    .into_any()
}

/// For a round link, which may bring its readings along.
fn to_scores(session: Session) -> AnyView {
    let has_scores = session.tool == &check::TOOL && session.is_from_organiser();
    has_scores.then(results_button).into_any()
}

fn results_button() -> impl IntoView {
    view! {
        <button class="quiet to-results" on:click=|_| scroll_to_results()>
            {tr!("Results")}
            " ↓"
        </button>
    }
}

fn title(session: Session) -> AnyView {
    let title = move || session.study.with(|study| study.title.clone());

    if session.is_from_organiser() {
        return view! { <p class="title">{title}</p> }.into_any();
    }

    let rename = move |event| {
        session.edit_at("title", |study| study.title = event_target_value(&event));
    };
    view! {
        <input
            class="title"
            aria-label=tr!("Title")
            placeholder=tr!("Untitled")
            prop:value=title
            on:input=rename
        />
    }
    .into_any()
}

fn scroll_to_results() {
    if let Some(results) = document().get_element_by_id("results") {
        results.scroll_into_view();
    }
}

/// One entry of the Export menu.
struct Export {
    label: &'static str,
    needs_results: bool,
    run: fn(Session),
}

const REPORT: Export = Export {
    label: marked("Report (HTML, prints to PDF)"),
    needs_results: true,
    run: |session| attempt(download_report(session)),
};
const WORKBOOK: Export = Export {
    label: marked("All tables (Excel)"),
    needs_results: true,
    run: |session| attempt(download_workbook(session)),
};

const FILE: Export = Export {
    label: marked("Save study as a file"),
    needs_results: false,
    run: |session| attempt(download_study(session)),
};
const LINK: Export = Export {
    label: marked("Copy link"),
    needs_results: false,
    run: |session| attempt(copy_link(session)),
};
const SHEETS: Export = Export {
    label: "Participants' sheets (zip)",
    needs_results: true,
    run: |session| attempt(download_sheets(session)),
};
const CODE_KEY: Export = Export {
    label: "Key to the codes (CSV)",
    needs_results: false,
    run: |session| attempt(download_key(session)),
};

fn export_menu(session: Session) -> impl IntoView {
    let item = move |export| export_button(session, export);
    let is_coded = move || session.study.with(Study::wants_codes);

    view! {
        <Menu label=tr!(
            "Export"
        )>
            {[REPORT, WORKBOOK, FILE, LINK].map(item)}
            {session.tool.has_sheets.then(|| item(SHEETS))}
            {move || is_coded().then(|| item(CODE_KEY))}
        </Menu>
    }
}

fn export_button(session: Session, export: Export) -> impl IntoView {
    let Export {
        label,
        needs_results,
        run,
    } = export;
    let pipeline = session.pipeline;
    let has_results = move || pipeline.has_report() && !pipeline.is_busy();

    view! {
        <button disabled=move || needs_results && !has_results() on:click=move |_| run(session)>
            {translate(label)}
        </button>
    }
}
