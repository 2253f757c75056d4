//! A link or an entry to copy into a message.

use leptos::prelude::*;

use super::notices::{self, attempt};
use crate::browser::files;
use crate::language::tr;

pub fn text_to_send(name: &str, button: &str, text: String) -> AnyView {
    let name = name.to_owned();
    let button = button.to_owned();
    let copied = text.clone();

    view! {
        <div class="to-send">
            <input readonly aria-label=name value=text />
            <button on:click=move |_| attempt(copy(copied.clone()))>{button}</button>
        </div>
    }
    .into_any()
}

async fn copy(text: String) -> Result<(), String> {
    files::copy(&text).await?;
    notices::tell(tr!("Copied."));
    Ok(())
}
