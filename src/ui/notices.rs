//! Messages that concern the whole page: passing ones, and those that stand until they are settled.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use futures::future::LocalBoxFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::focus::reveal;
use crate::browser::offline;
use crate::language::tr;

/// A confirmation of fewer bytes than this goes away by itself, after `BRIEF_STAY`.
const BRIEF_LENGTH: usize = 80;
const BRIEF_STAY: Duration = Duration::from_secs(6);

thread_local! {
    /// Where the user was when the notice came, and goes back to when it is closed.
    static WORKPLACE: RefCell<Option<HtmlElement>> = const { RefCell::new(None) };
    static BOARD: Board = Board::default();
}

#[component]
pub fn Notices() -> impl IntoView {
    let Board {
        passing,
        storage_fails,
        has_update,
        ..
    } = board();

    view! {
        <div class="notices" role="status">
            {move || storage_fails.get().then(storage_banner)}
            {move || has_update.get().then(update_banner)}
            {move || passing.get().map(notice_box)}
        </div>
    }
}

pub fn tell(text: impl Into<String>) {
    show(Notice {
        text: text.into(),
        is_error: false,
        action: None,
    });
}

pub fn offer(text: String, label: &'static str, run: impl Fn() + Send + Sync + 'static) {
    let run = Arc::new(run);
    show(Notice {
        text,
        is_error: false,
        action: Some(Action { label, run }),
    });
}

/// An offer that has no other way to it, so it takes the focus.
pub fn ask(text: String, label: &'static str, run: impl Fn() + Send + Sync + 'static) {
    offer(text, label, run);
    focus_notice();
}

pub fn complain(text: String) {
    show(Notice {
        text,
        is_error: true,
        action: None,
    });
}

/// Numbers the passing notice, while there is one.
pub fn showing() -> Option<u32> {
    let Board { passing, count, .. } = board();
    passing
        .with_untracked(Option::is_some)
        .then(|| count.get_untracked())
}

/// An offer concerns the page that made it.
pub fn withdraw_offer() {
    board().passing.update(|passing| {
        passing.take_if(|notice| notice.action.is_some());
    });
}

/// Runs a task, and shows its failure if it has one.
pub fn attempt(task: impl Future<Output = Result<(), String>> + 'static) {
    // Boxed, so that the download holds the code that spawns a task only once.
    let task: LocalBoxFuture<_> = Box::pin(task);
    spawn_local(complain_of(task));
}

pub fn storage_works(works: bool) {
    board().storage_fails.set(!works);
}

pub fn update_is_ready() {
    board().has_update.set(true);
}

/// All that is being shown.
#[derive(Clone, Default)]
struct Board {
    passing: ArcRwSignal<Option<Notice>>,
    /// Numbers the passing notices, so that one's timer does not close the next.
    count: ArcRwSignal<u32>,
    storage_fails: ArcRwSignal<bool>,
    has_update: ArcRwSignal<bool>,
}

#[derive(Clone)]
struct Notice {
    text: String,
    is_error: bool,
    action: Option<Action>,
}

#[derive(Clone)]
struct Action {
    label: &'static str,
    run: Arc<dyn Fn() + Send + Sync>,
}

fn board() -> Board {
    BOARD.with(Board::clone)
}

async fn complain_of(task: LocalBoxFuture<'static, Result<(), String>>) {
    if let Err(reason) = task.await {
        complain(reason);
    }
}

/// A short confirmation goes away by itself; anything to read or act on stays.
fn show(notice: Notice) {
    if let Some(focused) = document().active_element()
        && let Ok(None) = focused.closest(".notice")
    {
        WORKPLACE.set(focused.dyn_into().ok());
    }

    let is_brief = !notice.is_error && notice.action.is_none() && notice.text.len() < BRIEF_LENGTH;
    let Board { passing, count, .. } = board();
    let number = count.get_untracked() + 1;
    count.set(number);
    passing.set(Some(notice));

    let expire = move || {
        if is_brief && count.get_untracked() == number {
            passing.set(None);
        }
    };
    set_timeout(expire, BRIEF_STAY);
}

/// The notice exists only after the next render.
fn focus_notice() {
    request_animation_frame(|| _ = reveal("notice"));
}

fn dismiss() {
    if !return_to_workplace() {
        reveal("content");
    }
    board().passing.set(None);
}

fn return_to_workplace() -> bool {
    let Some(place) = WORKPLACE.with_borrow(Clone::clone) else {
        return false;
    };
    place.is_connected() && place.tag_name() != "BODY" && place.focus().is_ok()
}

fn notice_box(notice: Notice) -> impl IntoView {
    view! {
        <div id="notice" tabindex="-1" class="notice" class:error=notice.is_error>
            <p>{notice.text}</p>
            {notice.action.map(action_button)}
            <button on:click=|_| dismiss()>{tr!("Close")}</button>
        </div>
    }
}

fn action_button(Action { label, run }: Action) -> impl IntoView {
    let act = move |_| {
        dismiss();
        run();
    };
    view! { <button on:click=act>{label}</button> }
}

fn storage_banner() -> impl IntoView {
    view! {
        <div class="banner warning">
            <p>
                {tr!(
                    "This browser's storage is full or blocked, so your work is not being kept. \
                You can go on; use Export to save the study as a file."
                )}
            </p>
        </div>
    }
}

fn update_banner() -> impl IntoView {
    let update = |_| spawn_local(async { _ = offline::update().await });

    view! {
        <div class="banner">
            <p>{tr!("A new release of Harned is ready. Your studies are kept.")}</p>
            <button on:click=update>{tr!("Update")}</button>
        </div>
    }
}
