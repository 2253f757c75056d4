//! The home page: what do you want to do, and what have you done.

use leptos::prelude::*;

use super::intake;
use super::studies::Studies;
use crate::report::html::escaped;
use crate::study::Tool;
use crate::study::tool::Stage;
use crate::tools;

/// The chain's links in order, each with its name.
const CHAIN: [(Stage, &str); 4] = [
    (Stage::Primary, "Primary cell"),
    (Stage::Certificate, "Certified buffer"),
    (Stage::Routine, "Routine pH"),
    (Stage::Score, "Score"),
];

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
            <div class="tasks" inner_html=tasks()></div>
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

/// As HTML, which makes a smaller page than views do.
fn tasks() -> String {
    let mut html = format!(
        "<h2>What do you want to do?</h2>{}<h2>The chain, from primary cell to score</h2><ol>",
        cards(Stage::Participant)
    );

    for (stage, name) in CHAIN {
        html += &format!("<li><h3>{name}</h3>{}</li>", cards(stage));
    }
    html + "</ol>"
}

fn cards(stage: Stage) -> String {
    let mut html = String::new();

    for Tool { key, task, .. } in tools::ALL {
        if let Some(task) = task.as_ref().filter(|task| task.stage == stage) {
            let [title, wish] = [task.title, task.wish].map(escaped);
            html +=
                &format!("<a href=\"#/{key}\"><strong>{title}</strong> <span>{wish}</span></a>");
        }
    }
    html
}
