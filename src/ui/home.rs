//! The home page: what do you want to do, and what have you done.

use leptos::prelude::*;

use super::intake;
use super::studies::Studies;
use crate::study::Tool;
use crate::study::tool::Task;
use crate::tools;

#[component]
pub fn Home() -> impl IntoView {
    intake::accept_drops(None);

    view! {
        <div class="page home">
            <h1>"pH metrology, from the primary cell to your score"</h1>
            <p class="lead">
                "Every number comes with its uncertainty and with how it was calculated. \
                Harned runs in this browser, also offline, and uploads nothing."
            </p>
            <h2>"What do you want to do?"</h2>
            <ul class="tasks">{tasks()}</ul>
            <div class="heading-row">
                <h2 id="studies" tabindex="-1">
                    "Your studies"
                </h2>
                <intake::FilePicker label="Open a study, report or backup" target=None />
            </div>
            <Studies />
        </div>
    }
}

fn tasks() -> impl IntoView {
    let mut ranked = Vec::new();
    for &tool in tools::ALL {
        ranked.extend(tool.task.as_ref().map(|task| (tool, task)));
    }
    ranked.sort_unstable_by_key(|(_, task)| task.rank);

    ranked
        .into_iter()
        .map(|(tool, own)| task(tool, own))
        .collect_view()
}

fn task(tool: &Tool, task: &Task) -> impl IntoView + use<> {
    view! {
        <li>
            <a href=format!("#/{}", tool.key)>
                <strong>{task.title}</strong>
                <span>{task.wish}</span>
            </a>
        </li>
    }
}
