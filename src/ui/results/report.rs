//! A report on screen.
//!
//! Sections and blocks stay in place as it changes, so folds stay open and nothing jumps.

use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use indexmap::IndexSet;
use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use super::figure::FigureView;
use super::table::TableView;
use crate::browser::protocol::BlockPlace;
use crate::report::{Block, Report, html};
use crate::study::edit::Action;
use crate::study::findings::Level;
use crate::ui::problems::action_button;
use crate::ui::session::Session;

const MOST_SUGGESTIONS: usize = 6;

type Shown = Memo<Option<Arc<Report>>>;

/// Without a session, tables cannot be exported.
#[component]
pub fn ReportView(report: Shown, session: Option<Session>) -> impl IntoView {
    let answers = Memo::new(move |_| match report.get() {
        Some(report) => html::answers(&report),
        None => String::new(),
    });

    let suggestions = Memo::new(move |_| session.map(first_suggestions).unwrap_or_default());

    view! {
        <div aria-live="polite" inner_html=answers></div>
        <div inner_html=notes(report, Level::Warning)></div>
        <div inner_html=notes(report, Level::Remark)></div>
        {buttons(session, move || suggestions.get())}
        <For
            each=move || headings(report)
            key=Heading::clone
            children=move |heading| section(report, session, heading)
        />
    }
}

fn buttons(
    session: Option<Session>,
    actions: impl Fn() -> Vec<Action> + Send + 'static,
) -> AnyView {
    let buttons = move || {
        let session = session?;
        let actions = actions().into_iter();
        Some(
            actions
                .map(|action| action_button(session, action))
                .collect_view(),
        )
    };

    view! { <div class="actions suggestions">{buttons}</div> }.into_any()
}

fn first_suggestions(session: Session) -> Vec<Action> {
    let outcome = session.pipeline.outcome.get();
    outcome
        .suggestions
        .iter()
        .take(MOST_SUGGESTIONS)
        .cloned()
        .collect()
}

/// As HTML.
fn notes(report: Shown, level: Level) -> Memo<String> {
    Memo::new(move |_| {
        let Some(report) = report.get() else {
            return String::new();
        };
        let mut notes = report.notes.clone();
        notes.retain(|note| note.level == level);
        html::notes(&notes)
    })
}

/// What makes a section the same one in the next report.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Heading {
    title: String,
    is_folded: bool,
}

/// What makes a block the same one in the next report.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Slot {
    position: usize,
    kind: Discriminant<Block>,
}

fn headings(report: Shown) -> IndexSet<Heading> {
    let Some(report) = report.get() else {
        return IndexSet::new();
    };

    let headings = report.sections.iter().map(|section| Heading {
        title: section.title.clone(),
        is_folded: section.is_folded,
    });
    headings.collect()
}

/// A folded section's blocks are made only once it is opened.
fn section(report: Shown, session: Option<Session>, heading: Heading) -> impl IntoView {
    let title = heading.title.clone();
    let index = Memo::new(move |_| {
        let report = report.get()?;
        report
            .sections
            .iter()
            .position(|section| section.title == title)
    });

    let is_open = RwSignal::new(!heading.is_folded);
    let toggled = move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open());
    let shown = move || match (report.get(), index.get()) {
        (Some(report), Some(index)) if is_open.get() => slots(&report.sections[index].blocks),
        _ => Vec::new(),
    };

    view! {
        <details class="section" open=!heading.is_folded on:toggle=toggled>
            <summary>
                <h3>{heading.title}</h3>
            </summary>
            <For
                each=shown
                key=Slot::clone
                children=move |slot| block(report, session, index, slot.position)
            />
        </details>
    }
}

fn slots(blocks: &[Block]) -> Vec<Slot> {
    let mut slots = Vec::new();
    for (position, block) in blocks.iter().enumerate() {
        let kind = discriminant(block);
        slots.push(Slot { position, kind });
    }
    slots
}

fn block(
    report: Shown,
    session: Option<Session>,
    section: Memo<Option<usize>>,
    position: usize,
) -> AnyView {
    let block = Memo::new(move |_| {
        let report = report.get()?;
        let section = report.sections.get(section.get()?)?;
        section.blocks.get(position).cloned()
    });

    match block.get_untracked() {
        Some(Block::Figure(_)) => {
            let figure = Memo::new(move |_| {
                let Block::Figure(figure) = block.get()? else {
                    return None;
                };
                Some(figure)
            });
            view! { <FigureView figure session /> }.into_any()
        }
        Some(Block::Table(_)) => {
            let place = Signal::derive(move || BlockPlace {
                section: section.get().unwrap_or(0),
                block: position,
            });
            view! { <TableView block session place /> }.into_any()
        }
        Some(Block::Actions(_)) => buttons(session, move || match block.get() {
            Some(Block::Actions(actions)) => actions,
            Some(_) | None => Vec::new(),
        }),
        Some(Block::Text(_) | Block::Step(_)) | None => {
            let html = move || block.with(|block| block.as_ref().map(html::unless_figure));
            view! { <div inner_html=html></div> }.into_any()
        }
    }
}
