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
use super::{intake, language, route};
use crate::browser::protocol::EvaluateForm;
use crate::browser::remote::with_forms;
use crate::browser::{catalogues, offline, recovery, trash};
use crate::language::{Language, marked, tr, translate};
use crate::report::VERSION;
use crate::study::{Study, Tool};
use crate::tools;

#[component]
pub fn Shell() -> impl IntoView {
    let place = Place {
        route: RwSignal::new(None),
        chosen: StoredValue::new(language::preferred()),
    };
    spawn_local(async move {
        recovery::restore().await;
        place.follow();
        spawn_local(trash::remove_expired());
        let_form_load().await;
        offline::register(notices::update_is_ready).await;
    });
    follow_address(place);
    guard_work();

    view! {
        <button class="skip" on:click=|_| _ = reveal("content")>
            {place.text(marked("Skip to the content"))}
        </button>
        {masthead(place)}
        <Notices />
        <main id="content" tabindex="-1">
            {move || place.route.get().map(page)}
        </main>
        <footer class="colophon">
            "Harned " {VERSION} " · " {place.text(marked("Nothing you type leaves this device."))}
            " · " <a href="#/validation">{place.text(marked("Validation"))}</a>
        </footer>
    }
}

/// Where the user is, and in which language.
#[derive(Clone, Copy)]
struct Place {
    route: RwSignal<Option<Route>>,
    /// For the pages that are translated.
    chosen: StoredValue<Language>,
}

impl Place {
    /// Shows the address's page afresh, once its language is at hand. Failing that, in English.
    fn follow(self) {
        let wanted = language::of(&Route::current(), self.chosen.get_value());
        if catalogues::is_ready(wanted) {
            return self.show();
        }

        spawn_local(async move {
            if let Err(reason) = catalogues::fetch(wanted).await {
                notices::complain(reason);
            }
            self.show();
        });
    }

    fn show(self) {
        let route = Route::current();
        language::enter(language::of(&route, self.chosen.get_value()));
        self.route.set(Some(route));
    }

    /// A text that outlasts the pages, and so has to follow their language.
    fn text(self, english: &'static str) -> Signal<&'static str> {
        Signal::derive(move || {
            self.route.track();
            translate(english)
        })
    }

    fn is(self, test: fn(&Route) -> bool) -> Memo<bool> {
        Memo::new(move |_| self.route.with(|route| route.as_ref().is_some_and(test)))
    }
}

fn masthead(place: Place) -> impl IntoView {
    let mut tools = Vec::new();
    for &tool in tools::ALL {
        tools.extend(
            tool.menu_label
                .map(|label| link(place.route, Section::Tool(tool), label)),
        );
    }
    let help = link(place.route, Section::Help, "Help");

    let choose = Callback::new(move |language| {
        place.chosen.set_value(language);
        place.follow();
    });
    let is_translated = place.is(language::is_translated);
    let languages = move || {
        let label = place.text(marked("Language"));
        is_translated
            .get()
            .then(|| language::menu(place.chosen.get_value(), label, choose))
    };

    view! {
        <header class="masthead">
            <a class="brand" href="#/">
                "Harned"
            </a>
            <nav aria-label="Tools" lang="en" hidden=place.is(is_for_participants)>
                {tools}
                {help}
            </nav>
            {languages}
            {theme_switch(place.text(marked("Dark theme")))}
        </header>
    }
}

/// Such a page shows nothing of the other tools.
fn is_for_participants(route: &Route) -> bool {
    match route {
        Route::Tool(tool, _) => tool.is_form,
        Route::Help(_) | Route::Open(_) => language::is_translated(route),
        Route::Home | Route::Validation => false,
    }
}

/// The service worker fetches the whole site, which must not hold up a participant's link.
async fn let_form_load() {
    if let Route::Open(link) = Route::current()
        && let Ok(form) = Study::read(&link)
        && form.tool.is_form
    {
        _ = with_forms(EvaluateForm { form }).await;
    }
}

fn follow_address(place: Place) {
    window_event_listener(ev::hashchange, move |_| {
        place.follow();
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
        Route::Tool(tool, _) => translate(tool.name),
        Route::Validation => "Validation",
        Route::Help(_) => tr!("Help"),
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
            view! { <p class="page">{tr!("Opening the link…")}</p> }.into_any()
        }
    }
}

async fn open_link(link: String) {
    if let Err(reason) = intake::open_link(&link).await {
        notices::complain(reason);
        route::redirect("#/");
    }
}
