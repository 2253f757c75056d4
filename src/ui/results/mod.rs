//! The Results part: the state of the work, the problems that stop it, and the report.

mod figure;
mod invitations;
mod onward;
mod report;
mod sources;
mod table;

use std::time::Duration;

use invitations::Invitations;
pub use invitations::show_invitations;
use leptos::prelude::*;
use onward::Onward;
pub use report::ReportView;
use sources::Sources;

use super::exports::download_document;
use super::form::Sending;
use super::notices::attempt;
use super::pipeline::{Drawing, Pipeline};
use super::problems::problem;
use super::session::Session;
use crate::browser::pool::Work;
use crate::language::tr;
use crate::study::findings::Problem;
use crate::tools::{certify, check};

const MOST_PROBLEMS_SHOWN: usize = 12;
const MOMENT: Duration = Duration::from_millis(100);

#[component]
pub fn Results(session: Session) -> impl IntoView {
    let pipeline = session.pipeline;
    let report = Memo::new(move |_| pipeline.outcome.get().report.clone());

    let is_reading = move || session.reading.get() > 0;
    let is_outdated = move || pipeline.is_stale.get() || is_reading();
    let is_faded = after_a_moment(Signal::derive(is_outdated));
    let has_failed = move || pipeline.failure.with(Option::is_some);
    let can_print = [&check::TOOL, &certify::TOOL].contains(&session.tool);
    let is_printable = move || can_print && report.with(Option::is_some);

    view! {
        <section
            class="results"
            id="results"
            tabindex="-1"
            aria-label=tr!("Results")
            aria-busy=move || (pipeline.is_busy() || is_reading()).to_string()
        >
            <div class="heading-row">
                <h2>{tr!("Results")}</h2>
                {progress(pipeline)}
                {move || is_printable().then(|| print_button(session))}
            </div>
            {move || failure(pipeline)}
            <Sources session />
            <div
                class="outcome"
                class:stale=is_outdated
                class:faded=is_faded
                hidden=move || is_outdated() && has_failed()
            >
                {problem_list(session)}
                <ReportView report session=Some(session) />
                <Sending session />
                <Onward session />
                <Invitations session />
            </div>
        </section>
    }
}

/// True once `condition` has lasted. Fading repaints all results, which would slow a quick edit.
fn after_a_moment(condition: Signal<bool>) -> RwSignal<bool> {
    let has_lasted = RwSignal::new(false);
    let holds = Memo::new(move |_| condition.get());

    Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
        if let Some(timer) = timer.flatten() {
            timer.clear();
        }
        has_lasted.set(false);

        let expire = move || _ = has_lasted.try_set(true);
        holds
            .get()
            .then(|| set_timeout_with_handle(expire, MOMENT).ok())?
    });
    has_lasted
}

/// A participant prints the page, and a producer the certificate's own file.
fn print_button(session: Session) -> impl IntoView {
    let is_certificate = session.tool == &certify::TOOL;
    let label = if is_certificate {
        "Download the certificate"
    } else {
        tr!("Print")
    };

    let print = move |_| {
        if is_certificate {
            attempt(download_document(session, true));
        } else {
            _ = window().print();
        }
    };
    view! { <button on:click=print>{label}</button> }
}

fn progress(pipeline: Pipeline) -> impl IntoView {
    let share = move || match pipeline.drawing.get() {
        Drawing::Running(share) => Some(share),
        Drawing::Idle | Drawing::Cancelled => None,
    };
    let is_running = Memo::new(move |_| share().is_some());
    let is_cancelled = Memo::new(move |_| pipeline.drawing.get() == Drawing::Cancelled);

    let name = move || match pipeline.outcome.get().work {
        Some(Work { draws: 0, .. }) => "Summing the posterior",
        Some(_) | None => "Monte Carlo",
    };

    let running = move || {
        view! {
            <progress aria-label=name value=share></progress>
            <button on:click=move |_| pipeline.cancel()>"Cancel"</button>
        }
    };
    let cancelled = move || {
        view! {
            <span>{name} " was cancelled."</span>
            <button on:click=move |_| pipeline.retry()>"Run again"</button>
        }
    };

    view! {
        <div class="actions progress" role="status">
            {move || is_running.get().then(running)}
            {move || is_cancelled.get().then(cancelled)}
        </div>
    }
}

fn failure(pipeline: Pipeline) -> Option<impl IntoView> {
    let reason = pipeline.failure.get()?;
    Some(view! {
        <div class="problem" role="alert">
            <p>{reason}</p>
            <button on:click=move |_| pipeline.retry()>{tr!("Try again")}</button>
        </div>
    })
}

fn problem_list(session: Session) -> impl IntoView {
    let problems = Memo::new(move |_| {
        let mut problems = session.pipeline.outcome.get().problems.clone();
        problems.retain(|found| !is_in_opened_table(session, found));
        problems
    });

    let listed = move || {
        let first = problems.get().into_iter().take(MOST_PROBLEMS_SHOWN);
        first.map(|found| problem(session, found)).collect_view()
    };
    let more = move || {
        let has_more = problems.with(Vec::len) > MOST_PROBLEMS_SHOWN;
        has_more
            .then(|| view! { <p class="hint">"There are more; they are marked in the grid."</p> })
    };

    view! { <div aria-live="polite">{listed}{more}</div> }
}

/// Such a problem stands above its table instead.
fn is_in_opened_table(session: Session, problem: &Problem) -> bool {
    let opened = session.opened.get();
    opened.is_some() && problem.place.table() == opened
}
