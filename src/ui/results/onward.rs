//! Takes a result onward to another study.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlSelectElement;

use super::sources::source;
use crate::browser::protocol::Carry;
use crate::browser::remote::calculate;
use crate::browser::storage::{self, Record};
use crate::language::{tr, translate};
use crate::study::source::Offer;
use crate::study::{Study, Tool};
use crate::tools::round::samples;
use crate::tools::{certify, entry};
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
                <h3>{tr!("Take this result onward")}</h3>
            </summary>
            {which}
            <p class="hint">
                {tr!(
                    "It goes unrounded, with its uncertainty and a note of where it came from, \
                and becomes:"
                )}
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

/// A study that can take the result, and where in it.
#[derive(Clone, PartialEq)]
struct Destination {
    /// None for a new study.
    id: Option<String>,
    /// Empty if the study has only one place for it.
    slot: String,
    label: String,
}

fn destination(state: State, tool: &'static Tool, becomes: &'static str) -> impl IntoView {
    let session = state.session;
    let becomes = translate(becomes);
    let all = Memo::new(move |_| state.records.with(|own| destinations(session, tool, own)));
    let chosen = RwSignal::new(0);

    let options = move || {
        let mut options = Vec::new();
        for (index, Destination { id, slot, label }) in all.get().into_iter().enumerate() {
            let value = id.unwrap_or_default() + &slot;
            options.push(view! {
                <option value=value selected=index == 0>
                    {label}
                </option>
            });
        }
        options
    };
    let choose = move |event| {
        let menu: HtmlSelectElement = event_target(&event);
        chosen.set(menu.selected_index() as usize);
    };
    let take = move |_| {
        let offers = chosen_offers(state, tool);
        if let Some(into) = all.get_untracked().get(chosen.get_untracked()).cloned() {
            attempt(carry(session, offers, tool, into));
        }
    };

    view! {
        <div class="onward" hidden=move || all.with(Vec::is_empty)>
            <button disabled=move || session.pipeline.is_stale.get() on:click=take>
                {becomes}
            </button>
            <select aria-label=tr!("{becomes}: in which study", becomes) on:change=choose>
                {options}
            </select>
        </div>
    }
}

/// A certificate takes the chosen result with those of its buffer at the other temperatures.
fn chosen_offers(state: State, tool: &Tool) -> Vec<Offer> {
    let mut offers = state.offers.get_untracked();
    let Some(chosen) = offers.get(state.chosen.get_untracked()).cloned() else {
        return Vec::new();
    };

    if tool != &certify::TOOL {
        return vec![chosen];
    }
    offers.retain(|offer| offer.material == chosen.material && offer.unit == chosen.unit);
    offers
}

/// A form is offered once for each of its samples. Only an organiser's link makes an entry form.
fn destinations(session: Session, tool: &Tool, records: &[Record]) -> Vec<Destination> {
    let mut all = Vec::new();
    if tool != &entry::TOOL {
        all.push(Destination {
            id: None,
            slot: String::new(),
            label: tr!("in a new study").into(),
        });
    }

    let own_id = session.id();
    for record in records
        .iter()
        .filter(|own| own.tool == tool.key && own.id != own_id)
    {
        let whole = Destination {
            id: Some(record.id.clone()),
            slot: String::new(),
            label: record.title.clone(),
        };

        let form = tool.is_form.then(|| record.study().ok()).flatten();
        let names = form.as_ref().map(samples::declared).unwrap_or_default();

        // Among temperatures, the result's own decides.
        if names.len() < 2 || names.iter().all(|name| name.ends_with("°C")) {
            all.push(whole.clone());
        }
        for name in names.iter().filter(|_| names.len() > 1) {
            all.push(Destination {
                slot: samples::slot_of(name),
                label: format!("{name} · {}", whole.label),
                ..whole.clone()
            });
        }
    }
    all
}

async fn carry(
    session: Session,
    offers: Vec<Offer>,
    tool: &'static Tool,
    into: Destination,
) -> Result<(), String> {
    let Some(study) = session.now() else {
        return Ok(());
    };
    let kept = match into.id {
        Some(id) => storage::read(&id).await,
        None => None,
    };
    let before = match &kept {
        Some(record) => record.study()?,
        None => Study::new(tool),
    };
    let mut after = before.clone();
    for offer in offers {
        let mut source = source(untrack(|| session.id()), &study, offer);
        source.slot.clone_from(&into.slot);
        after = calculate(Carry {
            target: after,
            source,
        })
        .await?;
    }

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

    notices::tell(tr!(
        "The {result} is now {slot} here. Undo takes it back.",
        result = translate(&taken.result.label),
        slot = taken.slot_in_words(),
    ));
    history::hand_over(record.id.clone(), before);
}
