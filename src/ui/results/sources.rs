//! Tells a study when the results that it took from others have changed.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::protocol::{Carry, Evaluate, Snapshot};
use crate::browser::remote::calculate;
use crate::browser::storage;
use crate::language::{tr, translate};
use crate::report::format;
use crate::study::Study;
use crate::study::source::{Offer, Source};
use crate::ui::focus::reveal;
use crate::ui::notices::attempt;
use crate::ui::session::Session;

#[component]
pub fn Sources(session: Session) -> impl IntoView {
    let sources = Memo::new(move |_| session.study.with(|study| study.sources.clone()));
    let changes = RwSignal::new(Vec::new());

    let look = move || {
        let sources = sources.get_untracked();
        spawn_local(async move {
            changes.try_set(changes_of(&sources).await);
        });
    };
    Effect::watch(move || sources.track(), move |(), _, _| look(), true);

    // A source may have been edited in another tab meanwhile.
    let listener = window_event_listener(ev::focus, move |_| look());
    on_cleanup(move || listener.remove());

    move || {
        let changes = changes.get().into_iter();
        changes.map(|change| alert(session, change)).collect_view()
    }
}

/// A result of the study with this id, ready to be carried.
pub fn source(id: String, study: &Study, result: Offer) -> Source {
    Source {
        study: id,
        title: study.display_title().into(),
        result,
        slot: String::new(),
        earlier: study.sources.clone(),
    }
}

/// What has become of a source.
#[derive(Clone)]
struct Change {
    message: String,
    /// Its present result, if that can be taken.
    newer: Option<Source>,
}

fn alert(session: Session, change: Change) -> impl IntoView {
    let update = change.newer.map(|source| {
        let take = move |_| attempt(take_again(session, source.clone()));
        view! { <button on:click=take>{tr!("Take the new value")}</button> }
    });

    view! {
        <div class="problem changed" role="alert">
            <p>{change.message}</p>
            {update}
        </div>
    }
}

async fn changes_of(own: &[Source]) -> Vec<Change> {
    let mut changes = Vec::new();
    for source in own.iter().rev() {
        if let Some(change) = change_of(source).await {
            changes.push(change);
            continue;
        }

        // A change further back is pointed out too, but is for another study to take.
        let mut further_back = Vec::from_iter(&source.earlier);
        while let Some(source) = further_back.pop() {
            match change_of(source).await {
                Some(change) => changes.push(Change {
                    newer: None,
                    ..change
                }),
                None => further_back.extend(&source.earlier),
            }
        }
    }
    changes
}

/// None if nothing changed, or if the source is not in this browser to be asked.
async fn change_of(taken: &Source) -> Option<Change> {
    let study = storage::read(&taken.study).await?.study().ok()?;
    let request = Evaluate {
        snapshot: Snapshot {
            study: study.clone(),
            tally: None,
        },
        most_rows: 0,
    };
    let offers = calculate(request).await.ok()?.offers;

    let then = &taken.result;
    let title = &taken.title;
    let result = translate(&then.label);
    let Some(now) = offers.into_iter().find(|offer| offer.label == then.label) else {
        return Some(Change {
            message: tr!(
                "The source “{title}” has changed since {result} was taken from it, and no longer \
                 gives that result.",
                title,
                result
            ),
            newer: None,
        });
    };
    if now.value == then.value && now.u == then.u {
        return None;
    }

    let old = format::with_u(then.measured());
    let new = format::with_u(now.measured());
    Some(Change {
        message: tr!(
            "The source “{title}” has changed since {result} was taken from it: it was {old} and \
             is now {new}.",
            title,
            result,
            old,
            new
        ),
        newer: Some(source(taken.study.clone(), &study, now)),
    })
}

async fn take_again(session: Session, source: Source) -> Result<(), String> {
    let request = |target| Carry {
        target,
        source: source.clone(),
    };
    let updated = session.calculate_on(request).await?;

    // The button is about to go, and the focus must not go with it.
    reveal("results");
    session.edit(|study| *study = updated);
    Ok(())
}
