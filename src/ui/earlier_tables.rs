//! The tables that a paste or a deletion replaced, and the way back to each.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::focus::reveal;
use super::notices::{self, attempt};
use super::overwriting::Cause;
use super::session::Session;
use crate::browser::storage::Record;
use crate::browser::{locale, trash};
use crate::language::tr;

#[component]
pub fn EarlierTables(session: Session) -> impl IntoView {
    let records = RwSignal::new(Vec::new());
    let id = Memo::new(move |_| session.id());
    Effect::new(move |_| {
        session.overwrites.track();
        let id = id.get();
        spawn_local(async move {
            records.try_set(trash::earlier_tables(&id).await);
        });
    });

    let count = move || records.with(Vec::len);
    let rows = move || {
        let records = records.get().into_iter();
        records.map(|record| row(session, record)).collect_view()
    };
    let hint = tr!(
        "What a paste or a deletion replaced stays in this browser for {days} days.",
        days = trash::DAYS_KEPT
    );

    view! {
        <details class="fold" hidden=move || count() == 0>
            <summary id="earlier-tables">
                {move || tr!("Earlier tables ({count})", count = count())}
            </summary>
            <p class="hint">{hint}</p>
            <ul class="kept">{rows}</ul>
        </details>
    }
}

fn row(session: Session, record: Record) -> impl IntoView {
    let title = record.title.clone();
    let date = locale::date(trash::time_of(&record.id));
    let act = move |_| attempt(bring_back(session, record.clone()));

    view! {
        <li>
            <div>{title}<span class="hint">{date}</span></div>
            <button class="quiet" on:click=act>
                {tr!("Bring back")}
            </button>
        </li>
    }
}

async fn bring_back(session: Session, record: Record) -> Result<(), String> {
    let earlier = record.study()?;

    // The button is about to go, and the focus must not go with it.
    reveal("earlier-tables");
    session.overwrite(Cause::BringingBack, |study| {
        study.tables.extend(earlier.tables)
    });
    notices::tell(tr!("The earlier table is back."));
    Ok(())
}
