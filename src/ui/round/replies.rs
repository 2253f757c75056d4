//! Who has replied and who has not, and the entries that are held back.

use leptos::prelude::*;

use crate::report::table::{Cell, Table, Tone};
use crate::report::{Block, html};
use crate::study::Study;
use crate::study::findings::{Attendance, Reply};
use crate::study::settings::Scope;
use crate::table::wording::{listed, quoted};
use crate::tools::round::fields::{LAB, READINGS};
use crate::tools::round::samples;
use crate::tools::score::held::{self, HELD, Held, Reason};
use crate::ui::focus::reveal;
use crate::ui::intake;
use crate::ui::notices::attempt;
use crate::ui::session::Session;

#[component]
pub fn Replies(session: Session) -> impl IntoView {
    let roll = Memo::new(move |_| session.pipeline.outcome.get().roll.clone());
    let stored = Memo::new(move |_| {
        session
            .study
            .with(|round| round.settings.get(HELD).cloned())
    });
    intake::recall_second_entries(session);

    let waiting = move || {
        stored.track();
        let all = session.study.with_untracked(held::list).into_iter();
        all.map(|held| held_entry(session, held)).collect_view()
    };
    let is_needless = move || roll.with(Vec::is_empty) && stored.with(Option::is_none);

    view! {
        <div class="replies" id="replies" tabindex="-1" hidden=is_needless>
            <h3>"Replies"</h3>
            <div inner_html=move || roll.with(|roll| summary(roll))></div>
            {waiting}
            <details class="fold" hidden=move || roll.with(Vec::is_empty)>
                <summary>"All laboratories"</summary>
                <div inner_html=move || {
                    roll.with(|roll| html::unless_figure(&table(roll).into()))
                }></div>
            </details>
        </div>
    }
}

/// As HTML.
fn summary(roll: &[Attendance]) -> String {
    if roll.is_empty() {
        return String::new();
    }
    let awaited = names(roll, Reply::Awaited);
    let uninvited = names(roll, Reply::Uninvited);

    let invited = roll.len() - uninvited.len();
    let mut text = format!("{} of {invited} have replied.", invited - awaited.len());
    if !awaited.is_empty() {
        text += &format!(" Not yet replied: {}.", listed(awaited));
    }
    if !uninvited.is_empty() {
        text += &format!(" Not on the list: {}.", listed(uninvited));
    }
    html::unless_figure(&Block::Text(text))
}

fn names(roll: &[Attendance], reply: Reply) -> Vec<&String> {
    let those = roll.iter().filter(|lab| lab.reply == reply);
    those.map(|lab| &lab.name).collect()
}

fn table(roll: &[Attendance]) -> Table {
    let mut table = Table::new("Laboratories", &["Laboratory", "Code", "Reply"]);
    for lab in roll {
        let reply = match lab.reply {
            Reply::Received => Cell::toned(Tone::Acceptable, "received"),
            Reply::Awaited => Cell::toned(Tone::Action, "not yet"),
            Reply::Uninvited => Cell::toned(Tone::Warning, "received, not listed"),
        };
        table.push(vec![(&lab.name).into(), lab.code.clone().into(), reply]);
    }
    table.pruned()
}

fn held_entry(session: Session, held: Held) -> AnyView {
    let lab = quoted(held.entry.setting(LAB.key).unwrap_or_default());
    let readings = readings(&held.entry);
    let title = quoted(held.entry.display_title());

    let text = match held.reason {
        Reason::Second => format!("Held back: a second entry of {lab} ({readings})."),
        Reason::OtherRound => format!("Held back: an entry of {lab} for {title} ({readings})."),
    };
    let label = match held.reason {
        Reason::Second => "Use it instead",
        Reason::OtherRound => "It belongs to this round",
    };

    // The buttons are about to go, and the focus must not go with them.
    let entry = held.entry.clone();
    let take = move |_| {
        reveal("content");
        attempt(intake::take_held(session, held.clone()));
    };
    let discard = move |_| {
        reveal("content");
        session.edit(|round| held::remove(round, &entry));
    };

    view! {
        <div class="problem changed">
            <p>{text}</p>
            <div class="actions">
                <button on:click=take>{label}</button>
                <button class="quiet" on:click=discard>
                    "Discard it"
                </button>
            </div>
        </div>
    }
    .into_any()
}

/// As they were typed: "A: 4,01 4,02; B: 6,87".
fn readings(entry: &Study) -> String {
    let mut parts = Vec::new();
    for name in samples::on_form(entry) {
        if let Some(typed) = entry.setting(&READINGS.key_for(Scope::named(&name))) {
            parts.push(
                format!("{name}: {typed}")
                    .trim_start_matches(": ")
                    .to_owned(),
            );
        }
    }
    parts.join("; ")
}
