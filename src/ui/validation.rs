//! The validation record, made in this browser by the workers that the tools use.

use std::rc::Rc;

use futures::future::abortable;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::results::ReportView;
use crate::browser::locale;
use crate::browser::pool;
use crate::browser::protocol::{ListCases, Validate};
use crate::browser::remote::calculate;
use crate::report::VERSION;
use crate::report::outcome::Outcome;

#[component]
pub fn Validation() -> impl IntoView {
    let record = RwSignal::new(None::<Result<Outcome, String>>);
    let (task, handle) = abortable(async move {
        record.try_set(Some(validate().await));
    });
    spawn_local(async { _ = task.await });
    on_cleanup(move || handle.abort());

    let report = Memo::new(move |_| record.get()?.ok()?.report);
    let status = move || match record.get() {
        None => Some("Recomputing…".to_owned()),
        Some(Err(reason)) => Some(format!("{reason} Reload the page to try again.")),
        Some(Ok(_)) => None,
    };

    let stamp = locale::stamp();
    let byline = format!("Harned {VERSION} · {} · {}", stamp.date, stamp.platform);

    view! {
        <div class="page">
            <div class="heading-row">
                <h1>"Validation record"</h1>
                <button on:click=|_| _ = window().print()>"Print"</button>
            </div>
            <p class="byline">{byline}</p>
            <p>
                "Published and independently computed values, recomputed just now in this browser, \
                through the same code and workers as the tools."
            </p>
            <section
                aria-label="Results"
                aria-busy=move || record.with(Option::is_none).to_string()
            >
                <p role="status">{status}</p>
                <ReportView report session=None />
            </section>
        </div>
    }
}

async fn validate() -> Result<Outcome, String> {
    let mut tallies = Vec::new();
    for case in calculate(ListCases).await? {
        let tally = match case.work {
            Some(work) => Some(pool::run(&case.study, work, Rc::new(|_progress| {})).await?),
            None => None,
        };
        tallies.push(tally);
    }

    calculate(Validate { tallies }).await
}
