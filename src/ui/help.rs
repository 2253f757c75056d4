//! The manual: the pages of `docs/`, which the build turns into HTML.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::route::HELP_INDEX;
use crate::browser::files::fetch_text;
use crate::browser::remote::release_folder;
use crate::language::{self, Language, tr};

#[component]
pub fn Help(name: String) -> impl IntoView {
    let harmless = name.replace(|c: char| !c.is_ascii_lowercase() && c != '-', "");
    let folder = match language::current() {
        Language::English => "help".into(),
        other => format!("help/{}", other.code()),
    };
    let path = format!("{}{folder}/{harmless}.html", release_folder());

    let html = RwSignal::new(String::new());
    spawn_local(async move {
        let page = fetch_text(&path).await;
        html.try_set(page.unwrap_or("<h1>There is no such page</h1>".into()));
    });

    let to_index = (name != HELP_INDEX).then(|| {
        view! {
            <p>
                <a href="#/help">{tr!("All help")}</a>
            </p>
        }
    });
    view! { <div class="page prose-page">{to_index} <article inner_html=html></article></div> }
}
