//! How a table was read: the sentence, the choice of layout, and the way to the wide table.

use leptos::ev;
use leptos::prelude::*;
use web_sys::HtmlSelectElement;

use super::intake::Target;
use super::notices::attempt;
use super::problems::problem;
use crate::browser::protocol::Rearrange;
use crate::browser::remote::calculate;
use crate::language::tr;
use crate::layout::change::Layout;

/// Questions shown above an opened table.
const MOST_QUESTIONS: usize = 5;

const ONE_COLUMN: &str =
    "Only one column holds results. Give another the role “Value”, and each its measurand.";

/// The menu's options. Each one's value is its position here.
const LAYOUTS: [(Layout, &str); 3] = [
    (Layout::Long, "A row for each result"),
    (Layout::SideBySide, "Measurands side by side"),
    (Layout::Across, "Swap rows and columns"),
];

#[component]
pub fn Reading(target: Target) -> impl IntoView {
    let session = target.session;
    let key = target.key();
    let is_open = Memo::new(move |_| session.opened.get() == Some(key));

    let problems = Memo::new(move |_| {
        let mut problems = session.pipeline.outcome.get().problems.clone();
        problems.retain(|found| is_open.get() && found.place.table() == Some(key));
        problems.truncate(MOST_QUESTIONS);
        problems
    });
    let questions = move || {
        let problems = problems.get().into_iter();
        problems.map(|found| problem(session, found)).collect_view()
    };

    let toggle = move |_| {
        let opened = if is_open.get_untracked() {
            None
        } else {
            Some(key)
        };
        session.opened.set(opened);
    };
    let toggle_label = move || {
        if is_open.get() {
            tr!("Close the wide table")
        } else {
            tr!("Open the table wide")
        }
    };

    view! {
        <div aria-live="polite">{questions}</div>
        <div class="reading">
            <p aria-live="polite">{move || sentence(target)}</p>
            <div class="actions">
                {target.kind().may_be_side_by_side().then(|| layout_menu(target))}
                <button
                    class="widen"
                    aria-expanded=move || is_open.get().to_string()
                    on:click=toggle
                >
                    {toggle_label}
                </button>
            </div>
        </div>
    }
}

fn sentence(target: Target) -> Option<impl IntoView> {
    let outcome = target.session.pipeline.outcome.get();
    let reading = outcome
        .readings
        .iter()
        .find(|reading| reading.table == target.key())?;
    let sentence = reading.sentence.clone();

    Some(view! {
        {tr!("Read as")}
        " "
        <strong>{sentence}</strong>
    })
}

/// Turning the table is an action: afterwards it is in one of the other two layouts.
fn layout_menu(target: Target) -> impl IntoView {
    let kind = target.kind();
    let mut options = Vec::new();
    for (index, (layout, label)) in LAYOUTS.into_iter().enumerate() {
        if layout != Layout::Across || kind.may_be_across() {
            options.push(view! { <option value=index>{label}</option> });
        }
    }

    let present = move || present_option(target).to_string();
    let choose = move |event: ev::Event| {
        let menu: HtmlSelectElement = event_target(&event);
        if let Ok(index) = menu.value().parse::<usize>()
            && let Some(&(layout, _)) = LAYOUTS.get(index)
        {
            attempt(rearrange(target, layout));
        }
        menu.set_value(&untrack(present));
    };

    let label = format!("Layout of {}", kind.title.to_lowercase());
    view! {
        <select aria-label=label on:change=choose prop:value=present>
            {options}
        </select>
    }
}

fn present_option(target: Target) -> usize {
    let present = target
        .session
        .study
        .with(|study| match study.tables.get(target.key()) {
            Some(sheet) if sheet.is_side_by_side() => Layout::SideBySide,
            _ => Layout::Long,
        });
    LAYOUTS
        .iter()
        .position(|&(layout, _)| layout == present)
        .unwrap_or(0)
}

async fn rearrange(target: Target, layout: Layout) -> Result<(), String> {
    let session = target.session;
    let key = target.key();
    let Some(sheet) = session.now().and_then(|mut study| study.tables.remove(key)) else {
        return Ok(());
    };

    let request = Rearrange {
        sheet: sheet.clone(),
        layout,
        meant_for: target.tool_table(),
    };
    session.reading.update(|count| *count += 1);
    let reply = calculate(request).await;
    session.reading.try_update(|count| *count -= 1);
    let rearranged = reply?;

    if let Some(study) = session.now()
        && study.tables.get(key) != Some(&sheet)
    {
        return Err("The table changed meanwhile, so its layout was left as it is.".into());
    }
    if layout == Layout::SideBySide && !rearranged.is_side_by_side() {
        return Err(ONE_COLUMN.into());
    }

    session.edit(|study| *study.sheet_mut(key) = rearranged);
    Ok(())
}
