//! On an entry form that is complete: the ways to send the entry back.

use leptos::prelude::*;

use crate::browser::files;
use crate::browser::sharing::{self, Message};
use crate::language::tr;
use crate::report::format;
use crate::study::Study;
use crate::tools::entry;
use crate::tools::round::fields::{LAB, RETURN_ADDRESS};
use crate::ui::notices::{self, attempt};
use crate::ui::session::Session;
use crate::ui::to_send::text_to_send;

#[component]
pub fn Sending(session: Session) -> impl IntoView {
    let is_complete =
        Memo::new(move |_| session.tool == &entry::TOOL && session.pipeline.has_report());
    move || is_complete.get().then(|| ways(session))
}

fn ways(session: Session) -> AnyView {
    let entry = session.study;
    let address = entry.with_untracked(|own| own.setting(RETURN_ADDRESS.key).map(String::from));
    let can_share = sharing::can_share();

    // A mail has the organiser's address in it already, so it comes first where there is one.
    let is_mail_first = address.is_some() || !can_share;
    let mail = move || {
        let address = address.as_deref().unwrap_or_default();
        sharing::mail_link(address, &entry.with(message))
    };
    let share_button = can_share.then(|| {
        view! {
            <button class:primary=!is_mail_first on:click=move |_| attempt(share(session))>
                {tr!("Share")}
            </button>
        }
    });

    view! {
        <div class="reply">
            <h3>{tr!("Send it to the organiser")}</h3>
            <div class="actions">
                <a class="button" class:primary=is_mail_first href=mail>
                    {tr!("Send by e-mail")}
                </a>
                {share_button}
            </div>
            <p class="hint">
                {tr!("Nothing is sent until you send the message. Or send the file or the text:")}
            </p>
            <button on:click=move |_| download(session)>{tr!("Download the entry file")}</button>
            {move || text_to_send(tr!("Entry text"), tr!("Copy entry text"), entry.with(link))}
        </div>
    }
    .into_any()
}

fn link(entry: &Study) -> String {
    files::link_to(&entry.to_fragment())
}

fn message(entry: &Study) -> Message {
    let lab = entry.setting(LAB.key).unwrap_or_default();
    let subject = tr!(
        "{title}: entry of {lab}",
        title = entry.display_title(),
        lab
    );
    let advice = tr!("To the organiser: paste this message into the round in Harned.");

    Message {
        body: format!("{subject}\n\n{}\n\n{advice}", link(entry)),
        subject,
    }
}

async fn share(session: Session) -> Result<(), String> {
    let Some(entry) = session.now() else {
        return Ok(());
    };
    if sharing::share(&message(&entry)).await {
        Ok(())
    } else {
        Err(tr!("The browser did not allow sharing. Send an e-mail instead.").into())
    }
}

fn download(session: Session) {
    let entry = session.study.get_untracked();
    let lab = format::file_name(entry.setting(LAB.key).unwrap_or_default());
    let name = session.file_name(&format!("-entry-{lab}.harned.json"));

    if let Err(reason) = files::download(&name, "application/json", entry.to_json().as_bytes()) {
        notices::complain(reason);
    }
}
