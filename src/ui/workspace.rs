//! A tool's page: Data, Method and Results around one study.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;

use super::controls::Controls;
use super::data::Data;
use super::form::Brief;
use super::intake::{self, Target};
use super::problems::action_button;
use super::results::Results;
use super::review::Review;
use super::round::{Issue, SetUp};
use super::route::{self, NEW};
use super::session::Session;
use super::toolbar::{self, Toolbar};
use crate::browser::protocol::Settle;
use crate::browser::remote::calculate;
use crate::browser::storage::{self, Record};
use crate::language::{marked, tr, translate};
use crate::study::fields::IDENTITY;
use crate::study::{Study, Tool};

const NOT_HERE: &str = marked(
    "It is not in this browser: it was deleted, or its address came from another device. To share \
     a study, use Export and then Copy link.",
);

/// Finds the study that a route means, and shows it.
#[component]
pub fn Opener(tool: &'static Tool, id: Option<String>) -> impl IntoView {
    let found = RwSignal::new(None);
    spawn_local(async move {
        found.try_set(Some(find(tool, id).await));
    });

    move || {
        found.get().map(|found| match found {
            Ok(Found { study, record }) => {
                let session = Session::new(study, record);
                view! { <Workspace session /> }.into_any()
            }
            Err(reason) => refusal(tool, reason),
        })
    }
}

#[derive(Clone)]
struct Found {
    study: Study,
    /// None for a new study.
    record: Option<Record>,
}

async fn find(tool: &'static Tool, id: Option<String>) -> Result<Found, String> {
    let record = match id.as_deref() {
        Some(NEW) => None,
        Some(id) => Some(storage::read(id).await.ok_or(translate(NOT_HERE))?),
        None => latest(tool).await,
    };

    let mut study = match &record {
        Some(record) => record.study()?,
        None => Study::new(tool),
    };

    // Before any edit can move its letters.
    if study.tool.has_identity && study.setting(IDENTITY).is_none() {
        let round = study.clone();
        study = calculate(Settle { round }).await.unwrap_or(study);
    }
    Ok(Found { study, record })
}

async fn latest(tool: &'static Tool) -> Option<Record> {
    let mut records = storage::list().await.into_iter();
    records.find(|record| record.tool == tool.key && record.study().is_ok())
}

fn refusal(tool: &'static Tool, reason: String) -> AnyView {
    view! {
        <div class="page">
            <h1>{tr!("This study cannot be opened")}</h1>
            <p>{reason}</p>
            <p>
                <a href=route::of_study(tool.key, NEW)>{tr!("Start a new study")}</a>
            </p>
        </div>
    }
    .into_any()
}

#[component]
fn Workspace(session: Session) -> impl IntoView {
    let is_form = session.tool.is_form;
    intake::accept_drops(Some(Target { session, table: 0 }));

    view! {
        <div
            class="workspace"
            class:form=is_form
            class:wide=move || session.opened.get().is_some()
            on:keydown=move |event| undo_or_redo(session, &event)
            on:input=move |event| session.is_typing.set(event.has_type::<web_sys::InputEvent>())
            on:focusout=move |_| _ = session.is_typing.try_set(false)
        >
            <div class="opening">
                <Toolbar session />
                {is_form.then(|| view! { <Brief session /> })}
                {session
                    .tool
                    .has_identity
                    .then(|| {
                        view! {
                            <SetUp session />
                            <Issue session />
                        }
                    })}
            </div>
            <Data session />
            {(!is_form).then(|| method(session))}
            <Results session />
            {is_form.then(|| view! { <div class="toolbar foot">{toolbar::actions(session)}</div> })}
        </div>
    }
}

fn method(session: Session) -> impl IntoView {
    let presets = Memo::new(move |_| session.pipeline.outcome.get().presets.clone());
    let buttons = move || {
        let presets = presets.get().into_iter();
        presets
            .map(|preset| action_button(session, preset))
            .collect_view()
    };

    view! {
        <section class="method" aria-label=tr!("Method")>
            <h2>{tr!("Method")}</h2>
            <div class="actions presets" role="group" aria-label=tr!("Presets")>
                {buttons}
            </div>
            <Controls session is_data=false />
            {session.tool.has_codes.then(|| view! { <Review session /> })}
        </section>
    }
}

/// The paste box keeps the browser's own undo.
fn undo_or_redo(session: Session, event: &ev::KeyboardEvent) {
    let is_shortcut = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    let is_in_paste_box = event_target::<web_sys::Element>(event).class_name() == "paste";
    if !is_shortcut || is_in_paste_box {
        return;
    }

    match event.key().to_lowercase().as_str() {
        "z" if !event.shift_key() => session.undo(),
        "z" | "y" => session.redo(),
        _ => return,
    }
    event.prevent_default();
}
