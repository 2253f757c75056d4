//! The first step of a round: what the participants are to be told.

use leptos::html::Details;
use leptos::prelude::*;

use crate::tools::round::fields::SET_UP;
use crate::ui::controls;
use crate::ui::results::show_invitations;
use crate::ui::session::Session;

/// From here on the open set-up leaves the paste box in sight.
const ROOMY: &str = "(min-width: 900px)";

#[component]
pub fn SetUp(session: Session) -> impl IntoView {
    let key = session.tool.tables[0].key;
    let is_empty = Memo::new(move |_| session.study.with(|study| study.sheet(key).is_none()));

    // It gives way when the results come, unless the organiser is at work in it.
    let details = NodeRef::<Details>::new();
    Effect::new(move |_| {
        if let Some(details) = details.get()
            && details.matches(":focus-within") != Ok(true)
        {
            details.set_open(is_empty.get() && is_roomy());
        }
        is_empty.track();
    });

    let title = move || session.study.with(|study| study.title.clone());
    let rename = move |event| {
        session.edit_at("title", |study| study.title = event_target_value(&event));
    };
    let heading = move || {
        if is_empty.get() {
            "Set up a round"
        } else {
            "Set-up of the round"
        }
    };

    view! {
        <details class="set-up" class:first=is_empty node_ref=details>
            <summary>{heading}</summary>
            <div class="set-up-fields">
                <label class="field">
                    "Name of the round" <input prop:value=title on:input=rename />
                </label>
                {controls::under(session, SET_UP)}
                <div class="field">
                    <button class="primary" on:click=|_| show_invitations()>
                        "Invite the laboratories"
                    </button>
                </div>
            </div>
        </details>
    }
}

fn is_roomy() -> bool {
    matches!(window().match_media(ROOMY), Ok(Some(query)) if query.matches())
}
