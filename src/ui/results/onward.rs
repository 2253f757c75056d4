//! Takes a result onward to another study.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::sources::source;
use crate::browser::protocol::Carry;
use crate::browser::remote::calculate;
use crate::browser::storage::{self, Record};
use crate::study::source::Offer;
use crate::study::{Study, Tool};
use crate::ui::notices::{self, attempt};
use crate::ui::session::Session;
use crate::ui::{history, route, saving};

#[component]
pub fn Onward(session: Session) -> impl IntoView {
    let offers = Memo::new(move |_| session.pipeline.outcome.get().offers.clone());
    let state = State {
        session,
        offers,
        chosen: RwSignal::new(0),
        records: RwSignal::new(Vec::new()),
    };
    spawn_local(async move {
        state.records.try_set(storage::list().await);
    });

    // The choices that were made last as long as the labels do, whatever the values.
    let labels = Memo::new(move |_| {
        offers.with(|offers| offers.iter().map(|offer| offer.label.clone()).collect())
    });
    move || section(state, labels.get())
}

#[derive(Clone, Copy)]
struct State {
    session: Session,
    offers: Memo<Vec<Offer>>,
    /// A position among the offers.
    chosen: RwSignal<usize>,
    /// The studies that could take a result.
    records: RwSignal<Vec<Record>>,
}

fn section(state: State, labels: Vec<String>) -> Option<impl IntoView> {
    if labels.is_empty() {
        return None;
    }
    state.chosen.set(0);

    let which = (labels.len() > 1).then(|| offer_menu(state.chosen, labels));
    let onward = state.session.tool.onward.iter();
    let destinations = onward.map(|onward| destination(state, onward.tool, onward.becomes));

    Some(view! {
        <details class="section" open>
            <summary>
                <h3>"Take this result onward"</h3>
            </summary>
            {which}
            <p class="hint">
                "It goes unrounded, with its uncertainty and a note of where it came from, \
                and becomes:"
            </p>
            {destinations.collect_view()}
        </details>
    })
}

fn offer_menu(chosen: RwSignal<usize>, labels: Vec<String>) -> impl IntoView {
    let mut options = Vec::new();
    for (index, label) in labels.into_iter().enumerate() {
        options.push(view! { <option value=index>{label}</option> });
    }
    let choose = move |event| chosen.set(event_target_value(&event).parse().unwrap_or(0));
    let menu = view! { <select on:change=choose>{options}</select> };

    view! { <label class="field">"Which result" {menu}</label> }
}

fn destination(state: State, tool: &'static Tool, becomes: &'static str) -> impl IntoView {
    let session = state.session;
    let into = RwSignal::new(None::<String>);

    let known = move || {
        let mut options = Vec::new();
        for record in state.records.get() {
            if record.tool == tool.key && record.id != session.id() {
                options.push(view! { <option value=record.id>{record.title}</option> });
            }
        }
        options
    };
    let choose = move |event| {
        let id = event_target_value(&event);
        into.set((!id.is_empty()).then_some(id));
    };
    let take = move |_| {
        if let Some(offer) = state
            .offers
            .get_untracked()
            .get(state.chosen.get_untracked())
        {
            attempt(carry(session, offer.clone(), tool, into.get_untracked()));
        }
    };

    view! {
        <div class="onward">
            <button disabled=move || session.pipeline.is_stale.get() on:click=take>
                {becomes}
            </button>
            <select aria-label=format!("{becomes}: in which study") on:change=choose>
                <option value="">"in a new study"</option>
                {known}
            </select>
        </div>
    }
}

/// Into the study with the id `into`, or else a new one.
async fn carry(
    session: Session,
    offer: Offer,
    tool: &'static Tool,
    into: Option<String>,
) -> Result<(), String> {
    let Some(study) = session.now() else {
        return Ok(());
    };
    let source = source(untrack(|| session.id()), &study, offer);

    let kept = match into {
        Some(id) => storage::read(&id).await,
        None => None,
    };
    let before = match &kept {
        Some(record) => record.study()?,
        None => Study::new(tool),
    };
    let target = before.clone();
    let after = calculate(Carry { target, source }).await?;

    let record = match kept {
        Some(record) => {
            offer_undo(&record, before, &after);
            record.visited().holding(&after)
        }
        None => Record::new(&after),
    };
    let id = saving::store(record).await;
    route::go(&route::of_study(tool.key, &id));
    Ok(())
}

fn offer_undo(record: &Record, before: Study, after: &Study) {
    let Some(taken) = after.sources.last() else {
        return;
    };

    notices::tell(format!(
        "The {} is now {} here. Undo takes it back.",
        taken.result.label, taken.slot
    ));
    history::hand_over(record.id.clone(), before);
}
