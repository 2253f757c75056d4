//! What became of a paste: what went where, or a question with its answers.

use leptos::prelude::*;

use crate::language::tr;
use crate::report::{Block, html};
use crate::study::Study;
use crate::tools::round::pasted::{Pasted, Placement};
use crate::ui::focus::reveal;
use crate::ui::session::Session;

#[derive(Clone)]
pub enum Shown {
    Done {
        placement: Placement,
        /// The form as the paste left it. None if it changed nothing.
        after: Option<Box<Study>>,
    },
    Question(Pasted),
    Refusal(String),
}

type Slot = RwSignal<Option<Shown>>;

impl Shown {
    /// Fills the form in, unless there is a question.
    pub fn of(session: Session, mut pasted: Pasted) -> Self {
        match pasted.placements.pop_if(|_| pasted.question.is_none()) {
            Some(placement) => Self::applying(session, placement),
            None => Self::Question(pasted),
        }
    }

    fn applying(session: Session, placement: Placement) -> Self {
        let before = session.now();
        session.edit(|form| placement.apply(form));

        let after = session.now().filter(|now| Some(now) != before.as_ref());
        Self::Done {
            placement,
            after: after.map(Box::new),
        }
    }
}

pub fn view(session: Session, slot: Slot, shown: Shown) -> AnyView {
    match shown {
        Shown::Done { placement, after } => done(session, slot, &placement, after),
        Shown::Question(pasted) => question(session, slot, pasted),
        Shown::Refusal(reason) => view! {
            <div class="problem">
                <p>{reason}</p>
            </div>
        }
        .into_any(),
    }
}

fn done(session: Session, slot: Slot, placement: &Placement, after: Option<Box<Study>>) -> AnyView {
    let is_latest = move || session.study.with(|now| Some(now) == after.as_deref());
    let undo = move |_| {
        session.undo();
        close(slot);
    };

    view! {
        <div class="placed">
            {described(placement)} <div class="actions">
                <button hidden=move || !is_latest() on:click=undo>
                    {tr!("Take it back")}
                </button>
                <button class="quiet" on:click=move |_| close(slot)>
                    {tr!("Close")}
                </button>
            </div>
        </div>
    }
    .into_any()
}

fn question(session: Session, slot: Slot, pasted: Pasted) -> AnyView {
    let mut answers = Vec::new();
    for placement in pasted.placements {
        answers.push(answer(session, slot, placement));
    }

    view! {
        <div class="problem changed">
            <p>{pasted.question}</p>
            {answers}
            <button class="quiet" on:click=move |_| close(slot)>
                {tr!("Leave the form as it is")}
            </button>
        </div>
    }
    .into_any()
}

fn answer(session: Session, slot: Slot, placement: Placement) -> AnyView {
    let label = placement.label.clone();
    let description = described(&placement);
    let choose = move |_| {
        reveal("pasted");
        slot.set(Some(Shown::applying(session, placement.clone())));
    };

    view! { <div class="placed">{description} <button on:click=choose>{label}</button></div> }
        .into_any()
}

fn described(placement: &Placement) -> AnyView {
    let mut markup = html::unless_figure(&Block::Table(placement.table.clone()));
    for remark in &placement.remarks {
        markup += &html::unless_figure(&Block::text(remark));
    }
    view! { <div inner_html=markup></div> }.into_any()
}

/// The button is about to go, and the focus must not go with it.
fn close(slot: Slot) {
    reveal("pasted");
    slot.set(None);
}
