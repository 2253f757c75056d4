//! The browser's promise not to clear storage by itself. Without it, Safari does so after seven
//! days without a visit, and others when the disk runs low.

use std::cell::Cell;

use js_sys::{Function, Promise, Reflect};
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

thread_local! {
    static WAS_ASKED: Cell<bool> = const { Cell::new(false) };
}

/// Once for each page, because Firefox passes the question on to the user. Whether it was granted
/// just now.
pub async fn ask() -> bool {
    if WAS_ASKED.replace(true) || is_granted().await {
        return false;
    }
    call("persist").await == Some(true)
}

pub async fn is_granted() -> bool {
    call("persisted").await == Some(true)
}

/// A method of `navigator.storage`, which a page served without HTTPS lacks.
async fn call(method: &str) -> Option<bool> {
    let manager = Reflect::get(&window().navigator(), &"storage".into()).ok()?;
    let method: Function = Reflect::get(&manager, &method.into())
        .ok()?
        .dyn_into()
        .ok()?;

    let answer: Promise = method.call0(&manager).ok()?.dyn_into().ok()?;
    JsFuture::from(answer).await.ok()?.as_bool()
}
