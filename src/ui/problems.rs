//! A problem with its answers, and the button that applies an answer or any other action.

use leptos::ev;
use leptos::prelude::*;

use super::controls::control_id;
use super::focus::reveal;
use super::grid::column_id;
use super::session::{Session, WantedCell};
use crate::language::tr;
use crate::study::edit::Action;
use crate::study::findings::{Place, Problem};

pub fn problem(session: Session, problem: Problem) -> impl IntoView {
    let Problem {
        place,
        message,
        answers,
        ..
    } = problem;
    let is_awaited = matches!(
        place,
        Place::Awaited | Place::AwaitedSetting { .. } | Place::AwaitedTable { .. }
    );
    let first_line = message.lines().next().unwrap_or_default().to_owned();

    let answers = answers
        .into_iter()
        .map(|answer| action_button(session, answer));
    let show_me = can_be_shown(&place).then(|| {
        view! {
            <button class="quiet" on:click=move |_| show(session, &place)>
                {tr!("Show me")}
            </button>
        }
    });

    view! {
        <div class=if is_awaited { "awaited" } else { "problem" }>
            <p>{first_line}</p>
            <div class="actions">{answers.collect_view()} {show_me}</div>
        </div>
    }
}

pub fn action_button(session: Session, action: Action) -> impl IntoView {
    let label = action.label.clone();
    let apply = move |event: ev::MouseEvent| {
        // A button among the results is about to go, and the focus must not go with it.
        let button: web_sys::Element = event_target(&event);
        if let Ok(Some(_)) = button.closest("#results") {
            reveal("results");
        }
        session.apply(&action);
    };

    view! { <button on:click=apply>{label}</button> }
}

fn can_be_shown(place: &Place) -> bool {
    match place {
        Place::Cell { .. }
        | Place::Column { .. }
        | Place::Setting { .. }
        | Place::AwaitedSetting { .. }
        | Place::AwaitedTable { .. } => true,
        Place::Study | Place::Awaited | Place::Role { .. } => false,
    }
}

fn show(session: Session, place: &Place) {
    match place.clone() {
        Place::Cell { table, row, column } => {
            reveal(&column_id(&table, column));
            session
                .wanted_cell
                .set(Some(WantedCell { table, row, column }));
        }
        Place::Column { table, column } => {
            reveal(&column_id(&table, column));
        }
        Place::Setting { key } | Place::AwaitedSetting { key } => {
            reveal(&control_id(&key));
        }
        Place::AwaitedTable { table } => {
            reveal(&format!("table-{table}"));
        }
        Place::Study | Place::Awaited | Place::Role { .. } => {}
    }
}
