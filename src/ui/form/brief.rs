//! What the organiser asks of the participants.

use leptos::prelude::*;

use crate::browser::locale;
use crate::language::tr;
use crate::study::Study;
use crate::tools::round::fields::{DEADLINE, INSTRUCTIONS, REPLICATES, RETURN_ADDRESS};
use crate::ui::session::Session;

#[component]
pub fn Brief(session: Session) -> impl IntoView {
    session.study.with_untracked(brief)
}

fn brief(form: &Study) -> Option<AnyView> {
    let text = |key| form.setting(key).map(String::from);
    let facts = [
        fact(tr!("Deadline"), form.setting(DEADLINE.key).map(deadline)),
        fact(tr!("Readings of each sample"), text(REPLICATES.key)),
        fact(tr!("Send it to"), text(RETURN_ADDRESS.key)),
    ];
    let facts: Vec<AnyView> = facts.into_iter().flatten().collect();
    let instructions = text(INSTRUCTIONS.key);
    if facts.is_empty() && instructions.is_none() {
        return None;
    }

    let view = view! {
        <div class="brief">
            <p>{instructions}</p>
            <dl>{facts}</dl>
        </div>
    };
    Some(view.into_any())
}

fn fact(name: &'static str, value: Option<String>) -> Option<AnyView> {
    let value = value?;
    let view = view! {
        <div>
            <dt>{name}</dt>
            <dd>{value}</dd>
        </div>
    };
    Some(view.into_any())
}

fn deadline(day: &str) -> String {
    match locale::day_in_words(day) {
        Some(date) if day < locale::today().as_str() => tr!("{date} (it has passed)", date),
        Some(date) => date,
        None => day.into(),
    }
}
