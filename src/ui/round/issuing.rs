//! The last steps of a round: the texts of its report, making that final, and the next round.

use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use crate::browser::locale;
use crate::browser::protocol::{Finalise, NextRound};
use crate::study::findings::Issuing;
use crate::tools::score::set_up::REPORT;
use crate::ui::exports::download_report;
use crate::ui::notices::{self, attempt};
use crate::ui::problems::problem;
use crate::ui::session::Session;
use crate::ui::{controls, route, saving};

const WAITING: &str = "There is a report once the round has scores. Its texts can be written now.";

#[component]
pub fn Issue(session: Session) -> impl IntoView {
    let issuing = Memo::new(move |_| session.pipeline.outcome.get().issuing.clone());
    let state = move || issuing.get().map(|own| own.state);

    // Its form is made only once the fold is opened.
    let is_open = RwSignal::new(false);
    let toggled = move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open());

    view! {
        <details class="set-up issue" on:toggle=toggled>
            <summary>"Report and next round" <span class="hint">{state}</span></summary>
            {move || is_open.get().then(|| form(session, issuing))}
        </details>
    }
}

fn form(session: Session, issuing: Memo<Option<Issuing>>) -> impl IntoView {
    let is_waiting = move || issuing.with(Option::is_none);
    let is_fixed = move || issuing.with(|own| own.as_ref().is_none_or(|own| own.is_final));
    let explanation = move || issuing.get().map_or(WAITING.into(), |own| own.explanation);

    let download = move || {
        if issuing.get().is_some_and(|own| own.is_final) {
            "Download the final version"
        } else {
            "Download the draft"
        }
    };

    let missing = move || {
        let all = issuing.get().into_iter().flat_map(|own| own.missing);
        all.map(|item| problem(session, item)).collect_view()
    };

    view! {
        <p>{explanation}</p>
        <div class="actions">
            <button disabled=is_waiting on:click=move |_| attempt(download_report(session))>
                {download}
            </button>
            <button disabled=is_fixed on:click=move |_| attempt(finalise(session))>
                "Make it final"
            </button>
            <button disabled=is_waiting on:click=move |_| attempt(start_next(session))>
                "Start the next round"
            </button>
        </div>
        <div class="missing" role="group" aria-label="Still missing">
            {missing}
        </div>
        <div class="set-up-fields">{controls::under(session, REPORT)}</div>
    }
}

async fn finalise(session: Session) -> Result<(), String> {
    let date = locale::today();
    let request = |round| Finalise {
        round,
        date: date.clone(),
    };
    let fixed = session.calculate_on(request).await?;
    let draft = session.snapshot()?.study;
    session.replace(fixed.clone());

    let take_back = move || {
        if session.now().as_ref() == Some(&fixed) {
            session.replace(draft.clone());
        } else {
            notices::complain("The round has changed since, so the report stays final.".into());
        }
    };
    let message = "The report is final. Undo does not take that back.";
    notices::ask(message.into(), "It was not sent: take it back", take_back);
    Ok(())
}

async fn start_next(session: Session) -> Result<(), String> {
    let next = session.calculate_on(|round| NextRound { round }).await?;
    route::go(&saving::add(&next.round).await);
    notices::tell(next.messages.join(" "));
    Ok(())
}
