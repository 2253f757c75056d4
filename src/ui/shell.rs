//! What surrounds every page: the navigation, and the choice of page.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::focus::reveal;
use super::help::Help;
use super::home::Home;
use super::notices::{self, Notices};
use super::route::Route;
use super::theme::theme_switch;
use super::validation::Validation;
use super::workspace::Opener;
use super::{intake, route};
use crate::browser::{offline, recovery, trash};
use crate::report::VERSION;
use crate::study::Tool;
use crate::tools;

#[component]
pub fn Shell() -> impl IntoView {
    let route = RwSignal::new(None);
    spawn_local(async move {
        recovery::restore().await;
        route.set(Some(Route::current()));
        spawn_local(trash::remove_expired());
        offline::register(notices::update_is_ready).await;
    });
    follow_address(route);
    guard_work();

    let mut tools = Vec::new();
    for &tool in tools::ALL {
        tools.extend(
            tool.menu_label
                .map(|label| link(route, Section::Tool(tool), label)),
        );
    }
    let help = link(route, Section::Help, "Help");
    let theme = theme_switch();

    view! {
        <button class="skip" on:click=|_| _ = reveal("content")>
            "Skip to the content"
        </button>
        <header class="masthead">
            <a class="brand" href="#/">
                "Harned"
            </a>
            <nav aria-label="Tools">{tools} {help}</nav>
            {theme}
        </header>
        <Notices />
        <main id="content" tabindex="-1">
            {move || route.get().map(page)}
        </main>
        <footer class="colophon">
            "Harned " {VERSION} " · Nothing you type leaves this device. · "
            <a href="#/validation">"Validation"</a>
        </footer>
    }
}

fn follow_address(route: RwSignal<Option<Route>>) {
    window_event_listener(ev::hashchange, move |_| {
        route.set(Some(Route::current()));
        notices::withdraw_offer();
        reveal("content");
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
}

/// Keeps unsaved work from going with the page.
fn guard_work() {
    window_event_listener(ev::pagehide, |_| _ = recovery::rescue());
    window_event_listener(ev::beforeunload, |event| {
        if !recovery::rescue() {
            event.prevent_default();
        }
    });

    // A file dropped beside a drop zone must not replace the page.
    window_event_listener(ev::dragover, |event| event.prevent_default());
}

/// What a link of the navigation leads to.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Tool(&'static Tool),
    Help,
}

impl Section {
    fn of(route: &Route) -> Option<Self> {
        match route {
            Route::Tool(tool, _) => Some(Self::Tool(tool)),
            Route::Help(_) => Some(Self::Help),
            Route::Home | Route::Open(_) | Route::Validation => None,
        }
    }
}

fn link(route: RwSignal<Option<Route>>, section: Section, label: &'static str) -> impl IntoView {
    let href = match section {
        Section::Tool(tool) => format!("#/{}", tool.key),
        Section::Help => "#/help".into(),
    };
    let is_here = move || route.with(|route| route.as_ref().and_then(Section::of)) == Some(section);

    view! {
        <a href=href aria-current=move || is_here().then_some("page")>
            {label}
        </a>
    }
}

fn page(route: Route) -> AnyView {
    let title = match &route {
        Route::Tool(tool, _) => tool.name,
        Route::Validation => "Validation",
        Route::Help(_) => "Help",
        Route::Home | Route::Open(_) => "pH metrology",
    };
    document().set_title(&format!("{title} · Harned"));

    match route {
        Route::Home => view! { <Home /> }.into_any(),
        Route::Tool(tool, id) => view! { <Opener tool id /> }.into_any(),
        Route::Validation => view! { <Validation /> }.into_any(),
        Route::Help(name) => view! { <Help name /> }.into_any(),
        Route::Open(link) => {
            spawn_local(open_link(link));
            view! { <p class="page">"Opening the link…"</p> }.into_any()
        }
    }
}

async fn open_link(link: String) {
    if let Err(reason) = intake::open_link(&link).await {
        notices::complain(reason);
        route::redirect("#/");
    }
}
