//! The settings that the last evaluation read, as a form. It is keyed, so typing keeps the focus.

mod field;
mod keys;

pub use field::control_id;
use field::{field, problem_at};
use indexmap::IndexSet;
use leptos::html::Details;
use leptos::prelude::*;

use super::session::Session;
use crate::study::findings::Control;
use crate::tools::round::fields::SET_UP;
use crate::tools::score::set_up::REPORT;

#[component]
pub fn Controls(session: Session, is_data: bool) -> impl IntoView {
    let controls = Memo::new(move |_| {
        let outcome = session.pipeline.outcome.get();
        those(&outcome.controls, &|control| {
            let has_own_place = matches!(control.fold.as_deref(), Some(SET_UP | REPORT));
            control.is_data == is_data && !has_own_place
        })
    });
    let folds = move || {
        distinct(controls, |control| &control.fold)
            .into_iter()
            .flatten()
    };

    view! {
        {scopes(session, controls, None)}
        <For each=folds key=String::clone children=move |name| fold(session, controls, name) />
    }
}

/// The controls of one fold, for a place of its own.
pub fn under(session: Session, fold: &'static str) -> impl IntoView {
    let controls = Memo::new(move |_| session.pipeline.outcome.get().controls.clone());
    scopes(session, controls, Some(fold.into()))
}

/// It opens by itself when one of its controls has a problem.
fn fold(session: Session, controls: Memo<Vec<Control>>, name: String) -> impl IntoView {
    let own = Some(name.clone());
    let is_faulty =
        move |control: &Control| control.fold == own && problem_at(session, &control.key).is_some();
    let has_problem = Memo::new(move |_| controls.with(|controls| controls.iter().any(&is_faulty)));

    let details = NodeRef::<Details>::new();
    Effect::new(move |_| {
        if let Some(details) = details.get()
            && has_problem.get()
        {
            details.set_open(true);
        }
    });

    view! {
        <details class="fold" node_ref=details>
            <summary>{name.clone()}</summary>
            {scopes(session, controls, Some(name.clone()))}
        </details>
    }
}

/// The controls under one fold, or those that are always in view, grouped by what they are for.
fn scopes(session: Session, controls: Memo<Vec<Control>>, fold: Option<String>) -> impl IntoView {
    let own = Memo::new(move |_| controls.with(|all| those(all, &|control| control.fold == fold)));
    let names = move || distinct(own, |control| &control.scope);

    view! { <For each=names key=Option::clone children=move |name| scope(session, own, name) /> }
}

fn scope(session: Session, controls: Memo<Vec<Control>>, name: Option<String>) -> AnyView {
    let own = name.clone();
    let members = move || controls.with(|all| those(all, &|control| control.scope == own));
    let fields = view! {
        <div class="fields">
            <For each=members key=Control::clone children=move |control| field(session, control) />
        </div>
    };

    let Some(name) = name else {
        return fields.into_any();
    };
    view! {
        <fieldset>
            <legend>{name}</legend>
            {fields}
        </fieldset>
    }
    .into_any()
}

fn those(controls: &[Control], is_wanted: &dyn Fn(&Control) -> bool) -> Vec<Control> {
    controls
        .iter()
        .filter(|control| is_wanted(control))
        .cloned()
        .collect()
}

/// In the order of their first use.
fn distinct(
    controls: Memo<Vec<Control>>,
    name: fn(&Control) -> &Option<String>,
) -> IndexSet<Option<String>> {
    controls.with(|controls| controls.iter().map(name).cloned().collect())
}
