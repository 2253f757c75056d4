//! The organiser's links to the participants.

use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use crate::browser::files;
use crate::browser::protocol::{DrawQrCode, QrCode};
use crate::browser::remote::calculate;
use crate::study::findings::Invitation;
use crate::tools::{check, score};
use crate::ui::focus::reveal;
use crate::ui::notices::attempt;
use crate::ui::session::Session;
use crate::ui::to_send::text_to_send;

const ID: &str = "invitations";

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
                <summary id=ID>
                    <h3>"Links for the participants"</h3>
                </summary>
                {move || is_open.get().then(listed)}
            </details>
        }
    })
}

pub fn show_invitations() {
    reveal(ID);
}

fn invitation(invitation: Invitation) -> impl IntoView {
    let Invitation {
        title,
        advice,
        study,
    } = invitation;
    let link = files::link_to(&study.to_fragment());
    let code = qr_code(link.clone(), &title);

    view! {
        <div class="invitation">
            <div>
                <h4>{title.clone()}</h4>
                <p class:warning=study.tool == &check::TOOL>{advice}</p>
                {text_to_send(&title, &format!("Copy {}", title.to_lowercase()), link)}
            </div>
            {code}
        </div>
    }
}

/// It appears once a worker has drawn it.
fn qr_code(text: String, name: &str) -> impl IntoView + use<> {
    let drawn = RwSignal::new(None);
    attempt(async move {
        let code = calculate(DrawQrCode { text }).await?;
        drawn.try_set(code);
        Ok(())
    });

    let label = format!("{name} as a QR code");
    move || {
        let QrCode { side, path } = drawn.get()?;
        Some(view! {
            <svg
                class="qr"
                role="img"
                aria-label=label.clone()
                viewBox=format!("0 0 {side} {side}")
            >
                <path d=path />
            </svg>
        })
    }
}
