//! The home page: what do you want to do, and what have you done.

use leptos::prelude::*;

use super::intake;
use super::studies::Studies;
use crate::study::Tool;

const TASKS: [(Tool, &str, &str); 6] = [
    (
        Tool::Check,
        "Check my result",
        "I took part in a proficiency test. Give me my z′ and En, and tell me what they mean.",
    ),
    (
        Tool::Score,
        "Run a proficiency test",
        "I have the laboratories' results. \
         Give me the assigned value, scores, charts and a sheet for each.",
    ),
    (
        Tool::Ph,
        "Measure primary pH",
        "I have Harned cell readings. Give me E⁰, pa⁰ and pH with their budgets.",
    ),
    (
        Tool::Compare,
        "Evaluate a key comparison",
        "I have results by laboratory, temperature and buffer. \
         Give me reference values and degrees of equivalence.",
    ),
    (
        Tool::Meter,
        "Find my pH meter's uncertainty",
        "I have a calibration and a sample's readings. Give me pH ± U, with no formula to type.",
    ),
    (
        Tool::Budget,
        "Make an uncertainty budget",
        "I have a titration, a weighing or any other model. \
         Give me its budget, by GUM and Monte Carlo.",
    ),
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
            <h2>"What do you want to do?"</h2>
            <ul class="tasks">{TASKS.map(task)}</ul>
            <div class="heading-row">
                <h2>"Your studies"</h2>
                <intake::FilePicker label="Open a study or report" target=None />
            </div>
            <Studies />
        </div>
    }
}

fn task((tool, title, wish): (Tool, &'static str, &'static str)) -> impl IntoView {
    view! {
        <li>
            <a href=format!("#/{}", tool.key())>
                <strong>{title}</strong>
                <span>{wish}</span>
            </a>
        </li>
    }
}
