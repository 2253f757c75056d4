//! The organiser's links to the participants, and the participant's entry back.

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::HtmlDetailsElement;

use crate::browser::files;
use crate::report::format;
use crate::study::Study;
use crate::study::findings::Invitation;
use crate::tools::entry::fields::LAB;
use crate::tools::{check, entry, score};
use crate::ui::notices::{self, attempt};
use crate::ui::session::Session;

/// The blank margin that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

#[component]
pub fn Invitations(session: Session) -> impl IntoView {
    let invitations = Memo::new(move |_| session.pipeline.outcome.get().invitations.clone());

    // The links and their codes are made only once the fold is opened.
    let is_open = RwSignal::new(false);
    let toggled = move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open());
    let listed = move || invitations.get().into_iter().map(invitation).collect_view();

    (session.tool == &score::TOOL).then(|| {
        view! {
            <details class="section" on:toggle=toggled>
                <summary>
                    <h3>"Links for the participants"</h3>
                </summary>
                {move || is_open.get().then(listed)}
            </details>
        }
    })
}

/// On an entry form that is complete: the file or text to send back.
#[component]
pub fn Reply(session: Session) -> impl IntoView {
    let is_complete = move || session.tool == &entry::TOOL && session.pipeline.has_report();
    move || is_complete().then(|| reply(session.study.get()))
}

fn invitation(invitation: Invitation) -> impl IntoView {
    let Invitation {
        title,
        advice,
        study,
    } = invitation;
    let link = files::link_to(&study.to_fragment());
    let code = qr_code(&link, &title);

    view! {
        <div class="invitation">
            <div>
                <h4>{title.clone()}</h4>
                <p class:warning=study.tool == &check::TOOL>{advice}</p>
                {text_to_send(title, link)}
            </div>
            {code}
        </div>
    }
}

fn reply(entry: Study) -> impl IntoView {
    let link = files::link_to(&entry.to_fragment());
    let lab = entry.setting(LAB.key).unwrap_or_default();
    let name = format!("entry-{}.harned.json", format::file_name(lab));
    let json = entry.to_json();

    let download = move |_| {
        if let Err(reason) = files::download(&name, "application/json", json.as_bytes()) {
            notices::complain(reason);
        }
    };

    view! {
        <div class="reply">
            <h3>"Send it to the organiser"</h3>
            <p>
                "Nothing has been sent yet. Attach the file to a message, or paste the text into \
                one. The organiser drops the file on the round, or pastes the text there."
            </p>
            <p>
                <button class="primary" on:click=download>
                    "Download the entry file"
                </button>
            </p>
            {text_to_send("Entry text".into(), link)}
        </div>
    }
}

fn text_to_send(name: String, text: String) -> impl IntoView {
    let label = format!("Copy {}", name.to_lowercase());
    let copied = text.clone();

    view! {
        <div class="to-send">
            <input readonly aria-label=name value=text />
            <button on:click=move |_| attempt(copy(copied.clone()))>{label}</button>
        </div>
    }
}

async fn copy(text: String) -> Result<(), String> {
    files::copy(&text).await?;
    notices::tell("Copied.");
    Ok(())
}

/// None for a text too long for any QR code.
fn qr_code(text: &str, name: &str) -> Option<impl IntoView + use<>> {
    let code = QrCode::encode_text(text, QrCodeEcc::Low).ok()?;
    let side = code.size() + 2 * QUIET_ZONE;

    let mut path = String::new();
    for y in 0..code.size() {
        for x in 0..code.size() {
            if code.get_module(x, y) {
                path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
            }
        }
    }

    Some(view! {
        <svg
            class="qr"
            role="img"
            aria-label=format!("{name} as a QR code")
            viewBox=format!("0 0 {side} {side}")
        >
            <path d=path />
        </svg>
    })
}
