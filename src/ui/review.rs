//! Under codes: all free text that will go out, with likely names marked.

use leptos::html::Details;
use leptos::prelude::*;

use super::session::Session;
use crate::study::findings::{Passage, Piece};

#[component]
pub fn Review(session: Session) -> impl IntoView {
    let passages = Memo::new(move |_| session.pipeline.outcome.get().review.clone());
    let needs_a_look = Memo::new(move |_| passages.with(|all| all.iter().any(needs_a_look)));

    let details = NodeRef::<Details>::new();
    Effect::new(move |_| {
        if let Some(details) = details.get()
            && needs_a_look.get()
        {
            details.set_open(true);
        }
    });

    view! {
        <details class="fold review" hidden=move || passages.with(Vec::is_empty) node_ref=details>
            <summary>"Review the text that goes out under codes"</summary>
            <p class="hint">
                "Likely names are marked. Read all of it: a text can also give a laboratory away \
                without naming it."
            </p>
            <dl>{move || passages.get().into_iter().map(passage).collect_view()}</dl>
        </details>
    }
}

/// It has a likely name, or does not go out as its author may expect.
fn needs_a_look(passage: &Passage) -> bool {
    passage.sent.is_none() || passage.pieces.iter().any(|piece| piece.is_likely_name)
}

fn passage(passage: Passage) -> AnyView {
    let fate = match &passage.sent {
        None => "Does not go out.".into(),
        Some(_) if passage.may_reveal => {
            "Results depend on these words, so only whole names are blanked. Reword the rest."
                .into()
        }
        Some(sent) if needs_a_look(&passage) => format!("Goes out as “{sent}”."),
        Some(_) => String::new(),
    };

    view! {
        <dt>{passage.place}</dt>
        <dd>
            {passage.pieces.into_iter().map(piece).collect_view()}
            <p class=if passage.may_reveal { "fault" } else { "hint" }>{fate}</p>
        </dd>
    }
    .into_any()
}

fn piece(
    Piece {
        text,
        is_likely_name,
    }: Piece,
) -> AnyView {
    if is_likely_name {
        view! { <mark>{text}</mark> }.into_any()
    } else {
        text.into_any()
    }
}
